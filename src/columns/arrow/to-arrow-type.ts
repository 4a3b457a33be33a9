import { uniqueNames } from "../../types/names.ts";
import type { Field, TickType, Type } from "../../types/type.ts";
import {
  type ArrowField,
  type ArrowType,
  DateUnit,
  DIGITS_PER_UNIT,
  EXTENSION_METADATA,
  EXTENSION_NAME,
  FloatPrecision,
  IntervalUnit,
  TypeId,
  UUID_EXTENSION,
} from "./layout.ts";

const NANOSECONDS = 3;
const UUID_METADATA: ReadonlyMap<string, string> = new Map([
  [EXTENSION_NAME, UUID_EXTENSION],
  [EXTENSION_METADATA, ""],
]);

/** Names are made unique, since apache-arrow mixes up the types of fields that share one. */
export function arrowFields(fields: readonly Field[]): ArrowField[] {
  const names = uniqueNames(fields.map((field) => field.name));
  return fields.map((field, i) => arrowField({ ...field, name: names[i] }));
}

function arrowField({ name, type, metadata }: Field): ArrowField {
  const stored = arrowType(type);
  const listSize = type.kind === "list" && metadata && tensorSize(metadata);
  return {
    name,
    type: listSize ? { ...stored, typeId: TypeId.FixedSizeList, listSize } : stored,
    nullable: type.nullable || stored.typeId === TypeId.Null,
    metadata: type.kind === "uuid" ? new Map([...(metadata ?? []), ...UUID_METADATA]) : metadata,
  };
}

/** Readers refuse Arrow's tensor extension type on anything but a list of fixed size. */
function tensorSize(metadata: ReadonlyMap<string, string>): number | undefined {
  if (metadata.get(EXTENSION_NAME) !== "arrow.fixed_shape_tensor") return undefined;
  const shape = /"shape"\s*:\s*\[([\d\s,]+)\]/.exec(metadata.get(EXTENSION_METADATA) ?? "");
  return shape?.[1].split(",").reduce((size, extent) => size * Number(extent), 1);
}

/** The coarsest unit that holds the type's ticks, or else the finest that there is. */
function unitOf({ precision }: TickType): number {
  return Math.min(Math.ceil(precision / DIGITS_PER_UNIT), NANOSECONDS);
}

function arrowType(type: Type): ArrowType {
  switch (type.kind) {
    case "boolean":
      return { typeId: TypeId.Bool };
    case "i8":
    case "i16":
    case "i32":
    case "i64":
    case "u8":
    case "u16":
    case "u32":
    case "u64":
      return { typeId: TypeId.Int, bitWidth: Number(type.kind.slice(1)), isSigned: type.kind[0] === "i" };
    case "fp32":
      return { typeId: TypeId.Float, precision: FloatPrecision.Single };
    case "fp64":
      return { typeId: TypeId.Float, precision: FloatPrecision.Double };
    case "decimal":
      return { typeId: TypeId.Decimal, precision: type.precision, scale: type.scale, bitWidth: 128 };
    case "string":
    case "varchar":
    case "fixedchar":
      return { typeId: TypeId.Utf8 };
    case "binary":
      return { typeId: TypeId.Binary };
    case "fixedbinary":
      return { typeId: TypeId.FixedSizeBinary, byteWidth: type.length };
    case "uuid":
      return { typeId: TypeId.FixedSizeBinary, byteWidth: 16 };
    case "date":
      return { typeId: TypeId.Date, unit: DateUnit.Day };
    case "precision_time":
      return { typeId: TypeId.Time, unit: unitOf(type), bitWidth: type.precision <= 3 ? 32 : 64 };
    case "precision_timestamp":
      return { typeId: TypeId.Timestamp, unit: unitOf(type) };
    case "precision_timestamp_tz":
      return { typeId: TypeId.Timestamp, unit: unitOf(type), timezone: "UTC" };
    case "interval_day":
      return { typeId: TypeId.Duration, unit: unitOf(type) };
    // Arrow has an interval of months alone, but pyarrow cannot open a column of it.
    case "interval_year":
    case "interval_compound":
      return { typeId: TypeId.Interval, unit: IntervalUnit.MonthDayNano };
    case "struct":
      return {
        typeId: TypeId.Struct,
        children: arrowFields(type.fields.map((field, i) => ({ ...field, name: field.name || `f${i}` }))),
      };
    case "list":
      return { typeId: TypeId.List, children: [arrowField({ name: "item", type: type.element })] };
    case "map": {
      const key = { ...arrowField({ name: "key", type: type.key }), nullable: false };
      const entry = { typeId: TypeId.Struct, children: [key, arrowField({ name: "value", type: type.value })] };
      return { typeId: TypeId.Map, children: [{ name: "entries", type: entry, nullable: false }] };
    }
    case "func":
    case "user_defined":
    case "unknown":
      return { typeId: TypeId.Null };
  }
}
