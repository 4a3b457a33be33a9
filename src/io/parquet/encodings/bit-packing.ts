// Integers of `width` bits each, packed from the lowest bit of each byte.
import type { ByteSink } from "../../byte-sink.ts";
import { damaged } from "../../damage.ts";

/** One 32-bit load holds this many bits from any position in its first byte. */
const BITS_PER_LOAD = 25;

export function bitWidthOf(max: number): number {
  return 32 - Math.clz32(max);
}

/** Fills `out` from `from` up to `to` with the integers that start at bit `bit`. The width is at most 32. */
export function unpack(view: DataView, bit: number, width: number, out: Int32Array, from: number, to: number): void {
  const fastEnd = from + loadable(view, bit, width, to - from);
  const byte = Math.floor(bit / 8) | 0;
  const mask = (1 << width) - 1;
  for (let i = from, at = bit & 7; i < fastEnd; i++, at += width)
    out[i] = (view.getInt32(byte + (at >> 3), true) >> (at & 7)) & mask;
  for (let i = fastEnd; i < to; i++) out[i] = bitsAt(view, bit + (i - from) * width, width);
}

/** Multiplying four bits by this puts each at the bottom of a byte of its own. */
const SPREAD_NIBBLE = 0x00204081;

/** Single bits to a byte each. */
export function unpackFlags(view: DataView, bit: number, out: DataView, from: number, to: number): void {
  checkBits(view, bit + to - from);
  let i = from;
  for (; i < to && ((bit + i - from) & 7) !== 0; i++) out.setUint8(i, bitsAt(view, bit + i - from, 1));
  for (let byte = Math.floor((bit + i - from) / 8) | 0; i + 8 <= to; i += 8, byte++) {
    const flags = view.getUint8(byte);
    out.setInt32(i, Math.imul(flags & 15, SPREAD_NIBBLE) & 0x01010101, true);
    out.setInt32(i + 4, Math.imul(flags >> 4, SPREAD_NIBBLE) & 0x01010101, true);
  }
  for (; i < to; i++) out.setUint8(i, bitsAt(view, bit + i - from, 1));
}

/** Gives how many bits of the page lie after `end`. */
export function checkBits(view: DataView, end: number): number {
  if (end > 8 * view.byteLength) throw damaged("a page ends too early");
  return 8 * view.byteLength - end;
}

/** How many of `count` integers can be had with one load each, which must not pass the end of the page. */
function loadable(view: DataView, bit: number, width: number, count: number): number {
  const spare = checkBits(view, bit + count * width);
  if (width > BITS_PER_LOAD || width === 0) return 0;
  return spare >= 32 ? count : Math.max(0, count - Math.ceil(32 / width));
}

/** Up to 32 bits. The caller has checked that they are there. */
export function bitsAt(view: DataView, bit: number, width: number): number {
  if (width === 0) return 0;
  let value = 0;
  for (let got = -(bit & 7) | 0, at = Math.floor(bit / 8); got < width; got += 8, at++)
    value |= got < 0 ? view.getUint8(at) >> -got : view.getUint8(at) << got;
  return value & (-1 >>> (32 - width));
}

/** Pads to a multiple of eight values. The width is at most 24. */
export function pack(sink: ByteSink, values: Int32Array | Uint8Array, from: number, to: number, width: number): void {
  const bytes = sink.reserve(Math.ceil((to - from) / 8) * width);
  let pending = 0;
  let bits = 0;
  let at = 0;
  for (let i = from; i < to; i++) {
    pending |= values[i] << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) bytes[at++] = pending;
  }
  if (bits > 0) bytes[at] = pending;
}
