// Casts to and from text and binary. A fixedchar is not padded, so that it compares as it was stored.
import { encodeText, plainBytes } from "../../columns/bytes.ts";
import type { Vector } from "../../columns/vector.ts";
import { UUID_BYTES } from "../../types/build-type.ts";
import { floorDivide, ticksPerDay } from "../../types/calendar.ts";
import { isBinary, isFloat, isInteger, isText, isTimestamp, valueClassOf } from "../../types/classes.ts";
import { parseTimestamp } from "../../types/datetime-text.ts";
import { parseDecimal } from "../../types/decimal-text.ts";
import { formatValue } from "../../types/format-value.ts";
import { parseValue } from "../../types/parse-value.ts";
import { decimalType, MAX_DECIMAL_PRECISION, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { fitter } from "../numeric/exact.ts";
import { type Conversion, UNCHANGED } from "./conversion.ts";

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function maxLength(type: Type): number {
  if (type.kind === "uuid") return UUID_BYTES;
  return "length" in type ? type.length : Number.POSITIVE_INFINITY;
}

export function toText(from: Type, to: Type): Conversion {
  const limit = maxLength(to);
  if (isText(from)) return maxLength(from) <= limit ? UNCHANGED : truncation(limit);
  return {
    convert(value: Value): Value | undefined {
      const text = isBinary(from) ? decode(value as Uint8Array) : sqlText(from, value);
      return text === undefined ? undefined : parseValue(to, text);
    },
  };
}

/** SQL cuts text that is too long for the type it is cast to. */
function truncation(limit: number): Conversion {
  return {
    convert: (value) => ((value as string).length <= limit ? value : [...(value as string)].slice(0, limit).join("")),
    keeps(vector: Vector): boolean {
      if (vector.kind !== "bytes" && vector.kind !== "dictionary") return false;
      const { starts, ends } = plainBytes(vector);
      for (let row = 0; row < starts.length; row++) if (ends[row] - starts[row] > limit) return false;
      return true;
    },
  };
}

function decode(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** As SQL engines write values: a whole float has a fraction, and a space parts a date from its time. */
function sqlText(type: Type, value: Value): string {
  const text = formatValue(type, value);
  if (isFloat(type)) return /^-?\d+$/.test(text) ? `${text}.0` : text;
  return isTimestamp(type) ? text.replace("T", " ").replace("Z", "+00") : text;
}

export function fromText(to: Type): Conversion | undefined {
  if (isBinary(to)) {
    const { convert } = bytesConversion(to);
    return { convert: (value) => convert(encodeText(value as string)) };
  }
  if (to.kind === "struct" || valueClassOf(to) === "list" || valueClassOf(to) === "opaque") return undefined;
  return { convert: (value) => parseValue(to, value as string) ?? parseFiner(to, (value as string).trim()) };
}

/** Text may say more than the type keeps: a fraction for an integer, or a time for a date. */
function parseFiner(type: Type, text: string): Value | undefined {
  const units = isInteger(type) ? parseDecimal(text, decimalType(MAX_DECIMAL_PRECISION, 0)) : undefined;
  const seconds = type.kind === "date" ? parseTimestamp(text, 0) : undefined;
  const counted = seconds === undefined ? units : floorDivide(seconds, ticksPerDay(0));
  return counted === undefined ? undefined : fitter(type, () => undefined)(counted);
}

export function bytesConversion(to: Type): Conversion {
  if (to.kind === "binary") return UNCHANGED;
  return { convert: (value) => ((value as Uint8Array).length === maxLength(to) ? value : undefined) };
}
