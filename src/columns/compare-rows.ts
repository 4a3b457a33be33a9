import { compareValues } from "../types/compare-values.ts";
import type { Type } from "../types/type.ts";
import { compareBytes, holdsBytes } from "./bytes.ts";
import { valueReader } from "./values.ts";
import type { BytesVector, DictionaryVector, Vector } from "./vector.ts";

export type RowComparator = (i: number, j: number) => number;

/** Orders row i of `a` against row j of `b` as `compareValues` does. Neither may be null. */
export function rowComparator(a: Vector, b: Vector, type: Type): RowComparator {
  if (a.kind === "number" && b.kind === "number") {
    const [left, right] = [a.values, b.values];
    return (i, j) => (left[i] < right[j] ? -1 : left[i] > right[j] ? 1 : compareValues(left[i], right[j]));
  }
  if (holdsBytes(a) && holdsBytes(b)) {
    const [left, right] = [entriesOf(a), entriesOf(b)];
    return (i, j) => compareBytes(left, entryAt(a, i), right, entryAt(b, j));
  }
  const [left, right] = [valueReader(a, type), valueReader(b, type)];
  return (i, j) => compareValues(left(i), right(j));
}

function entriesOf(vector: BytesVector | DictionaryVector): BytesVector {
  return vector.kind === "bytes" ? vector : vector.entries;
}

function entryAt(vector: BytesVector | DictionaryVector, row: number): number {
  return vector.kind === "bytes" ? row : vector.codes[row];
}
