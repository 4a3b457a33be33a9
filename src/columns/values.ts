// Between vectors and exact values, a row at a time. This is the general road, not the fast one.
import { unsupported } from "../errors.ts";
import { isFloat, itemTypeOf, partsOf, valueClassOf } from "../types/classes.ts";
import { formatType } from "../types/format-type.ts";
import type { Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import { allocateBytes, bytesFromOffsets, copyBytes, decodeText, encodeText } from "./bytes.ts";
import { gather } from "./gather.ts";
import { type BytesVector, listVector, numberVector, structVector, type Vector, wideVector } from "./vector.ts";
import { setWide, wideAt } from "./wide.ts";

export type ValueReader = (row: number) => Value;

export function valueReader(vector: Vector, type: Type): ValueReader {
  const read = presentValueReader(vector, type);
  const { valid } = vector;
  return valid ? (row) => (valid[row] === 1 ? read(row) : null) : read;
}

export function valuesOf(vector: Vector, type: Type): Value[] {
  const read = valueReader(vector, type);
  return Array.from({ length: vector.length }, (_, row) => read(row));
}

function presentValueReader(vector: Vector, type: Type): ValueReader {
  switch (vector.kind) {
    case "number": {
      const { values } = vector;
      if (type.kind === "boolean") return (row) => values[row] !== 0;
      if (valueClassOf(type) === "bigint") return (row) => BigInt(values[row]);
      // Integer arithmetic in doubles can leave a -0 behind.
      return isFloat(type) ? (row) => values[row] : (row) => values[row] + 0;
    }
    case "wide":
      return (row) => wideAt(vector.words, row);
    case "bytes": {
      const { bytes, starts, ends } = vector;
      if (valueClassOf(type) === "text") return (row) => decodeText(bytes, starts[row], ends[row]);
      return (row) => bytes.subarray(starts[row], ends[row]);
    }
    case "dictionary": {
      const entry = presentValueReader(vector.entries, type);
      return (row) => entry(vector.codes[row]);
    }
    case "struct": {
      const fields = partsOf(type).map((part, i) => valueReader(vector.fields[i], part.type));
      return (row) => fields.map((field) => field(row));
    }
    case "list": {
      const { starts, ends } = vector;
      const item = valueReader(vector.items, itemTypeOf(type));
      return (row) => Array.from({ length: ends[row] - starts[row] }, (_, i) => item(starts[row] + i));
    }
  }
}

export function vectorFromValues(type: Type, values: readonly Value[]): Vector {
  const valid = values.includes(null) ? Uint8Array.from(values, (value) => Number(value !== null)) : undefined;
  switch (valueClassOf(type)) {
    case "boolean":
    case "number":
    case "bigint":
      return numbersFromValues(values as readonly (number | bigint | boolean | null)[], isFloat(type), valid);
    case "text":
      return textFromValues(values as readonly (string | null)[], valid);
    case "bytes":
      return bytesFromValues(values as readonly (Uint8Array | null)[], valid);
    case "struct": {
      const rows = values as readonly (readonly Value[] | null)[];
      const fields = partsOf(type).map((part, i) =>
        vectorFromValues(
          part.type,
          rows.map((row) => row?.[i] ?? null),
        ),
      );
      return structVector(values.length, fields, valid);
    }
    case "list": {
      const rows = values as readonly (readonly Value[] | null)[];
      const offsets = offsetsOf(rows);
      const items = vectorFromValues(
        itemTypeOf(type),
        rows.flatMap((row) => row ?? []),
      );
      return listVector(items, offsets.subarray(0, rows.length), offsets.subarray(1), valid);
    }
    case "opaque":
      if (values.every((value) => value === null)) return numberVector(new Int32Array(values.length), valid);
      throw unsupported(`values of type ${formatType(type)}`, { hint: "Use one of Substrait's own types." });
  }
}

/** One value, `length` times. */
export function constantVector(type: Type, value: Value, length: number): Vector {
  return gather(vectorFromValues(type, [value]), new Int32Array(length));
}

function numbersFromValues(
  values: readonly (number | bigint | boolean | null)[],
  float: boolean,
  valid?: Uint8Array,
): Vector {
  const doubles = new Float64Array(values.length);
  let magnitude = 0;
  for (let row = 0; row < values.length; row++) {
    doubles[row] = Number(values[row]);
    magnitude = Math.max(magnitude, Math.abs(doubles[row]));
  }
  if (float) return numberVector(doubles, valid);
  if (magnitude <= Number.MAX_SAFE_INTEGER)
    return numberVector(magnitude < 2 ** 31 ? new Int32Array(doubles) : doubles, valid);
  const words = new BigInt64Array(2 * values.length);
  for (let row = 0; row < values.length; row++) setWide(words, row, BigInt(values[row] ?? 0));
  return wideVector(words, valid);
}

function textFromValues(values: readonly (string | null)[], valid?: Uint8Array): BytesVector {
  const offsets = offsetsOf(values);
  const bytes = allocateBytes(values.reduce((size, text) => size + (text?.length ?? 0), 0));
  let seen = 0;
  for (let row = 0, at = 0; row < values.length && seen < 128; row++) {
    const text = values[row] ?? "";
    for (let i = 0; i < text.length; i++) {
      seen |= text.charCodeAt(i);
      bytes[at++] = text.charCodeAt(i);
    }
  }
  if (seen < 128) return bytesFromOffsets(bytes, offsets, valid);
  return bytesFromValues(
    values.map((text) => encodeText(text ?? "")),
    valid,
  );
}

function bytesFromValues(values: readonly (Uint8Array | null)[], valid?: Uint8Array): BytesVector {
  const offsets = offsetsOf(values);
  const bytes = allocateBytes(values.reduce((size, value) => size + (value?.length ?? 0), 0));
  for (const [row, value] of values.entries()) if (value) copyBytes(value, 0, value.length, bytes, offsets[row]);
  return bytesFromOffsets(bytes, offsets, valid);
}

function offsetsOf(values: readonly ({ readonly length: number } | null)[]): Int32Array {
  const offsets = new Int32Array(values.length + 1);
  for (let row = 0; row < values.length; row++) offsets[row + 1] = offsets[row] + (values[row]?.length ?? 0);
  return offsets;
}
