// Positions of rows, found without branching on the data.

import { Arena } from "./arena.ts";

const MOST_SCRATCH_ROWS = 2 ** 15;
const scratch = new Int32Array(MOST_SCRATCH_ROWS);

/**
 * Room for a loop to note positions in, which stays in the cache and costs no allocation. The loop must not call out,
 * and must return `keptRows` of it.
 */
export function scratchRows(length: number): Int32Array {
  return length <= MOST_SCRATCH_ROWS ? scratch : new Int32Array(length);
}

export function keptRows(rows: Int32Array, count: number, arena: Arena = Arena.HEAP): Int32Array {
  const kept = arena.ints(count);
  kept.set(rows.subarray(0, count));
  return kept;
}

/** The positions at which `flags` is `wanted`. */
export function rowsWhere(flags: Uint8Array, wanted: number): Int32Array {
  const rows = scratchRows(flags.length);
  let count = 0;
  for (let i = 0; i < flags.length; i++) {
    rows[count] = i;
    count += Number(flags[i] === wanted);
  }
  return keptRows(rows, count);
}

/** The positions below `length` that are not among `rows`. */
export function otherRows(rows: Int32Array, length: number): Int32Array {
  return rowsWhere(flagRows(rows, length), 0);
}

function flagRows(rows: Int32Array, length: number): Uint8Array {
  const flags = new Uint8Array(length);
  for (let i = 0; i < rows.length; i++) flags[rows[i]] = 1;
  return flags;
}

/** The positions that hold no negative number. */
export function rowsFound(ids: Int32Array, arena?: Arena): Int32Array {
  const rows = scratchRows(ids.length);
  let count = 0;
  for (let i = 0; i < ids.length; i++) {
    rows[count] = i;
    count += ~ids[i] >>> 31;
  }
  return keptRows(rows, count, arena);
}

/** Row positions by bucket: those of bucket b are `rows[offsets[b]..offsets[b + 1]]`, in order. */
export interface Buckets {
  readonly rows: Int32Array;
  readonly offsets: Int32Array;
}

export function bucketRows(buckets: Int32Array, bucketCount: number): Buckets {
  const offsets = new Int32Array(bucketCount + 2);
  for (let row = 0; row < buckets.length; row++) offsets[buckets[row] + 2]++;
  for (let bucket = 2; bucket < offsets.length; bucket++) offsets[bucket] += offsets[bucket - 1];
  const rows = new Int32Array(buckets.length);
  for (let row = 0; row < buckets.length; row++) rows[offsets[buckets[row] + 1]++] = row;
  return { rows, offsets: offsets.subarray(0, bucketCount + 1) };
}
