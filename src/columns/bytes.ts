import { limitError } from "../errors.ts";
import { gatherInts } from "./gather-arrays.ts";
import { type BytesVector, bytesVector, type DictionaryVector, type Vector } from "./vector.ts";

const MAX_BYTES = 2 ** 31 - 1;
/** Below this, a loop copies faster than `set` on a new view. */
const SHORT_COPY = 48;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function holdsBytes(vector: Vector): vector is BytesVector | DictionaryVector {
  return vector.kind === "bytes" || vector.kind === "dictionary";
}

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 12) return decoder.decode(bytes.subarray(start, end));
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** Rows that lie one after the other, as in Arrow. There is one more offset than there are rows. */
export function bytesFromOffsets(bytes: Uint8Array, offsets: Int32Array, valid?: Uint8Array): BytesVector {
  return bytesVector(bytes, offsets.subarray(0, offsets.length - 1), offsets.subarray(1), valid);
}

/** Looks a dictionary's codes up, without copying any text. */
export function plainBytes(vector: BytesVector | DictionaryVector): BytesVector {
  if (vector.kind === "bytes") return vector;
  const { codes, entries, valid } = vector;
  return bytesVector(entries.bytes, gatherInts(entries.starts, codes), gatherInts(entries.ends, codes), valid);
}

export function allocateBytes(size: number): Uint8Array {
  if (size <= MAX_BYTES) return new Uint8Array(size);
  throw limitError("a text or binary column grew past 2 GiB in one piece", {
    hint: "Select fewer rows or columns before a sort or join, or set a memory limit so that it spills.",
  });
}

export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): void {
  if (end - start > SHORT_COPY) to.set(from.subarray(start, end), at);
  else for (let i = start, j = at; i < end; i++, j++) to[j] = from[i];
}

/** Copies the rows of all parts into one buffer, one after the other, as Arrow lays them out. */
export function packBytes(parts: readonly BytesVector[]): { bytes: Uint8Array; offsets: Int32Array } {
  const bytes = allocateBytes(parts.reduce((size, part) => size + totalLength(part), 0));
  const offsets = new Int32Array(parts.reduce((length, part) => length + part.length, 1));
  let row = 0;
  for (const { bytes: from, starts, ends, length } of parts) {
    for (let i = 0; i < length; ) {
      // Rows that already follow one another are copied as one run.
      const start = starts[i];
      const at = offsets[row];
      do offsets[++row] = at + ends[i] - start;
      while (++i < length && starts[i] === ends[i - 1]);
      copyBytes(from, start, ends[i - 1], bytes, at);
    }
  }
  return { bytes, offsets };
}

/** The summed lengths of the rows' ranges. */
export function totalLength({ starts, ends }: Pick<BytesVector, "starts" | "ends">): number {
  let total = 0;
  for (let i = 0; i < starts.length; i++) total += ends[i] - starts[i];
  return total;
}

export function compareBytes(a: BytesVector, i: number, b: BytesVector, j: number): number {
  const aStart = a.starts[i];
  const bStart = b.starts[j];
  const aLength = a.ends[i] - aStart;
  const bLength = b.ends[j] - bStart;
  const shared = Math.min(aLength, bLength);
  for (let k = 0; k < shared; k++) {
    const order = a.bytes[aStart + k] - b.bytes[bStart + k];
    if (order !== 0) return order;
  }
  return aLength - bLength;
}
