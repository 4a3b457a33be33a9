import { compareBytes } from "../../../columns/bytes.ts";
import type { BytesVector } from "../../../columns/vector.ts";

const MAX_ENTRIES = 2 ** 15;
const MAX_BYTES = 900_000;

export interface Dictionary {
  /** The first row with each distinct value. */
  readonly firstRows: Int32Array;
  readonly codes: Int32Array;
}

/** Undefined if the values repeat too little for a dictionary to pay. */
export function findDictionary(values: BytesVector): Dictionary | undefined {
  const { bytes, starts, ends, length } = values;
  const limit = Math.min(MAX_ENTRIES, length >> 1);
  // Open addressing, at most half full. A slot holds a code plus one.
  const bits = 33 - Math.clz32(limit);
  const slots = new Int32Array(1 << bits);
  const firstRows = new Int32Array(limit);
  const codes = new Int32Array(length);
  let count = 0;
  let size = 0;
  for (let row = 0; row < length; row++) {
    let hash = 0;
    for (let at = starts[row]; at < ends[row]; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1) + 1;
    let slot = hash >>> (32 - bits);
    while (slots[slot] !== 0 && compareBytes(values, firstRows[slots[slot] - 1], values, row) !== 0)
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      size += 4 + ends[row] - starts[row];
      if (count === limit || size > MAX_BYTES) return undefined;
      firstRows[count] = row;
      slots[slot] = ++count;
    }
    codes[row] = slots[slot] - 1;
  }
  return count > 0 ? { firstRows: firstRows.subarray(0, count), codes } : undefined;
}
