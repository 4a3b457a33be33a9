import { ticksPerDay } from "./calendar.ts";
import { isText } from "./classes.ts";
import { formatDate, formatTime, formatTimestamp } from "./datetime-text.ts";
import { formatDecimal } from "./decimal-text.ts";
import { formatFp32, formatFp64 } from "./float-text.ts";
import { formatInterval } from "./interval-text.ts";
import type { Field, Type } from "./type.ts";
import type { Payload, Structure, Value } from "./value.ts";

/**
 * A value as text, exactly: `parseValue` reads every scalar back. Dates, times and intervals are in ISO 8601 and
 * binary is in hexadecimal. Text is as it is, but quoted inside a list, map or struct.
 */
export function formatValue(type: Type, value: Value): string {
  if (value === null) return "null";
  switch (type.kind) {
    case "fp32":
      return formatFp32(Math.fround(value as number));
    case "fp64":
      return formatFp64(value as number);
    case "decimal":
      return formatDecimal(value as bigint, type.scale);
    case "date":
      return formatDate(value as number);
    case "precision_time":
      return formatTime(value as bigint, type.precision);
    case "precision_timestamp":
      return formatTimestamp(value as bigint, type.precision);
    case "precision_timestamp_tz":
      return `${formatTimestamp(value as bigint, type.precision)}Z`;
    case "interval_year":
      return formatInterval({ months: BigInt(value as number), days: 0n, ticks: 0n }, 0, "P0M");
    case "interval_day": {
      const [ticks, day] = [value as bigint, ticksPerDay(type.precision)];
      return formatInterval({ months: 0n, days: ticks / day, ticks: ticks % day }, type.precision);
    }
    case "interval_compound": {
      const [months, days, ticks] = (value as readonly (number | bigint)[]).map(BigInt);
      return formatInterval({ months, days, ticks }, type.precision);
    }
    case "binary":
    case "fixedbinary":
      return formatHex(value as Uint8Array);
    case "uuid":
      return formatHex(value as Uint8Array).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
    case "list":
      return `[${(value as readonly Value[]).map((item) => formatPart(type.element, item)).join(", ")}]`;
    case "map": {
      const entries = value as readonly (readonly Value[])[];
      return `{${entries.map(([key, item]) => `${formatPart(type.key, key)}: ${formatPart(type.value, item)}`).join(", ")}}`;
    }
    case "struct":
      return formatStruct(type.fields, value as readonly Value[]);
    case "user_defined":
      return formatUserDefined(value as Payload | Structure);
    default:
      return String(value);
  }
}

function formatPart(type: Type, value: Value): string {
  return isText(type) ? JSON.stringify(value) : formatValue(type, value);
}

function formatStruct(fields: readonly Field[], values: readonly Value[]): string {
  const parts = fields.map(({ name, type }, i) => `${name && `${name}: `}${formatPart(type, values[i])}`);
  return `{${parts.join(", ")}}`;
}

function formatUserDefined(value: Payload | Structure): string {
  if ("typeUrl" in value) return `${value.typeUrl}(${formatHex(value.bytes)})`;
  return `{${value.fields.map((field) => formatPart(field.type, field.value)).join(", ")}}`;
}

const HEX_DIGITS = "0123456789abcdef";

function formatHex(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += HEX_DIGITS[byte >> 4] + HEX_DIGITS[byte & 15];
  return text;
}
