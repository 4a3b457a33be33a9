import { slice } from "../../columns/gather.ts";
import { sequence } from "../../columns/gather-arrays.ts";
import { type Buckets, bucketRows, rowsWhere } from "../../columns/select.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import type { Execution } from "../execution.ts";
import { encode } from "../keys/coder.ts";
import { type KeyTable, newKeyTable } from "../keys/key-table.ts";
import { insertReserved, reserveTuples } from "../keys/tuple-table.ts";
import { type JoinShape, matchable, tracksBuildRows } from "./join-shape.ts";

/** A join's build side. Threads that probe it write only to the flags, and only ever a 1. */
export interface JoinTable {
  readonly rows: Batch;
  /** Absent for a join without keys, whose rows all have the id 0. */
  readonly keys: KeyTable | undefined;
  /** The rows of each key id. Absent where the keys are unique, so that an id is its row. */
  readonly buckets: Buckets | undefined;
  /** The rows whose key is unknown, which a mark join must not take for a mismatch. */
  readonly nullKeyRows: Int32Array;
  /** For each row, whether the condition was true for some pair, and whether it was null for some. */
  readonly matched: Uint8Array;
  readonly undecided: Uint8Array;
}

/** Keys are inserted this many at a time, so that an abort is not kept waiting. */
const SLICE_ROWS = 2 ** 17;

export async function buildJoinTable(
  shape: JoinShape,
  rows: Batch,
  keyVectors: readonly Vector[],
  execution: Execution,
): Promise<JoinTable> {
  const { length } = rows;
  const flags = (needed: boolean): Uint8Array => {
    const size = needed ? length : 0;
    return new Uint8Array(execution.threads > 1 && needed ? new SharedArrayBuffer(size) : new ArrayBuffer(size));
  };
  const valid = matchable(shape, keyVectors);
  const common = {
    rows,
    nullKeyRows: valid && shape.type.endsWith("mark") ? rowsWhere(valid, 0) : new Int32Array(0),
    matched: flags(tracksBuildRows(shape.type)),
    undecided: flags(shape.type === "right_mark"),
  };
  if (keyVectors.length === 0) return { ...common, keys: undefined, buckets: oneBucket(sequence(0, length)) };

  const keys = newKeyTable(shape.keys.map((key) => key.right.type));
  const codes = keyVectors.map(() => new Int32Array(length));
  await inSlices(length, execution, (start, end) => {
    for (const [i, vector] of keyVectors.entries())
      codes[i].set(encode(keys.coders[i], slice(vector, start, end), true), start);
  });
  reserveTuples(keys.tuples, codes);
  const ids = new Int32Array(length);
  await inSlices(length, execution, (start, end) => {
    ids.set(
      insertReserved(
        keys.tuples,
        codes.map((column) => column.subarray(start, end)),
      ),
      start,
    );
  });
  return { ...common, keys, buckets: keys.tuples.count === length ? undefined : bucketRows(ids, keys.tuples.count) };
}

export function oneBucket(rows: Int32Array): Buckets {
  return { rows, offsets: Int32Array.of(0, rows.length) };
}

async function inSlices(
  length: number,
  { pacer }: Execution,
  work: (start: number, end: number) => void,
): Promise<void> {
  for (let start = 0; start < length; start += SLICE_ROWS) {
    work(start, Math.min(start + SLICE_ROWS, length));
    await pacer.pause();
  }
}
