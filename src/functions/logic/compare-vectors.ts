import { compareBytes, holdsBytes, plainBytes } from "../../columns/bytes.ts";
import { gatherInts } from "../../columns/gather-arrays.ts";
import { type BytesVector, type DictionaryVector, numberVector } from "../../columns/vector.ts";
import type { CallSite, Kernel } from "../kernel.ts";

/** A comparison is the set of outcomes that make it true. */
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

/** Comparing a whole dictionary pays only if it is not much larger than the rows that use it. */
const ENTRIES_PER_ROW = 8;

type TextVector = BytesVector | DictionaryVector;

export function accepts(outcomes: number, order: number): number {
  return (outcomes >> (Math.sign(order) + 1)) & 1;
}

/** Compares text or binary without decoding it: UTF-8 sorts by code point. */
export function bytesComparison({ constants }: CallSite, outcomes: number): NonNullable<Kernel["batch"]> {
  const [leftIsConstant, rightIsConstant] = constants.map((constant) => constant !== undefined);
  const mirrored = (outcomes & EQUAL) | ((outcomes & LESS) << 2) | ((outcomes & GREATER) >> 2);
  const answers = new WeakMap<BytesVector, Int32Array>();

  const withConstant = (vector: TextVector, constant: TextVector, wanted: number): Int32Array => {
    if (vector.kind === "bytes") return compareWithOne(vector, plainBytes(constant), wanted);
    const { entries, codes } = vector;
    const known = answers.get(entries);
    if (!known && entries.length > ENTRIES_PER_ROW * codes.length)
      return compareWithOne(plainBytes(vector), plainBytes(constant), wanted);
    const byEntry = known ?? compareWithOne(entries, plainBytes(constant), wanted);
    answers.set(entries, byEntry);
    return gatherInts(byEntry, codes);
  };

  return ([a, b]) => {
    if (!holdsBytes(a) || !holdsBytes(b) || (leftIsConstant && rightIsConstant)) return undefined;
    if (rightIsConstant) return numberVector(withConstant(a, b, outcomes));
    if (leftIsConstant) return numberVector(withConstant(b, a, mirrored));
    return numberVector(compareRows(plainBytes(a), plainBytes(b), outcomes));
  };
}

function compareWithOne(rows: BytesVector, one: BytesVector, outcomes: number): Int32Array {
  const results = new Int32Array(rows.length);
  if (outcomes === EQUAL || outcomes === (LESS | GREATER)) {
    const { starts, ends } = rows;
    const [length, unequal] = [one.ends[0] - one.starts[0], outcomes & LESS];
    for (let row = 0; row < results.length; row++)
      results[row] = Number(ends[row] - starts[row] === length && compareBytes(rows, row, one, 0) === 0) ^ unequal;
  } else
    for (let row = 0; row < results.length; row++) results[row] = accepts(outcomes, compareBytes(rows, row, one, 0));
  return results;
}

function compareRows(a: BytesVector, b: BytesVector, outcomes: number): Int32Array {
  const results = new Int32Array(a.length);
  for (let row = 0; row < results.length; row++) results[row] = accepts(outcomes, compareBytes(a, row, b, row));
  return results;
}
