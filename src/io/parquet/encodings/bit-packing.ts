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
  if (bit + (to - from) * width > 8 * view.byteLength) throw damaged("a page ends too early");
  // Loads must not pass the end of the page, so the last few values go the slow way.
  const loadable = width > BITS_PER_LOAD || width === 0 ? 0 : Math.floor((8 * (view.byteLength - 4) - bit) / width);
  const fastEnd = Math.min(to, from + Math.max(0, loadable));
  unpackByLoads(view, Math.floor(bit / 8), bit % 8, width, out, from, fastEnd);
  for (let i = fastEnd; i < to; i++) out[i] = bitsAt(view, bit + (i - from) * width, width);
}

function unpackByLoads(
  view: DataView,
  byte: number,
  firstBit: number,
  width: number,
  out: Int32Array,
  from: number,
  to: number,
): void {
  const mask = (1 << width) - 1;
  let bit = firstBit | 0;
  let i = from | 0;
  if (4 * width <= BITS_PER_LOAD) {
    for (; i + 4 <= to; i += 4, bit += 4 * width) {
      const word = view.getInt32(byte + (bit >> 3), true) >> (bit & 7);
      out[i] = word & mask;
      out[i + 1] = (word >> width) & mask;
      out[i + 2] = (word >> (2 * width)) & mask;
      out[i + 3] = (word >> (3 * width)) & mask;
    }
  } else if (2 * width <= BITS_PER_LOAD) {
    for (; i + 2 <= to; i += 2, bit += 2 * width) {
      const word = view.getInt32(byte + (bit >> 3), true) >> (bit & 7);
      out[i] = word & mask;
      out[i + 1] = (word >> width) & mask;
    }
  }
  for (; i < to; i++, bit += width) out[i] = (view.getInt32(byte + (bit >> 3), true) >> (bit & 7)) & mask;
}

/** Up to 32 bits. The caller has checked that they are there. */
export function bitsAt(view: DataView, bit: number, width: number): number {
  let value = 0;
  for (let got = -(bit % 8), at = Math.floor(bit / 8); got < width && width > 0; got += 8, at++)
    value |= got < 0 ? view.getUint8(at) >> -got : view.getUint8(at) << got;
  return width === 32 ? value : value & (2 ** width - 1);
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
