import type { Arena } from "../../columns/arena.ts";
import { gatherInts } from "../../columns/gather-arrays.ts";
import { type Buckets, keptRows, rowsFound } from "../../columns/select.ts";

/** Rows of the probe chunk, ascending, each beside a row of the build side. */
export interface Pairs {
  readonly probe: Int32Array;
  readonly build: Int32Array;
  /** Whether it is known that no probe row stands twice. */
  readonly unique?: boolean;
}

/**
 * Each probe row with each build row of its id, in batches of about `size`. An id of -1 has no rows; the caller may
 * set one to -1 between batches, once it has seen enough of that probe row.
 */
export function* pairsOf(ids: Int32Array, buckets: Buckets | undefined, size: number, arena: Arena): Generator<Pairs> {
  if (!buckets) {
    const probe = rowsFound(ids, arena);
    yield {
      probe,
      build: probe.length === ids.length ? keptRows(ids, ids.length, arena) : gatherInts(ids, probe, arena),
      unique: true,
    };
    return;
  }
  const cursor = { row: 0, skip: 0 };
  while (cursor.row < ids.length) yield nextPairs(ids, buckets, cursor, size, arena);
}

function nextPairs(
  ids: Int32Array,
  { rows, offsets }: Buckets,
  cursor: { row: number; skip: number },
  size: number,
  arena: Arena,
): Pairs {
  const probe = arena.ints(size);
  const build = arena.ints(size);
  let { row, skip } = cursor;
  let count = 0;
  for (; row < ids.length; row++, skip = 0) {
    const id = ids[row];
    if (id < 0) continue;
    const end = offsets[id + 1];
    let at = offsets[id] + skip;
    for (; at < end && count < size; at++) {
      probe[count] = row;
      build[count++] = rows[at];
    }
    if (at < end) {
      skip = at - offsets[id];
      break;
    }
  }
  Object.assign(cursor, { row, skip });
  return { probe: probe.subarray(0, count), build: build.subarray(0, count) };
}

export function keepPairs({ probe, build, unique }: Pairs, kept: Int32Array): Pairs {
  return kept.length === probe.length
    ? { probe, build, unique }
    : { probe: gatherInts(probe, kept), build: gatherInts(build, kept), unique };
}

/** Puts each probe row from `start` up to `end` that has no pair in its place among them, beside the build row -1. */
export function withUnmatched({ probe, build, unique }: Pairs, start: number, end: number): Pairs {
  const all = { probe: new Int32Array(probe.length + end - start), build: new Int32Array(probe.length + end - start) };
  let [count, next] = [0, start];
  for (let i = 0; i <= probe.length; i++) {
    for (const until = i < probe.length ? probe[i] : end; next < until; next++) {
      all.probe[count] = next;
      all.build[count++] = -1;
    }
    if (i === probe.length) break;
    all.probe[count] = probe[i];
    all.build[count++] = build[i];
    next = probe[i] + 1;
  }
  return { probe: all.probe.subarray(0, count), build: all.build.subarray(0, count), unique };
}
