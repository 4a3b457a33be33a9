import { TypeId } from "../../../columns/arrow/layout.ts";
import { arrowData } from "../../../columns/arrow/to-arrow-data.ts";
import { packIntegers, rescaleTicks } from "../../../columns/arrow/to-arrow-numbers.ts";
import { arrowFields } from "../../../columns/arrow/to-arrow-type.ts";
import { packBits } from "../../../columns/bitmap.ts";
import { copyBytes, packBytes, plainBytes, totalLength } from "../../../columns/bytes.ts";
import { bytesOf, fixedBytes, reinterpret, viewOf } from "../../../columns/fixed-width.ts";
import type { BytesVector, NumberVector, Vector } from "../../../columns/vector.ts";
import { dataError } from "../../../errors.ts";
import type { TickType, Type } from "../../../types/type.ts";
import type { ByteSink } from "../../byte-sink.ts";
import { Physical } from "../metadata.ts";
import type { Leaf } from "../tree.ts";

const NANOSECONDS_PER_MILLISECOND = 1_000_000n;

/** The bytes that Parquet stores for each value, none of which is null. A boolean gets a whole byte here. */
export function storedValues(values: Vector, type: Type, leaf: Leaf): BytesVector {
  if (leaf.physical === Physical.Bytes) return plainBytes(values as BytesVector);
  return fixedBytes(packValues(values, type, leaf), Math.max(leaf.width, 1), values.length);
}

function packValues(values: Vector, type: Type, leaf: Leaf): Uint8Array {
  const numbers = values as NumberVector;
  if (leaf.physical === Physical.Boolean) return new Uint8Array(numbers.values);
  if (type.kind === "precision_time" || type.kind === "precision_timestamp" || type.kind === "precision_timestamp_tz")
    return packIntegers(rescaleTicks(numbers, type.precision, (leaf.type as TickType).precision), 8 * leaf.width);
  const [{ type: stored }] = arrowFields([{ name: "", type }]);
  const isWords = leaf.physical === Physical.Int32 || leaf.physical === Physical.Int64;
  if (isWords && stored.typeId !== TypeId.Duration && stored.typeId !== TypeId.Null)
    return packIntegers(numbers, 8 * leaf.width);
  const bytes = bytesOf(arrowData(values, type, stored).values ?? new Uint8Array(0));
  if (stored.typeId === TypeId.Interval) return packIntervals(bytes);
  return stored.typeId === TypeId.Decimal ? bigEndian(bytes, leaf.width) : bytes;
}

function bigEndian(little: Uint8Array, width: number): Uint8Array {
  const big = new Uint8Array(little.length);
  for (let at = 0; at < big.length; at += width)
    for (let i = 0; i < width; i++) big[at + i] = little[at + width - 1 - i];
  return big;
}

/** From Arrow's months, days and nanoseconds. */
function packIntervals(records: Uint8Array): Uint8Array {
  const words = reinterpret(records, Int32Array);
  const nanoseconds = reinterpret(records, BigInt64Array);
  const packed = new Uint32Array((words.length / 4) * 3);
  for (let row = 0; row < words.length / 4; row++) {
    const parts = [words[4 * row], words[4 * row + 1], Number(nanoseconds[2 * row + 1] / NANOSECONDS_PER_MILLISECOND)];
    if (parts.some((part) => part !== part >>> 0) || nanoseconds[2 * row + 1] % NANOSECONDS_PER_MILLISECOND !== 0n) {
      throw dataError("Parquet's intervals hold only months, days and up to 2^32 whole milliseconds, none negative", {
        hint: "Cast the column to a string, or write Arrow.",
      });
    }
    packed.set(parts, 3 * row);
  }
  return bytesOf(packed);
}

export function writePlain(sink: ByteSink, values: BytesVector, { physical }: Leaf): void {
  if (physical === Physical.Bytes) writeWithLengths(sink, values);
  else {
    const { bytes } = packBytes([values]);
    sink.append(physical === Physical.Boolean ? packBits(bytes) : bytes);
  }
}

function writeWithLengths(sink: ByteSink, values: BytesVector): void {
  const { bytes, starts, ends, length } = values;
  const out = sink.reserve(totalLength(values) + 4 * length);
  const view = viewOf(out);
  for (let row = 0, at = 0; row < length; row++) {
    const size = ends[row] - starts[row];
    view.setInt32(at, size, true);
    copyBytes(bytes, starts[row], ends[row], out, at + 4);
    at += 4 + size;
  }
}
