// The encoding of levels and dictionary codes: runs of one repeated value, mixed with runs of bit-packed ones.
import { Arena } from "../../../columns/arena.ts";
import { viewOf } from "../../../columns/fixed-width.ts";
import { sequence } from "../../../columns/gather-arrays.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import type { ByteSink } from "../../byte-sink.ts";
import { damaged } from "../../damage.ts";
import { pack, unpackFlags } from "./bit-packing.ts";
import { unpackThrough } from "./unpack-codes.ts";

const PACKED = -1;
const GROUP = 8;
/** A shorter run saves too little to pay for breaking a packed one. */
const WORTHWHILE_RUN = 24;

let naturals: Int32Array = new Int32Array(0);

/** The table that takes codes below `limit` to themselves. */
export function codesBelow(limit: number): Int32Array {
  if (naturals.length < limit) naturals = sequence(0, Math.max(limit, 2 * naturals.length));
  return naturals.subarray(0, limit);
}

/** Each code is a position in a table, and is read as what is there. */
export class HybridDecoder {
  private readonly table: Int32Array;
  private readonly cursor: ByteCursor;
  private readonly view: DataView;
  private readonly width: number;
  /** What is left of the current run, and either its value or where its next packed value starts. */
  private left = 0;
  private value = PACKED;
  private bit = 0;

  constructor(bytes: Uint8Array, width: number, table: Int32Array) {
    if (width > 32) throw damaged(`a page has codes of ${width} bits`);
    this.cursor = new ByteCursor(bytes, "a page");
    this.view = viewOf(bytes);
    this.width = width;
    this.table = table;
  }

  read(count: number, arena: Arena = Arena.HEAP): Int32Array {
    const { table, view, width } = this;
    const out = arena.ints(count);
    for (let at = 0, end = 0; at < count; at = end) {
      end = at + this.consume(count - at);
      if (this.value !== PACKED) out.fill(table[this.value], at, end);
      else if (!unpackThrough(table, view, this.bit - (end - at) * width, width, out, at, end)) throw strayCode();
    }
    return out;
  }

  /** Levels, whose table takes each to itself. Those of one bit are the flags of a nullable column, so they go fast. */
  readLevels(count: number): Uint8Array {
    if (this.width !== 1) return new Uint8Array(this.read(count));
    const out = new Uint8Array(count);
    const outView = viewOf(out);
    for (let at = 0, end = 0; at < count; at = end) {
      end = at + this.consume(count - at);
      if (this.value !== PACKED) out.fill(this.value, at, end);
      else unpackFlags(this.view, this.bit - (end - at), outView, at, end);
    }
    return out;
  }

  /** Passes over the next `count` values, if they lie in one run of the code `value`. */
  skipRun(value: number, count: number): boolean {
    if (this.left === 0) this.nextRun();
    if (this.value !== value || this.left < count) return false;
    this.left -= count;
    return true;
  }

  /** Moves past up to `most` values of one run, and says how many. */
  private consume(most: number): number {
    if (this.left === 0) this.nextRun();
    const count = Math.min(this.left, most);
    this.left -= count;
    this.bit += count * this.width;
    return count;
  }

  private nextRun(): void {
    const { cursor, width } = this;
    const header = cursor.varint();
    if (header >= 2 ** 32) throw damaged("a page has a run of more than 2^31 values");
    const size = header >>> 1;
    if ((header & 1) === 1) {
      this.left = size * GROUP;
      this.value = PACKED;
      this.bit = 8 * cursor.at;
      // Some writers leave out the padding of the last run.
      cursor.skip(Math.min(size * width, cursor.remaining));
      return;
    }
    this.left = size;
    let code = 0;
    for (let shift = 0; shift < width; shift += 8) code |= cursor.byte() << shift;
    if (code < 0 || code >= this.table.length) throw strayCode();
    this.value = code;
  }
}

function strayCode(): Error {
  return damaged("a code lies outside its dictionary, or a level outside the schema");
}

export function encodeHybrid(sink: ByteSink, values: Int32Array | Uint8Array, width: number): void {
  let packedFrom = 0;
  const flush = (end: number): void => {
    if (end === packedFrom) return;
    sink.varint(2 * Math.ceil((end - packedFrom) / GROUP) + 1);
    pack(sink, values, packedFrom, end, width);
  };
  for (let at = 0; at < values.length; ) {
    let end = at + 1;
    while (end < values.length && values[end] === values[at]) end++;
    if (end - at < WORTHWHILE_RUN) {
      at += GROUP;
      continue;
    }
    flush(at);
    sink.varint(2 * (end - at));
    sink.integer(values[at], Math.ceil(width / 8));
    at = packedFrom = end;
  }
  flush(values.length);
}
