/**
 * The engine's columns. They are plain data over typed arrays, so threads can share them, and never change once
 * made. A vector does not know its Substrait type: the schema beside it does.
 */
interface Layout<Kind extends string> {
  readonly kind: Kind;
  readonly length: number;
  /** A byte a row: 1 for a value, 0 for a null. Absent if there is no null. A null's slot is readable but means nothing. */
  readonly valid: Uint8Array | undefined;
}

export type NumberArray = Int32Array | Float64Array;

/**
 * Floats, booleans as 0 and 1, and every kind of integer (unscaled decimals and ticks too) while all of them are safe
 * integers. Floats are always in a `Float64Array`; the others are in whichever array holds them.
 */
export interface NumberVector extends Layout<"number"> {
  readonly values: NumberArray;
}

/** Integers of which some may be past 2^53: two little-endian words each, as in Arrow's 128-bit decimals. */
export interface WideVector extends Layout<"wide"> {
  readonly words: BigInt64Array;
}

/** Text as UTF-8, or binary. Row i is `bytes[starts[i]..ends[i]]`; ranges may overlap and come in any order. */
export interface BytesVector extends Layout<"bytes"> {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Text or binary as positions in `entries`, which has at least one row and no null, but may hold repeats. */
export interface DictionaryVector extends Layout<"dictionary"> {
  readonly codes: Int32Array;
  readonly entries: BytesVector;
}

/** Structs and compound intervals. */
export interface StructVector extends Layout<"struct"> {
  readonly fields: readonly Vector[];
}

/** Lists, and maps as lists of key-value structs. Row i is `items[starts[i]..ends[i]]`. */
export interface ListVector extends Layout<"list"> {
  readonly items: Vector;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export type Vector = NumberVector | WideVector | BytesVector | DictionaryVector | StructVector | ListVector;

/** Some rows. It has a length even when it has no column. */
export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

// Vectors are made only here, so that each kind has one hidden class.

export function numberVector(values: NumberArray, valid?: Uint8Array): NumberVector {
  return { kind: "number", length: values.length, valid, values };
}

export function wideVector(words: BigInt64Array, valid?: Uint8Array): WideVector {
  return { kind: "wide", length: words.length >> 1, valid, words };
}

export function bytesVector(bytes: Uint8Array, starts: Int32Array, ends: Int32Array, valid?: Uint8Array): BytesVector {
  return { kind: "bytes", length: starts.length, valid, bytes, starts, ends };
}

export function dictionaryVector(codes: Int32Array, entries: BytesVector, valid?: Uint8Array): DictionaryVector {
  return { kind: "dictionary", length: codes.length, valid, codes, entries };
}

export function structVector(length: number, fields: readonly Vector[], valid?: Uint8Array): StructVector {
  return { kind: "struct", length, valid, fields };
}

export function listVector(items: Vector, starts: Int32Array, ends: Int32Array, valid?: Uint8Array): ListVector {
  return { kind: "list", length: starts.length, valid, items, starts, ends };
}
