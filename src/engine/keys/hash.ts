/** Scrambles 32 bits. No two inputs give the same output. */
export function mix(value: number): number {
  const product = Math.imul(value ^ (value >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashBytes(bytes: DataView, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes.getInt32(at, true), 0x9e3779b1);
  for (; at < end; at++) hash = Math.imul(hash ^ bytes.getUint8(at), 0x01000193);
  return mix(hash);
}

/** A table of `[hash, id + 1]` pairs with room for `count` entries, holding those of `old`. */
export function hashSlots(count: number, old?: Int32Array): Int32Array {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * count + 4)));
  const mask = slots.length - 2;
  for (let from = 0; old && from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let at = (old[from] << 1) & mask;
    while (slots[at + 1] !== 0) at = (at + 2) & mask;
    slots[at] = old[from];
    slots[at + 1] = old[from + 1];
  }
  return slots;
}

/** Whether such a table stays at most half full with `count` entries. */
export function hasRoom(slots: Int32Array, count: number): boolean {
  return 4 * count < slots.length;
}
