import { ticksPerDay } from "./calendar.ts";
import { INTEGER_RANGES, isInteger, isText, valueClassOf } from "./classes.ts";
import { parseDate, parseTime, parseTimestamp } from "./datetime-text.ts";
import { parseDecimal } from "./decimal-text.ts";
import { parseFp32, parseFp64 } from "./float-text.ts";
import { parseInterval } from "./interval-text.ts";
import type { IntegerKind, Type } from "./type.ts";
import type { Value } from "./value.ts";

const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "t", "yes", "y", "1"].map((word) => [word, true] as const),
  ...["false", "f", "no", "n", "0"].map((word) => [word, false] as const),
]);

const INTEGER = /^[+-]?0*\d{1,20}$/;
const HEX = /^(?:0x|\\x)?([\da-f]*)$/i;
const UUID = /^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;

/**
 * Reads a scalar as `formatValue` writes it, and the usual variants. Undefined if the text is no value of the type, or
 * out of its range. Space around anything but text is ignored. Digits that the type cannot hold are rounded off a
 * decimal or float, and cut off a time.
 */
export function parseValue(type: Type, text: string): Value | undefined {
  if (!isText(type)) return parseTrimmed(type, text.trim());
  return "length" in type && text.length > type.length && [...text].length > type.length ? undefined : text;
}

function parseTrimmed(type: Type, text: string): Value | undefined {
  switch (type.kind) {
    case "boolean":
      return BOOLEANS.get(text.toLowerCase());
    case "fp32":
      return parseFp32(text);
    case "fp64":
      return parseFp64(text);
    case "decimal":
      return parseDecimal(text, type);
    case "date": {
      const days = parseDate(text);
      return days !== undefined && days === (days | 0) ? days : undefined;
    }
    case "precision_time":
      return parseTime(text, type.precision);
    case "precision_timestamp":
    case "precision_timestamp_tz": {
      const ticks = parseTimestamp(text, type.precision);
      return ticks !== undefined && fits(ticks, "i64") ? ticks : undefined;
    }
    case "interval_year":
    case "interval_day":
    case "interval_compound":
      return parseIntervalValue(type, text);
    case "binary":
      return parseHex(text);
    case "fixedbinary": {
      const bytes = parseHex(text);
      return bytes?.length === type.length ? bytes : undefined;
    }
    case "uuid":
      return UUID.test(text) ? parseHex(text.replaceAll("-", "")) : undefined;
    default: {
      if (!isInteger(type) || !INTEGER.test(text)) return undefined;
      const value = BigInt(text);
      if (!fits(value, type.kind)) return undefined;
      return valueClassOf(type) === "bigint" ? value : Number(value);
    }
  }
}

function fits(value: bigint, kind: IntegerKind): boolean {
  const [least, greatest] = INTEGER_RANGES[kind];
  return value >= least && value <= greatest;
}

function parseIntervalValue(type: Type, text: string): Value | undefined {
  const precision = "precision" in type ? type.precision : 0;
  const interval = parseInterval(text, precision);
  if (!interval || !fits(interval.months, "i32")) return undefined;
  const { months, days, ticks } = interval;
  if (type.kind === "interval_year") return days === 0n && ticks === 0n ? Number(months) : undefined;
  if (type.kind === "interval_compound")
    return fits(days, "i32") && fits(ticks, "i64") ? [Number(months), Number(days), ticks] : undefined;
  const total = days * ticksPerDay(precision) + ticks;
  return months === 0n && (fits(total, "i64") || fits(total / ticksPerDay(precision), "i32")) ? total : undefined;
}

function parseHex(text: string): Uint8Array | undefined {
  const digits = HEX.exec(text)?.[1];
  if (digits === undefined || digits.length % 2 === 1) return undefined;
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}
