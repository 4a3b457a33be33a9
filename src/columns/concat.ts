import type { Field } from "../types/type.ts";
import { bytesFromOffsets, packBytes, plainBytes, totalLength } from "./bytes.ts";
import { gather } from "./gather.ts";
import { vectorFromValues } from "./values.ts";
import {
  type Batch,
  type BytesVector,
  type DictionaryVector,
  dictionaryVector,
  type ListVector,
  listVector,
  type NumberVector,
  numberVector,
  type StructVector,
  structVector,
  type Vector,
  type WideVector,
  wideVector,
} from "./vector.ts";
import { widen } from "./wide.ts";

/** Joins one or more vectors of one type, whatever their layouts, into arrays that hold nothing else. */
export function concat(parts: readonly Vector[]): Vector {
  const length = parts.reduce((total, part) => total + part.length, 0);
  const valid = concatValidity(parts, length);
  switch (parts[0].kind) {
    case "number":
    case "wide":
      return concatNumbers(parts as (NumberVector | WideVector)[], length, valid);
    case "bytes":
    case "dictionary":
      return concatBytes(parts as (BytesVector | DictionaryVector)[], length, valid);
    case "struct": {
      const fields = parts[0].fields.map((_, i) => concat(parts.map((part) => (part as StructVector).fields[i])));
      return structVector(length, fields, valid);
    }
    case "list": {
      const { items, offsets } = packItems(parts as ListVector[]);
      return listVector(items, offsets.subarray(0, length), offsets.subarray(1), valid);
    }
  }
}

export function concatBatches(batches: readonly Batch[], fields: readonly Pick<Field, "type">[]): Batch {
  if (batches.length === 1) return batches[0];
  const columns = fields.map(({ type }, i) =>
    batches.length > 0 ? concat(batches.map((batch) => batch.columns[i])) : vectorFromValues(type, []),
  );
  return { length: batches.reduce((total, batch) => total + batch.length, 0), columns };
}

/** Copies the items of all parts' rows into one vector, one row after the other, as Arrow lays them out. */
export function packItems(parts: readonly ListVector[]): { items: Vector; offsets: Int32Array } {
  const offsets = new Int32Array(parts.reduce((length, part) => length + part.length, 1));
  let row = 0;
  const items = parts.map((part) => {
    const positions = new Int32Array(totalLength(part));
    for (let i = 0, at = 0; i < part.length; i++, row++) {
      for (let item = part.starts[i]; item < part.ends[i]; item++) positions[at++] = item;
      offsets[row + 1] = offsets[row] + part.ends[i] - part.starts[i];
    }
    return gather(part.items, positions);
  });
  return { items: concat(items), offsets };
}

function concatValidity(parts: readonly Vector[], length: number): Uint8Array | undefined {
  if (!parts.some((part) => part.valid?.includes(0))) return undefined;
  const valid = new Uint8Array(length).fill(1);
  let at = 0;
  for (const part of parts) {
    if (part.valid) valid.set(part.valid, at);
    at += part.length;
  }
  return valid;
}

function concatNumbers(parts: readonly (NumberVector | WideVector)[], length: number, valid?: Uint8Array): Vector {
  if (!parts.every((part) => part.kind === "number")) {
    return wideVector(
      fill(
        new BigInt64Array(2 * length),
        parts.map((part) => widen(part).words),
      ),
      valid,
    );
  }
  const arrays = parts.map((part) => part.values);
  const allInts = arrays.every((array) => array instanceof Int32Array);
  return numberVector(fill(allInts ? new Int32Array(length) : new Float64Array(length), arrays), valid);
}

function concatBytes(parts: readonly (BytesVector | DictionaryVector)[], length: number, valid?: Uint8Array): Vector {
  const shared = parts.every((part) => part.kind === "dictionary") && concatDictionaries(parts, length, valid);
  if (shared) return shared;
  const { bytes, offsets } = packBytes(parts.map(plainBytes));
  return bytesFromOffsets(bytes, offsets, valid);
}

/** Keeps the encoding, unless the entries would outnumber the rows. */
function concatDictionaries(
  parts: readonly DictionaryVector[],
  length: number,
  valid?: Uint8Array,
): Vector | undefined {
  const bases = new Map<BytesVector, number>();
  let entryCount = 0;
  for (const { entries } of parts) {
    if (bases.has(entries)) continue;
    bases.set(entries, entryCount);
    entryCount += entries.length;
  }
  if (entryCount > length) return undefined;
  const codes = new Int32Array(length);
  let at = 0;
  for (const part of parts) {
    const base = bases.get(part.entries) ?? 0;
    for (let i = 0; i < part.length; i++) codes[at++] = base + part.codes[i];
  }
  const entries = bases.size === 1 ? parts[0].entries : (concat([...bases.keys()]) as BytesVector);
  return dictionaryVector(codes, entries, valid);
}

function fill<E, A extends { set(part: ArrayLike<E>, at: number): void }>(whole: A, parts: readonly ArrayLike<E>[]): A {
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A copy that holds on to no buffer of the original's, nor to any of its other rows. */
export function compactBatch({ length, columns }: Batch): Batch {
  return { length, columns: columns.map((column) => concat([column])) };
}
