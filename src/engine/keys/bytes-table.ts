import { allocateBytes, bytesFromOffsets, copyBytes, totalLength } from "../../columns/bytes.ts";
import { viewOf } from "../../columns/fixed-width.ts";
import { withRoom } from "../../columns/growable.ts";
import type { BytesVector } from "../../columns/vector.ts";
import { hashBytes, hashSlots, hasRoom } from "./hash.ts";

/** Numbers byte strings densely, in order of first appearance. */
export interface BytesTable {
  count: number;
  bytes: Uint8Array;
  offsets: Int32Array;
  slots: Int32Array;
}

export function newBytesTable(): BytesTable {
  return { count: 0, bytes: new Uint8Array(0), offsets: new Int32Array(2), slots: hashSlots(0) };
}

/** The id of each row. An unknown one is added if `insert`, and is otherwise -1, as a null always is. */
export function lookUpBytes(table: BytesTable, vector: BytesVector, insert: boolean): Int32Array {
  if (insert) reserve(table, vector);
  const { starts, ends, valid, length } = vector;
  const { slots, offsets } = table;
  const [given, known] = [viewOf(vector.bytes), viewOf(table.bytes)];
  const mask = slots.length - 2;
  const ids = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    if (valid !== undefined && valid[row] === 0) {
      ids[row] = -1;
      continue;
    }
    const start = starts[row];
    const size = ends[row] - start;
    const hash = hashBytes(given, start, start + size);
    let at = (hash << 1) & mask;
    let id = slots[at + 1] - 1;
    while (id >= 0) {
      if (slots[at] === hash && offsets[id + 1] - offsets[id] === size && equal(given, start, known, offsets[id], size))
        break;
      at = (at + 2) & mask;
      id = slots[at + 1] - 1;
    }
    if (id < 0 && insert) {
      id = table.count++;
      copyBytes(vector.bytes, start, start + size, table.bytes, offsets[id]);
      offsets[id + 1] = offsets[id] + size;
      slots[at] = hash;
      slots[at + 1] = id + 1;
    }
    ids[row] = id;
  }
  return ids;
}

/** The strings by id. An empty table gives one empty string, as a dictionary needs an entry. */
export function entriesOf({ bytes, offsets, count }: BytesTable): BytesVector {
  return bytesFromOffsets(bytes.subarray(0, offsets[count]), offsets.subarray(0, Math.max(count, 1) + 1));
}

export function bytesTableByteLength({ bytes, offsets, slots }: BytesTable): number {
  return bytes.length + offsets.byteLength + slots.byteLength;
}

function reserve(table: BytesTable, vector: BytesVector): void {
  const most = table.count + vector.length;
  if (!hasRoom(table.slots, most)) table.slots = hashSlots(most, table.slots);
  table.offsets = withRoom(table.offsets, most + 1);
  const size = table.offsets[table.count] + totalLength(vector);
  if (size <= table.bytes.length) return;
  const bytes = allocateBytes(Math.max(size, Math.min(2 * table.bytes.length, 2 ** 31 - 1)));
  bytes.set(table.bytes);
  table.bytes = bytes;
}

function equal(a: DataView, aStart: number, b: DataView, bStart: number, size: number): boolean {
  let i = 0;
  for (; i + 4 <= size; i += 4) if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  for (; i < size; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
  return true;
}
