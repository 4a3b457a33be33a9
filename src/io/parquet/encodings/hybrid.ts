// The encoding of levels and dictionary codes: runs of one repeated value, mixed with runs of bit-packed ones.
import { viewOf } from "../../../columns/fixed-width.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import type { ByteSink } from "../../byte-sink.ts";
import { damaged } from "../../damage.ts";
import { pack, unpack } from "./bit-packing.ts";

const PACKED = -1;
const GROUP = 8;
/** A shorter run saves too little to pay for breaking a packed one. */
const WORTHWHILE_RUN = 24;

export class HybridDecoder {
  private readonly cursor: ByteCursor;
  private readonly view: DataView;
  private readonly width: number;
  /** What is left of the current run, and either its value or where its next packed value starts. */
  private left = 0;
  private value = PACKED;
  private bit = 0;

  constructor(bytes: Uint8Array, width: number) {
    if (width > 32) throw damaged(`a page has codes of ${width} bits`);
    this.cursor = new ByteCursor(bytes, "a page");
    this.view = viewOf(bytes);
    this.width = width;
  }

  read(count: number): Int32Array {
    const out = new Int32Array(count);
    for (let at = 0; at < count; ) {
      if (this.left === 0) this.nextRun();
      const end = at + Math.min(this.left, count - at);
      if (this.value === PACKED) {
        unpack(this.view, this.bit, this.width, out, at, end);
        this.bit += (end - at) * this.width;
      } else if (this.value !== 0) out.fill(this.value, at, end);
      this.left -= end - at;
      at = end;
    }
    return out;
  }

  /** Passes over the next `count` values, if they lie in one run of `value`. */
  skipRun(value: number, count: number): boolean {
    if (this.left === 0) this.nextRun();
    if (this.value !== value || this.left < count) return false;
    this.left -= count;
    return true;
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
    this.value = 0;
    for (let shift = 0; shift < width; shift += 8) this.value += cursor.byte() * 2 ** shift;
  }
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
