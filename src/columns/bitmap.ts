// Between our byte for each row and the bit for each row of Arrow and Parquet, where the lowest bit comes first.
import { viewOf } from "./fixed-width.ts";

export function unpackBits(bits: Uint8Array, start: number, length: number): Uint8Array {
  const flags = new Uint8Array(length);
  for (let i = 0, at = start; i < length; i++, at++) flags[i] = (bits[at >>> 3] >> (at & 7)) & 1;
  return flags;
}

/** Takes zeros and ones. */
export function packBits(flags: ArrayLike<number>): Uint8Array {
  const bits = new Uint8Array((flags.length + 7) >>> 3);
  for (let i = 0; i < flags.length; i++) bits[i >>> 3] |= (flags[i] & 1) << (i & 7);
  return bits;
}

export function countSet(flags: Uint8Array): number {
  const view = viewOf(flags);
  let count = 0;
  let i = 0;
  // The product's top byte is the sum of the word's four.
  for (; i + 4 <= flags.length; i += 4) count += Math.imul(view.getInt32(i, true), 0x01010101) >>> 24;
  for (; i < flags.length; i++) count += flags[i];
  return count;
}
