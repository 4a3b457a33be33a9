// The same loop for each kind of array, so that V8 compiles each for one kind. A position of -1 yields 0.
import { Arena } from "./arena.ts";

export function gatherFlags(from: Uint8Array, rows: Int32Array): Uint8Array {
  const to = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) to[i] = from[rows[i]];
  return to;
}

export function gatherInts(from: Int32Array, rows: Int32Array, arena: Arena = Arena.HEAP): Int32Array {
  const to = arena.ints(rows.length);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) to[i] = from[rows[i]];
  return to;
}

export function gatherDoubles(from: Float64Array, rows: Int32Array, arena: Arena = Arena.HEAP): Float64Array {
  const to = arena.doubles(rows.length);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) to[i] = from[rows[i]];
  return to;
}

export function gatherWords(from: BigInt64Array, rows: Int32Array): BigInt64Array {
  const to = new BigInt64Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    to[2 * i] = from[2 * rows[i]];
    to[2 * i + 1] = from[2 * rows[i] + 1];
  }
  return to;
}

/** The positions from `start` up to `end`. */
export function sequence(start: number, end: number): Int32Array {
  const rows = new Int32Array(end - start);
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}

/** The positions that deal `count` consecutive parts of `length` rows into one another, a row of each in turn. */
export function interleaving(count: number, length: number): Int32Array {
  const rows = new Int32Array(count * length);
  for (let row = 0, at = 0; row < length; row++)
    for (let part = 0; part < count; part++) rows[at++] = part * length + row;
  return rows;
}
