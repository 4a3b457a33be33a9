// Vectors from values of one width that lie one after the other, little-endian, as in Arrow and Parquet.
import { type BytesVector, bytesVector, type NumberVector, numberVector, type WideVector } from "./vector.ts";
import { integersFromWords } from "./wide.ts";

interface ArrayKind<A> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The same bytes as another kind of array. They are copied only if they are not aligned for it. */
export function reinterpret<A>(view: ArrayBufferView, Kind: ArrayKind<A>): A {
  const aligned = view.byteOffset % Kind.BYTES_PER_ELEMENT === 0 ? view : bytesOf(view).slice();
  return new Kind(aligned.buffer, aligned.byteOffset, Math.floor(view.byteLength / Kind.BYTES_PER_ELEMENT));
}

export function integersFromBytes(
  bytes: Uint8Array,
  bits: number,
  signed: boolean,
  valid?: Uint8Array,
): NumberVector | WideVector {
  if (bits === 8) return numberVector(new Int32Array(signed ? reinterpret(bytes, Int8Array) : bytes), valid);
  if (bits === 16)
    return numberVector(
      new Int32Array(signed ? reinterpret(bytes, Int16Array) : reinterpret(bytes, Uint16Array)),
      valid,
    );
  const words = reinterpret(bytes, Int32Array);
  if (bits === 32)
    return numberVector(
      signed || !hasTopBit(words, 1) ? words : new Float64Array(reinterpret(words, Uint32Array)),
      valid,
    );
  if (bits === 128) return integersFromWords(words, 4, valid);
  return signed || !hasTopBit(words, 2)
    ? integersFromWords(words, 2, valid)
    : integersFromWords(zeroExtend(words), 4, valid);
}

function hasTopBit(words: Int32Array, width: number): boolean {
  for (let at = width - 1; at < words.length; at += width) if (words[at] < 0) return true;
  return false;
}

function zeroExtend(pairs: Int32Array): Int32Array {
  const quarters = new Int32Array(2 * pairs.length);
  for (let at = 0; at < pairs.length; at += 2) {
    quarters[2 * at] = pairs[at];
    quarters[2 * at + 1] = pairs[at + 1];
  }
  return quarters;
}

export function floatsFromBytes(bytes: Uint8Array, bits: number, valid?: Uint8Array): NumberVector {
  if (bits === 64) return numberVector(reinterpret(bytes, Float64Array), valid);
  if (bits === 32) return numberVector(new Float64Array(reinterpret(bytes, Float32Array)), valid);
  return numberVector(new Float64Array(reinterpret(bytes, Uint16Array)).map(fromHalf), valid);
}

function fromHalf(half: number): number {
  const sign = half >> 15 === 1 ? -1 : 1;
  const exponent = (half >> 10) & 31;
  const fraction = half & 1023;
  if (exponent === 31) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return exponent === 0 ? sign * fraction * 2 ** -24 : sign * (1024 + fraction) * 2 ** (exponent - 25);
}

export function fixedBytes(bytes: Uint8Array, width: number, length: number, valid?: Uint8Array): BytesVector {
  const offsets = strides(width, length);
  return bytesVector(bytes, offsets.subarray(0, length), offsets.subarray(1), valid);
}

/** The offsets of `length` rows of one width. */
export function strides(width: number, length: number): Int32Array {
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row <= length; row++) offsets[row] = row * width;
  return offsets;
}

/** Bytes `from` up to `to` of each of the records that lie one after the other. All sizes are multiples of four. */
export function recordPart(records: Uint8Array, recordSize: number, from: number, to: number): Uint8Array {
  const words = reinterpret(records, Int32Array);
  const part = new Int32Array((records.length / recordSize) * ((to - from) >> 2));
  for (let record = 0, at = 0; record < words.length; record += recordSize >> 2)
    for (let word = from >> 2; word < to >> 2; word++) part[at++] = words[record + word];
  return bytesOf(part);
}
