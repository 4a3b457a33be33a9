import { foreignType, storedDecimalType } from "../../columns/arrow/from-arrow-type.ts";
import { type IntegerKind, simpleType, type Type } from "../../types/type.ts";
import { damaged } from "../damage.ts";
import { Converted, type LogicalType, Physical, type SchemaElement } from "./metadata.ts";

const PHYSICAL_WIDTHS: readonly number[] = [0, 4, 8, 12, 4, 8, 0];

/** The bytes of one value. Booleans and byte arrays have 0. */
export function widthOf({ physical = -1, width = 0, name }: SchemaElement): number {
  if (physical === Physical.FixedBytes && width > 0) return width;
  if (physical in PHYSICAL_WIDTHS) return PHYSICAL_WIDTHS[physical];
  throw damaged(`column ${JSON.stringify(name)} has no valid physical type`);
}

/** An annotation that we do not know, or that does not fit the physical type, leaves the physical type. */
export function leafType(element: SchemaElement, nullable: boolean): Type {
  const logical = element.logical ?? fromConverted(element);
  const { physical, width = 0 } = element;
  const isInteger = physical === Physical.Int32 || physical === Physical.Int64;
  const isBytes = physical === Physical.Bytes || physical === Physical.FixedBytes;
  if (logical.decimal && (isInteger || isBytes))
    return storedDecimalType(logical.decimal.precision, logical.decimal.scale, nullable);
  if (isInteger) return integerType(logical, physical === Physical.Int32 ? 32 : 64, nullable);
  switch (physical) {
    case Physical.Boolean:
      return simpleType("boolean", nullable);
    case Physical.Int96:
      return { kind: "precision_timestamp", precision: 9, nullable };
    case Physical.Float:
      return simpleType("fp32", nullable);
    case Physical.Double:
      return simpleType("fp64", nullable);
    case Physical.Bytes:
      return simpleType(logical.string || logical.enum || logical.json ? "string" : "binary", nullable);
    default:
      if (logical.uuid && width === 16) return simpleType("uuid", nullable);
      if (logical.float16 && width === 2) return simpleType("fp32", nullable);
      if (element.converted === Converted.Interval && width === 12)
        return { kind: "interval_compound", precision: 3, nullable };
      return { kind: "fixedbinary", length: width, nullable };
  }
}

function integerType({ date, time, timestamp, integer }: LogicalType, bits: number, nullable: boolean): Type {
  const unit = (time ?? timestamp)?.unit;
  if (unit) {
    const precision = unit.millis ? 3 : unit.micros ? 6 : unit.nanos ? 9 : undefined;
    if (!precision) return foreignType("unknown_time_unit", nullable);
    const kind = time ? "precision_time" : timestamp?.isUtc ? "precision_timestamp_tz" : "precision_timestamp";
    return { kind, precision, nullable };
  }
  if (date && bits === 32) return simpleType("date", nullable);
  const narrow = bits === 32 && (integer?.bitWidth === 8 || integer?.bitWidth === 16);
  return simpleType(
    `${integer?.isSigned === false ? "u" : "i"}${narrow ? integer.bitWidth : bits}` as IntegerKind,
    nullable,
  );
}

function fromConverted({ converted = -1, precision = 0, scale = 0 }: SchemaElement): LogicalType {
  if (converted >= Converted.Uint8 && converted < Converted.Json)
    return { integer: { bitWidth: 8 << ((converted - Converted.Uint8) % 4), isSigned: converted >= Converted.Int8 } };
  switch (converted) {
    case Converted.Utf8:
    case Converted.Enum:
    case Converted.Json:
      return { string: {} };
    case Converted.Decimal:
      return { decimal: { precision, scale } };
    case Converted.Date:
      return { date: {} };
    case Converted.TimeMillis:
      return { time: { isUtc: true, unit: { millis: {} } } };
    case Converted.TimeMicros:
      return { time: { isUtc: true, unit: { micros: {} } } };
    case Converted.TimestampMillis:
      return { timestamp: { isUtc: true, unit: { millis: {} } } };
    case Converted.TimestampMicros:
      return { timestamp: { isUtc: true, unit: { micros: {} } } };
    default:
      return {};
  }
}
