// FlatBuffers tables by the numbers of their slots. Reading is ours because the library's does not check bounds.
import { Builder } from "flatbuffers";
import { decodeText } from "../../columns/bytes.ts";
import { viewOf } from "../../columns/fixed-width.ts";
import { damaged } from "../damage.ts";

/** Offsets may point at one thing many times over. This many times the buffer's size is all that we follow them for. */
const MOST_EXPANSION = 16;

interface Buffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  budget: number;
}

export function readFlatbuffer<T>(bytes: Uint8Array, read: (root: Table) => T): T {
  const view = viewOf(bytes);
  try {
    return read(new Table({ bytes, view, budget: MOST_EXPANSION * bytes.length }, view.getUint32(0, true)));
  } catch (error) {
    throw error instanceof RangeError ? damaged("the Arrow metadata points outside itself") : error;
  }
}

export class Table {
  private readonly buffer: Buffer;
  private readonly view: DataView;
  private readonly at: number;

  constructor(buffer: Buffer, at: number) {
    this.buffer = buffer;
    this.view = buffer.view;
    this.at = at;
    this.spend(8);
  }

  integer(slot: number, size: 1 | 2 | 4 | 8, fallback = 0): number {
    const at = this.find(slot);
    if (at === undefined) return fallback;
    if (size === 8) return Number(this.view.getBigInt64(at, true));
    return size === 4
      ? this.view.getInt32(at, true)
      : size === 2
        ? this.view.getInt16(at, true)
        : this.view.getUint8(at);
  }

  text(slot: number): string | undefined {
    const { start, count } = this.vector(slot, 1);
    return start === 0 ? undefined : decodeText(this.buffer.bytes, start, start + count);
  }

  table(slot: number): Table | undefined {
    const at = this.find(slot);
    return at === undefined ? undefined : new Table(this.buffer, this.follow(at));
  }

  tables(slot: number): Table[] {
    const { start, count } = this.vector(slot, 4);
    return Array.from({ length: count }, (_, i) => new Table(this.buffer, this.follow(start + 4 * i)));
  }

  /** A vector of structs, each of `width` 64-bit integers. */
  records(slot: number, width: number): number[][] {
    const { start, count } = this.vector(slot, 8 * width);
    return Array.from({ length: count }, (_, i) =>
      Array.from({ length: width }, (_, k) => Number(this.view.getBigInt64(start + 8 * (width * i + k), true))),
    );
  }

  private find(slot: number): number | undefined {
    const slots = this.at - this.view.getInt32(this.at, true);
    const entry = 4 + 2 * slot;
    const offset = entry < this.view.getUint16(slots, true) ? this.view.getUint16(slots + entry, true) : 0;
    return offset === 0 ? undefined : this.at + offset;
  }

  private follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  private vector(slot: number, itemSize: number): { start: number; count: number } {
    const at = this.find(slot);
    if (at === undefined) return { start: 0, count: 0 };
    const start = this.follow(at) + 4;
    const count = this.view.getUint32(start - 4, true);
    if (start + count * itemSize > this.view.byteLength) throw new RangeError();
    this.spend(count * itemSize);
    return { start, count };
  }

  private spend(bytes: number): void {
    this.buffer.budget -= bytes;
    if (this.buffer.budget < 0) throw damaged("the Arrow metadata refers to its own parts too often");
  }
}

/** What a slot of a table to be written holds. An array of slots is a table. */
export type Slot =
  | undefined
  | string
  | readonly Slot[]
  | { readonly size: 1 | 2 | 4 | 8; readonly value: number }
  | { readonly tables: readonly (readonly Slot[])[] }
  | { readonly records: readonly (readonly number[])[] };

export function integer(size: 1 | 2 | 4 | 8, value: number | boolean | undefined): Slot {
  return { size, value: Number(value ?? 0) };
}

export function writeFlatbuffer(root: readonly Slot[]): Uint8Array {
  const builder = new Builder();
  builder.finish(writeTable(builder, root));
  return builder.asUint8Array();
}

function writeTable(builder: Builder, slots: readonly Slot[]): number {
  const offsets = slots.map((slot) => writeOutOfLine(builder, slot));
  builder.startObject(slots.length);
  for (const [i, slot] of slots.entries()) {
    if (typeof slot !== "object" || !("size" in slot)) builder.addFieldOffset(i, offsets[i], 0);
    else if (slot.size === 8) builder.addFieldInt64(i, BigInt(slot.value), null);
    else builder[`addFieldInt${(8 * slot.size) as 8 | 16 | 32}`](i, slot.value, null);
  }
  return builder.endObject();
}

/** Gives 0 for a slot that is empty or lies in the table itself. */
function writeOutOfLine(builder: Builder, slot: Slot): number {
  if (typeof slot === "string") return builder.createString(slot);
  if (slot === undefined || "size" in slot) return 0;
  if ("tables" in slot) {
    const offsets = slot.tables.map((table) => writeTable(builder, table));
    builder.startVector(4, offsets.length, 4);
    for (const offset of offsets.reverse()) builder.addOffset(offset);
    return builder.endVector();
  }
  if (!("records" in slot)) return writeTable(builder, slot);
  builder.startVector(8 * (slot.records[0]?.length ?? 1), slot.records.length, 8);
  for (const value of slot.records.flat().reverse()) builder.addInt64(BigInt(value));
  return builder.endVector();
}
