import type { Arena } from "../../columns/arena.ts";
import { plainBytes } from "../../columns/bytes.ts";
import { gather } from "../../columns/gather.ts";
import { gatherInts } from "../../columns/gather-arrays.ts";
import { valuesOf, vectorFromValues } from "../../columns/values.ts";
import {
  type BytesVector,
  type DictionaryVector,
  dictionaryVector,
  type NumberVector,
  type Vector,
  type WideVector,
} from "../../columns/vector.ts";
import { isFloat, valueClassOf } from "../../types/classes.ts";
import { valueKey } from "../../types/compare-values.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { type BytesTable, bytesTableByteLength, entriesOf, lookUpBytes, newBytesTable } from "./bytes-table.ts";
import { NULL_CODE } from "./grid.ts";
import { decodeNumbers, encodeNumbers, type NumberCoder, newNumberCoder } from "./number-codes.ts";
import { tupleTableByteLength } from "./tuple-table.ts";

/** Gives the values of one column 32-bit codes, which are equal exactly when the values are not distinct. */
export type Coder = NumberCoder | BytesCoder | NestedCoder;

interface BytesCoder {
  readonly kind: "bytes";
  readonly table: BytesTable;
}

/** The codes of a dictionary's entries, as far as they are known. */
interface Translation {
  readonly entries: BytesVector;
  readonly codes: Int32Array;
  readonly insert: boolean;
}

interface NestedCoder {
  readonly kind: "nested";
  readonly type: Type;
  readonly codes: Map<string, number>;
  readonly values: Value[];
}

/** For the dictionary that each coder saw last. It is kept apart, as threads share coders but must not share this. */
const translations = new WeakMap<BytesCoder, Translation>();
const UNTRANSLATED = -2;
/** Past this many entries for each row at hand, a dictionary is not worth translating. */
const MOST_ENTRIES_PER_ROW = 64;
const NESTED_VALUE_BYTES = 256;

export function newCoder(type: Type): Coder {
  const valueClass = valueClassOf(type);
  if (valueClass === "text" || valueClass === "bytes") return { kind: "bytes", table: newBytesTable() };
  if (valueClass === "struct" || valueClass === "list") return { kind: "nested", type, codes: new Map(), values: [] };
  return newNumberCoder(isFloat(type));
}

/** Unless `insert`, a value that was never inserted gets a code that no inserted value has. */
export function encode(coder: Coder, vector: Vector, insert: boolean, arena?: Arena): Int32Array {
  switch (coder.kind) {
    case "number":
      return encodeNumbers(coder, vector as NumberVector | WideVector, insert);
    case "bytes":
      return markNulls(encodeBytes(coder, vector as BytesVector | DictionaryVector, insert, arena), vector.valid);
    case "nested":
      return Int32Array.from(valuesOf(vector, coder.type), (value) => encodeNested(coder, value, insert));
  }
}

export function decode(coder: Coder, codes: Int32Array): Vector {
  const valid = codes.includes(NULL_CODE) ? validityOf(codes) : undefined;
  switch (coder.kind) {
    case "number":
      return decodeNumbers(coder, codes, valid);
    case "bytes":
      return dictionaryVector(valid ? codes.map((code) => Math.max(code, 0)) : codes, entriesOf(coder.table), valid);
    case "nested":
      return vectorFromValues(
        coder.type,
        Array.from(codes, (code) => (code === NULL_CODE ? null : coder.values[code])),
      );
  }
}

export function coderByteLength(coder: Coder): number {
  if (coder.kind === "number") return tupleTableByteLength(coder.interned);
  return coder.kind === "bytes" ? bytesTableByteLength(coder.table) : NESTED_VALUE_BYTES * coder.values.length;
}

/** The same for two nested values exactly when they are not distinct. */
export function nestedKey(value: Value): string {
  return Array.isArray(value) ? `[${value.map(nestedKey)}]` : valueKey(value === 0 ? 0 : value);
}

function encodeBytes(
  coder: BytesCoder,
  vector: BytesVector | DictionaryVector,
  insert: boolean,
  arena?: Arena,
): Int32Array {
  if (vector.kind === "bytes") return lookUpBytes(coder.table, vector, insert);
  const { entries } = vector;
  let translation = translations.get(coder);
  if (translation?.entries !== entries || translation.insert !== insert) {
    if (entries.length > MOST_ENTRIES_PER_ROW * vector.length)
      return lookUpBytes(coder.table, plainBytes(vector), insert);
    translation = { entries, insert, codes: new Int32Array(entries.length).fill(UNTRANSLATED) };
    translations.set(coder, translation);
  }
  const translated = translation.codes;
  const codes = gatherInts(translated, vector.codes, arena);
  if (!codes.includes(UNTRANSLATED)) return codes;

  const pending: number[] = [];
  for (const entry of vector.codes) {
    if (translated[entry] !== UNTRANSLATED) continue;
    translated[entry] = -1;
    pending.push(entry);
  }
  const ids = lookUpBytes(coder.table, gather(entries, new Int32Array(pending)) as BytesVector, insert);
  for (let i = 0; i < ids.length; i++) translated[pending[i]] = ids[i];
  return gatherInts(translated, vector.codes);
}

function encodeNested({ codes, values }: NestedCoder, value: Value, insert: boolean): number {
  if (value === null) return NULL_CODE;
  const key = nestedKey(value);
  if (insert && !codes.has(key)) codes.set(key, values.push(value) - 1);
  return codes.get(key) ?? -1;
}

function markNulls(codes: Int32Array, valid: Uint8Array | undefined): Int32Array {
  if (valid) for (let row = 0; row < codes.length; row++) if (valid[row] === 0) codes[row] = NULL_CODE;
  return codes;
}

function validityOf(codes: Int32Array): Uint8Array {
  const valid = new Uint8Array(codes.length);
  for (let row = 0; row < codes.length; row++) valid[row] = Number(codes[row] !== NULL_CODE);
  return valid;
}
