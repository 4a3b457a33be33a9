import { allocateBytes, bytesFromOffsets, copyBytes } from "../../../columns/bytes.ts";
import { viewOf } from "../../../columns/fixed-width.ts";
import type { BytesVector } from "../../../columns/vector.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import { damaged } from "../../damage.ts";
import { bitsAt, checkBits, unpack } from "./bit-packing.ts";

/**
 * DELTA_BINARY_PACKED: a first value, then blocks of differences. A block has a least difference, and miniblocks that
 * each pack what theirs exceed it by. Sums wrap around, so 64-bit values are kept as two 32-bit words.
 */
export class DeltaDecoder {
  private readonly cursor: ByteCursor;
  private readonly view: DataView;
  private readonly miniblockCount: number;
  private readonly miniblockSize: number;
  /** The last value and the block's least difference, each as a low and a high word. */
  private readonly state = new BigInt64Array(2);
  private readonly words = new Int32Array(this.state.buffer);
  private unread: number;
  private widths: Uint8Array = new Uint8Array(0);
  private nextMiniblock = 0;
  // The first value is read as a miniblock of one difference of nothing.
  private left = 1;
  private width = 0;
  private bit = 0;

  constructor(bytes: Uint8Array) {
    this.cursor = new ByteCursor(bytes, "a page");
    this.view = viewOf(bytes);
    const blockSize = this.cursor.varint();
    this.miniblockCount = this.cursor.varint();
    this.miniblockSize = blockSize / this.miniblockCount;
    if (!(this.miniblockSize > 0 && this.miniblockSize % 8 === 0))
      throw damaged("a page has delta blocks of an invalid size");
    this.unread = this.cursor.varint();
    this.state[0] = this.cursor.bigZigzag();
  }

  /** The next values, of `size` 32-bit words each. */
  read(count: number, size: 1 | 2): Int32Array {
    if (count > this.unread) throw this.cursor.overrun();
    this.unread -= count;
    const lows = new Int32Array(count);
    const out = size === 1 ? lows : new Int32Array(2 * count);
    for (let at = 0; at < count; ) {
      if (this.left === 0) this.openMiniblock();
      const end = at + Math.min(this.left, count - at);
      if (this.width <= 32) unpack(this.view, this.bit, this.width, lows, at, end);
      else this.unpackWide(lows, out, at, end);
      if (size === 1) this.sumWords(out, at, end);
      else this.sumPairs(lows, out, at, end);
      this.bit += (end - at) * this.width;
      this.left -= end - at;
      at = end;
    }
    return out;
  }

  /** The bytes that follow all the values. */
  rest(): Uint8Array {
    for (let left = this.unread - 1; left > 0; left -= this.miniblockSize) this.openMiniblock();
    return this.cursor.rest();
  }

  private openMiniblock(): void {
    const { cursor } = this;
    if (this.nextMiniblock === this.widths.length) {
      this.state[1] = cursor.bigZigzag();
      this.widths = cursor.take(this.miniblockCount);
      this.nextMiniblock = 0;
    }
    this.width = this.widths[this.nextMiniblock++];
    if (this.width > 64) throw damaged(`a page has differences of ${this.width} bits`);
    this.left = this.miniblockSize;
    this.bit = 8 * cursor.at;
    cursor.skip(Math.min((this.miniblockSize / 8) * this.width, cursor.remaining));
  }

  private unpackWide(lows: Int32Array, out: Int32Array, from: number, to: number): void {
    const { view, width } = this;
    checkBits(view, this.bit + (to - from) * width);
    for (let i = from, bit = this.bit; i < to; i++, bit += width) {
      lows[i] = bitsAt(view, bit, 32);
      if (out !== lows) out[2 * i + 1] = bitsAt(view, bit + 32, width - 32);
    }
  }

  private sumWords(out: Int32Array, from: number, to: number): void {
    const least = this.words[2];
    let value = this.words[0];
    for (let i = from; i < to; i++) out[i] = value = (value + least + out[i]) | 0;
    this.words[0] = value;
  }

  /** `out` holds the high words of the differences. */
  private sumPairs(lows: Int32Array, out: Int32Array, from: number, to: number): void {
    const { words } = this;
    for (let i = from; i < to; i++) {
      const low = (words[0] >>> 0) + (words[2] >>> 0) + (lows[i] >>> 0);
      words[0] = low;
      words[1] += words[3] + out[2 * i + 1] + Math.floor(low / 2 ** 32);
      out[2 * i] = words[0];
      out[2 * i + 1] = words[1];
    }
  }
}

export type ByteArrayReader = (count: number) => BytesVector;

/** DELTA_LENGTH_BYTE_ARRAY: all the lengths, then all the bytes. */
export function deltaLengthReader(page: Uint8Array): ByteArrayReader {
  const lengths = new DeltaDecoder(page);
  const cursor = new ByteCursor(new DeltaDecoder(page).rest(), "a page");
  return (count) => {
    const sizes = lengths.read(count, 1);
    const offsets = new Int32Array(count + 1);
    offsets[0] = cursor.at;
    for (let row = 0; row < count; row++) {
      cursor.skip(sizes[row]);
      offsets[row + 1] = cursor.at;
    }
    return bytesFromOffsets(cursor.bytes, offsets);
  };
}

/** DELTA_BYTE_ARRAY: how much each value shares with the start of the one before, then what follows that. */
export function deltaBytesReader(page: Uint8Array): ByteArrayReader {
  const prefixes = new DeltaDecoder(page);
  const readSuffixes = deltaLengthReader(new DeltaDecoder(page).rest());
  let last: Uint8Array = new Uint8Array(0);
  return (count) => {
    const shared = prefixes.read(count, 1);
    const { bytes: suffixes, starts, ends } = readSuffixes(count);
    const offsets = new Int32Array(count + 1);
    let total = 0;
    for (let row = 0, size = last.length; row < count; row++) {
      if (shared[row] < 0 || shared[row] > size) throw damaged("a value shares more bytes than the one before it has");
      size = shared[row] + ends[row] - starts[row];
      total += size;
      offsets[row + 1] = total;
    }
    const bytes = allocateBytes(total);
    for (let row = 0; row < count; row++) {
      if (row === 0) copyBytes(last, 0, shared[0], bytes, 0);
      else copyBytes(bytes, offsets[row - 1], offsets[row - 1] + shared[row], bytes, offsets[row]);
      copyBytes(suffixes, starts[row], ends[row], bytes, offsets[row] + shared[row]);
    }
    last = bytes.subarray(offsets[count - 1]);
    return bytesFromOffsets(bytes, offsets);
  };
}
