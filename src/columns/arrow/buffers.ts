import { dataError, type SubstraitError } from "../../errors.ts";
import { bytesOf, reinterpret } from "../fixed-width.ts";
import { integersFromWords } from "../wide.ts";
import type { ArrowData } from "./layout.ts";

/** Some rows of an Arrow array. */
export interface ArrowRows {
  readonly data: ArrowData;
  readonly start: number;
  readonly length: number;
  readonly valid: Uint8Array | undefined;
}

export function damagedArray(fault: string): SubstraitError {
  return dataError(`damaged Arrow data: ${fault}`, { hint: "Write the table again." });
}

/** The bytes of `length` elements of a buffer, from element `start`. */
export function elements(
  buffer: ArrayBufferView | undefined,
  width: number,
  start: number,
  length: number,
): Uint8Array {
  const bytes = buffer ? bytesOf(buffer) : new Uint8Array(0);
  if ((start + length) * width > bytes.length) throw damagedArray("a buffer is shorter than its rows need");
  return bytes.subarray(start * width, (start + length) * width);
}

export function valueBytes({ data, start, length }: ArrowRows, width: number): Uint8Array {
  return elements(data.values, width, start, length);
}

/** Offsets or sizes of 4 or 8 bytes each. */
export function positions(
  buffer: ArrayBufferView | undefined,
  width: number,
  start: number,
  length: number,
): Int32Array {
  const words = reinterpret(elements(buffer, width, start, length), Int32Array);
  if (width === 4) return words;
  const narrow = integersFromWords(words, 2);
  if (narrow.kind === "number" && narrow.values instanceof Int32Array) return narrow.values;
  throw dataError("an Arrow array has an offset past 2 GiB", { hint: "Write the table in smaller batches." });
}

/** The rows' offsets, of which there is one more than there are rows, into something of `size` elements. */
export function rowOffsets({ data, start, length }: ArrowRows, width: number, size: number): Int32Array {
  const offsets = positions(data.valueOffsets, width, start, length + 1);
  let negative = offsets[0];
  for (let row = 0; row < length; row++) negative |= offsets[row + 1] | (offsets[row + 1] - offsets[row]);
  if (negative < 0 || offsets[length] > size) throw damagedArray("offsets run backwards or past the values");
  return offsets;
}
