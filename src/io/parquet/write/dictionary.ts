import { slice } from "../../../columns/gather.ts";
import type { BytesVector } from "../../../columns/vector.ts";
import { lookUpBytes, newBytesTable } from "../../../engine/keys/bytes-table.ts";

const MAX_ENTRIES = 2 ** 15;
const MAX_BYTES = 900_000;
/** The limits are checked after each this many rows. */
const STEP = 8192;
/** With fewer repeats than this in the first step, there are far more distinct values than would fit. */
const FEWEST_REPEATS = 64;

export interface Dictionary {
  /** The first row with each distinct value. */
  readonly firstRows: Int32Array;
  readonly codes: Int32Array;
}

/** Undefined if the values repeat too little for a dictionary to pay. */
export function findDictionary(values: BytesVector): Dictionary | undefined {
  const { length } = values;
  const table = newBytesTable();
  const codes = new Int32Array(length);
  for (let start = 0; start < length; start += STEP) {
    codes.set(lookUpBytes(table, slice(values, start, Math.min(start + STEP, length)) as BytesVector, true), start);
    const { count, offsets } = table;
    const limit = Math.min(start === 0 ? STEP - FEWEST_REPEATS : MAX_ENTRIES, length >> 1);
    if (count > limit || offsets[count] + 4 * count > MAX_BYTES) return undefined;
  }
  const firstRows = new Int32Array(table.count);
  for (let row = 0, code = 0; code < firstRows.length; row++) if (codes[row] === code) firstRows[code++] = row;
  return length > 0 ? { firstRows, codes } : undefined;
}
