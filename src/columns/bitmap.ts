// Between our byte for each row and the bit for each row of Arrow and Parquet, where the lowest bit comes first.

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
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  return count;
}

/** The positions of the ones. */
export function setPositions(flags: Uint8Array): Int32Array {
  const positions = new Int32Array(flags.length + 1);
  let count = 0;
  for (let i = 0; i < flags.length; i++) {
    positions[count] = i;
    count += flags[i];
  }
  return positions.subarray(0, count);
}
