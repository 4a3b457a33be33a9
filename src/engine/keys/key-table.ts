import type { Arena } from "../../columns/arena.ts";
import type { Vector } from "../../columns/vector.ts";
import type { Type } from "../../types/type.ts";
import { type Coder, coderByteLength, decode, encode, newCoder } from "./coder.ts";
import { findTuples, insertTuples, newTupleTable, type TupleTable, tupleTableByteLength } from "./tuple-table.ts";

/**
 * Numbers rows of one or more key columns densely, in order of first appearance; a null is a key like any other.
 * Each column is first reduced to 32-bit codes, so one table serves all types. It is plain data, for threads to share.
 */
export interface KeyTable {
  readonly coders: readonly Coder[];
  readonly tuples: TupleTable;
}

export function newKeyTable(types: readonly Type[]): KeyTable {
  return { coders: types.map(newCoder), tuples: newTupleTable(types.length) };
}

export function insertKeys({ coders, tuples }: KeyTable, keys: readonly Vector[], arena?: Arena): Int32Array {
  return insertTuples(
    tuples,
    keys.map((key, i) => encode(coders[i], key, true, arena)),
    arena,
  );
}

/** The id of each row's key, or -1. */
export function findKeys({ coders, tuples }: KeyTable, keys: readonly Vector[], arena?: Arena): Int32Array {
  return findTuples(
    tuples,
    keys.map((key, i) => encode(coders[i], key, false, arena)),
    arena,
  );
}

/** The keys by id. */
export function keysOf({ coders, tuples }: KeyTable): Vector[] {
  return coders.map((coder, i) => decode(coder, tuples.codes[i].subarray(0, tuples.count)));
}

export function keyTableByteLength({ coders, tuples }: KeyTable): number {
  return coders.reduce((total, coder) => total + coderByteLength(coder), tupleTableByteLength(tuples));
}
