// From our types to the footer's schema elements.
import { type ArrowField, childFields } from "../../../columns/arrow/layout.ts";
import { unsupported } from "../../../errors.ts";
import { isInteger, partsOf } from "../../../types/classes.ts";
import type { DecimalType, TickType, Type } from "../../../types/type.ts";
import { Converted, type LogicalType, Physical, Repetition, type SchemaElement } from "../metadata.ts";

type Storage = Omit<SchemaElement, "name">;

/** `stored` is the field in Arrow, which has the names. */
export function schemaElements(type: Type, stored: ArrowField): SchemaElement[] {
  const own = { name: stored.name, repetition: stored.nullable ? Repetition.Optional : Repetition.Required };
  const children = childFields(stored.type);
  switch (type.kind) {
    case "struct":
      if (children.length === 0)
        throw unsupported("a struct without fields in Parquet", { hint: "Leave the column out, or write Arrow." });
      return [
        { ...own, childCount: children.length },
        ...partsOf(type).flatMap((part, i) => schemaElements(part.type, children[i])),
      ];
    case "list":
      return [
        { ...own, childCount: 1, converted: Converted.List, logical: { list: {} } },
        { name: "list", repetition: Repetition.Repeated, childCount: 1 },
        ...schemaElements(type.element, { ...children[0], name: "element" }),
      ];
    case "map": {
      const [key, value] = childFields(children[0].type);
      return [
        { ...own, childCount: 1, converted: Converted.Map, logical: { map: {} } },
        { name: "key_value", repetition: Repetition.Repeated, childCount: 2 },
        ...schemaElements(type.key, key),
        ...schemaElements(type.value, value),
      ];
    }
    default:
      return [{ ...own, ...storageOf(type) }];
  }
}

function storageOf(type: Type): Storage {
  if (isInteger(type)) return integerStorage(Number(type.kind.slice(1)), type.kind.startsWith("i"));
  switch (type.kind) {
    case "boolean":
      return { physical: Physical.Boolean };
    case "fp32":
      return { physical: Physical.Float };
    case "fp64":
      return { physical: Physical.Double };
    case "decimal":
      return decimalStorage(type);
    case "string":
    case "varchar":
    case "fixedchar":
      return { physical: Physical.Bytes, converted: Converted.Utf8, logical: { string: {} } };
    case "binary":
      return { physical: Physical.Bytes };
    case "fixedbinary":
      return { physical: Physical.FixedBytes, width: type.length };
    case "uuid":
      return { physical: Physical.FixedBytes, width: 16, logical: { uuid: {} } };
    case "date":
      return { physical: Physical.Int32, converted: Converted.Date, logical: { date: {} } };
    case "precision_time":
      return { physical: type.precision <= 3 ? Physical.Int32 : Physical.Int64, logical: { time: temporal(type) } };
    case "precision_timestamp":
    case "precision_timestamp_tz": {
      const timestamp = temporal(type);
      const { millis, micros } = timestamp.unit;
      const converted = millis ? Converted.TimestampMillis : micros && Converted.TimestampMicros;
      return { physical: Physical.Int64, converted, logical: { timestamp } };
    }
    // As pyarrow does it: only the Arrow schema in the footer says that these count time.
    case "interval_day":
      return { physical: Physical.Int64 };
    case "interval_year":
    case "interval_compound":
      return { physical: Physical.FixedBytes, width: 12, converted: Converted.Interval };
    default:
      return { physical: Physical.Int32, logical: { null: {} } };
  }
}

function integerStorage(bitWidth: number, isSigned: boolean): Storage {
  const physical = bitWidth === 64 ? Physical.Int64 : Physical.Int32;
  if (isSigned && bitWidth >= 32) return { physical };
  const converted = (isSigned ? Converted.Int8 : Converted.Uint8) + Math.log2(bitWidth / 8);
  return { physical, converted, logical: { integer: { bitWidth, isSigned } } };
}

function decimalStorage({ precision, scale }: DecimalType): Storage {
  const annotation = { converted: Converted.Decimal, precision, scale, logical: { decimal: { precision, scale } } };
  if (precision <= 18) return { ...annotation, physical: precision <= 9 ? Physical.Int32 : Physical.Int64 };
  return { ...annotation, physical: Physical.FixedBytes, width: 16 };
}

function temporal({ kind, precision }: TickType): NonNullable<LogicalType["time"]> {
  const unit = precision <= 3 ? { millis: {} } : precision <= 6 ? { micros: {} } : { nanos: {} };
  return { isUtc: kind === "precision_timestamp_tz", unit };
}
