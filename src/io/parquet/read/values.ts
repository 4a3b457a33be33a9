// Reads the values of a page, whatever their encoding. Nulls are not among them.

import { alpDecode } from "hyparquet/src/alp.js";
import type { Arena } from "../../../columns/arena.ts";
import { unpackBits } from "../../../columns/bitmap.ts";
import { bytesOf, viewOf } from "../../../columns/fixed-width.ts";
import { gather } from "../../../columns/gather.ts";
import { type BytesVector, bytesVector, dictionaryVector, numberVector, type Vector } from "../../../columns/vector.ts";
import { unsupported } from "../../../errors.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import { damaged } from "../../damage.ts";
import { type ByteArrayReader, DeltaDecoder, deltaBytesReader, deltaLengthReader } from "../encodings/delta.ts";
import { codesBelow, HybridDecoder } from "../encodings/hybrid.ts";
import { Encoding, Physical } from "../metadata.ts";
import type { Leaf } from "../tree.ts";
import { fromByteArrays, fromFixedWidth } from "./convert.ts";

/** The next values, at least one. */
export type ValueReader = (count: number, arena?: Arena) => Vector;

export function valueReader(
  leaf: Leaf,
  encoding: number,
  page: Uint8Array,
  dictionary: Vector | undefined,
): ValueReader {
  const { physical, width } = leaf;
  if (encoding === Encoding.Plain) return plainReader(leaf, page);
  if (encoding === Encoding.PlainDictionary || encoding === Encoding.RleDictionary)
    return dictionaryReader(page, dictionary);
  if (encoding === Encoding.ByteStreamSplit && width > 0) return splitReader(leaf, page);
  if (encoding === Encoding.Rle && physical === Physical.Boolean) {
    const cursor = new ByteCursor(page, "a page");
    const flags = new HybridDecoder(cursor.take(cursor.uint32()), 1, codesBelow(2));
    return (count) => numberVector(flags.read(count));
  }
  if (encoding === Encoding.DeltaBinaryPacked && (physical === Physical.Int32 || physical === Physical.Int64)) {
    const integers = new DeltaDecoder(page);
    return (count) => fromFixedWidth(leaf, bytesOf(integers.read(count, width === 4 ? 1 : 2)));
  }
  if (physical === Physical.Bytes || physical === Physical.FixedBytes) {
    if (encoding === Encoding.DeltaLengthBytes) return convertingReader(leaf, deltaLengthReader(page));
    if (encoding === Encoding.DeltaBytes) return convertingReader(leaf, deltaBytesReader(page));
  }
  if (encoding === Encoding.Alp && (physical === Physical.Float || physical === Physical.Double))
    return plainReader(leaf, decodeAlp(page, physical === Physical.Float ? "FLOAT" : "DOUBLE"));
  throw unsupported(`Parquet encoding ${encoding} for physical type ${physical}`, {
    hint: "Write the file with another encoding.",
  });
}

export function plainReader(leaf: Leaf, page: Uint8Array): ValueReader {
  const cursor = new ByteCursor(page, "a page");
  if (leaf.physical === Physical.Bytes) return (count) => fromByteArrays(leaf, readByteArrays(cursor, count));
  if (leaf.physical !== Physical.Boolean)
    return (count, arena) => fromFixedWidth(leaf, cursor.take(count * leaf.width), arena);
  let bit = 0;
  return (count) => {
    bit += count;
    if (bit > 8 * page.length) throw cursor.overrun();
    return numberVector(new Int32Array(unpackBits(page, bit - count, count)));
  };
}

/** Each has its length before it. The vector points into the page. */
function readByteArrays(cursor: ByteCursor, count: number): BytesVector {
  if (4 * count > cursor.remaining) throw cursor.overrun();
  const { bytes } = cursor;
  const view = viewOf(bytes);
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  const limit = bytes.length - 4;
  let at = cursor.at;
  for (let row = 0; row < count; row++) {
    const size = at <= limit ? view.getInt32(at, true) : -1;
    if (size < 0 || size > limit - at) throw cursor.overrun();
    starts[row] = at + 4;
    ends[row] = at += 4 + size;
  }
  cursor.at = at;
  return bytesVector(bytes, starts, ends);
}

function convertingReader(leaf: Leaf, read: ByteArrayReader): ValueReader {
  if (leaf.physical === Physical.Bytes) return (count) => fromByteArrays(leaf, read(count));
  return (count) => {
    const { bytes, starts, ends } = read(count);
    if (starts.some((start, row) => ends[row] - start !== leaf.width))
      throw damaged("a value does not have its column's width");
    return fromFixedWidth(leaf, bytes.subarray(starts[0], ends[count - 1]));
  };
}

function dictionaryReader(page: Uint8Array, dictionary: Vector | undefined): ValueReader {
  if (!dictionary) throw damaged("a page has codes but no dictionary");
  const integers = dictionary.kind === "number" && dictionary.values instanceof Int32Array && dictionary.values;
  const codes = new HybridDecoder(page.subarray(1), page[0] ?? 0, integers || codesBelow(dictionary.length));
  if (integers) return (count, arena) => numberVector(codes.read(count, arena));
  if (dictionary.kind === "bytes") return (count, arena) => dictionaryVector(codes.read(count, arena), dictionary);
  return (count, arena) => gather(dictionary, codes.read(count, arena), arena);
}

/** BYTE_STREAM_SPLIT: the first bytes of all values, then the second bytes, and so on. */
function splitReader(leaf: Leaf, page: Uint8Array): ValueReader {
  const { width } = leaf;
  const total = page.length / width;
  let next = 0;
  return (count) => {
    if (!Number.isInteger(total) || next + count > total) throw damaged("a page ends too early");
    const bytes = new Uint8Array(count * width);
    for (let stream = 0; stream < width; stream++)
      for (let row = 0, from = stream * total + next; row < count; row++)
        bytes[row * width + stream] = page[from + row];
    next += count;
    return fromFixedWidth(leaf, bytes);
  };
}

/** The library decodes a whole page at once. Three bytes of settings come before the count of its values. */
function decodeAlp(page: Uint8Array, type: "FLOAT" | "DOUBLE"): Uint8Array {
  const cursor = new ByteCursor(page, "a page");
  cursor.skip(3);
  const count = cursor.uint32();
  try {
    // A vector of at most 2^15 values takes more than 8 bytes.
    if (count <= page.length * 2 ** 12)
      return bytesOf(alpDecode({ view: viewOf(page), offset: 0 }, count, type) as Float64Array);
  } catch {
    // Reported below.
  }
  throw damaged("a page is not valid ALP");
}
