// From values as Parquet stores them to vectors of their logical type.
import { Arena } from "../../../columns/arena.ts";
import {
  fixedBytes,
  floatsFromBytes,
  integersFromBytes,
  recordPart,
  reinterpret,
  viewOf,
} from "../../../columns/fixed-width.ts";
import { type BytesVector, numberVector, structVector, type Vector, wideVector } from "../../../columns/vector.ts";
import { integersFromWords, narrow, setWide } from "../../../columns/wide.ts";
import { isFloat, isInteger, isUnsigned } from "../../../types/classes.ts";
import { damaged } from "../../damage.ts";
import { Physical } from "../metadata.ts";
import type { Leaf } from "../tree.ts";

const JULIAN_DAY_OF_1970 = 2_440_588;
const NANOSECONDS_PER_DAY = 86_400_000_000_000n;

/** Values of the leaf's width, one after the other. */
export function fromFixedWidth(leaf: Leaf, bytes: Uint8Array, arena: Arena = Arena.HEAP): Vector {
  const { type, width, physical } = leaf;
  if (isFloat(type)) return floatsFromBytes(bytes, 8 * width);
  if (physical === Physical.Int96) return fromInt96(bytes);
  if (type.kind === "interval_compound") return fromIntervals(bytes);
  if (physical === Physical.FixedBytes) return fromByteArrays(leaf, fixedBytes(bytes, width, bytes.length / width));
  const signed = !isUnsigned(type);
  const bits = isInteger(type) ? Number(type.kind.slice(1)) : 8 * width;
  if (bits >= 32) return signed && bits === 64 ? fromInt64(bytes, arena) : integersFromBytes(bytes, bits, signed);
  // Writers disagree on the bits above a narrow integer.
  const spare = 32 - bits;
  return numberVector(
    reinterpret(bytes, Int32Array).map((n) => (signed ? (n << spare) >> spare : (n << spare) >>> spare)),
  );
}

export function fromByteArrays({ type }: Leaf, values: BytesVector): Vector {
  return type.kind === "decimal" ? (smallDecimals(values) ?? wideDecimals(values)) : values;
}

/** Pages are seldom aligned, and most 64-bit columns hold small numbers: this spares them a copy. */
function fromInt64(bytes: Uint8Array, arena: Arena): Vector {
  const values = arena.ints(bytes.length >> 3);
  return lowWords(viewOf(bytes), values, values.length) ? numberVector(values) : integersFromBytes(bytes, 64, true);
}

/** False if a value needs its high word too. */
function lowWords(view: DataView, out: Int32Array, length: number): boolean {
  for (let row = 0; row < length; row = (row + 1) | 0) {
    const low = view.getInt32(row << 3, true);
    if (view.getInt32((row << 3) | 4, true) !== low >> 31) return false;
    out[row] = low;
  }
  return true;
}

/** Nanoseconds of the day, then the Julian day. Together they can pass 64 bits. */
function fromInt96(bytes: Uint8Array): Vector {
  const view = viewOf(bytes);
  const words = new BigInt64Array(bytes.length / 6);
  for (let row = 0, at = 0; at < bytes.length; row++, at += 12) {
    const days = BigInt(view.getInt32(at + 8, true) - JULIAN_DAY_OF_1970);
    setWide(words, row, days * NANOSECONDS_PER_DAY + view.getBigInt64(at, true));
  }
  return narrow(wideVector(words));
}

/** Months, days and milliseconds. All are meant to be unsigned, but DuckDB writes negative months and days. */
function fromIntervals(bytes: Uint8Array): Vector {
  const parts = [0, 4, 8].map((at) => integersFromBytes(recordPart(bytes, 12, at, at + 4), 32, at < 8));
  return structVector(bytes.length / 12, parts);
}

/** Big-endian two's complement. Undefined if one is past 2^53. */
function smallDecimals({ bytes, starts, ends, length }: BytesVector): Vector | undefined {
  const values = new Float64Array(length);
  let magnitude = 0;
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    let at = starts[row];
    let value = at < end ? (bytes[at++] << 24) >> 24 : 0;
    while (at < end) value = value * 256 + bytes[at++];
    magnitude = Math.max(magnitude, Math.abs(value));
    values[row] = value;
  }
  // Well short of 2^53, as a negative number's last step passes through a greater magnitude.
  return magnitude < 2 ** 52 ? numberVector(magnitude < 2 ** 31 ? new Int32Array(values) : values) : undefined;
}

function wideDecimals({ bytes, starts, ends, length }: BytesVector): Vector {
  const little = new Uint8Array(16 * length);
  for (let row = 0; row < length; row++) {
    const size = ends[row] - starts[row];
    const sign = size > 0 && bytes[starts[row]] > 127 ? 255 : 0;
    for (let i = 0; i < 16; i++) little[16 * row + i] = i < size ? bytes[ends[row] - 1 - i] : sign;
    for (let at = starts[row]; at < ends[row] - 16; at++)
      if (bytes[at] !== sign || (little[16 * row + 15] ^ sign) > 127)
        throw damaged("a decimal has more digits than its type");
  }
  return integersFromWords(reinterpret(little, Int32Array), 4);
}
