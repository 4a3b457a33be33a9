import {
  decimalType,
  type Field,
  type IntegerKind,
  MAX_DECIMAL_PRECISION,
  simpleType,
  type Type,
} from "../../types/type.ts";
import {
  type ArrowField,
  type ArrowSchema,
  type ArrowType,
  childFields,
  DIGITS_PER_UNIT,
  EXTENSION_NAME,
  FloatPrecision,
  IntervalUnit,
  TypeId,
  UUID_EXTENSION,
} from "./layout.ts";

export function fieldsFromArrow(schema: ArrowSchema): Field[] {
  return schema.fields.map(fieldFromArrow);
}

/** Stands for a file's type that Substrait has no match for. The table opens, and reading that column is an error. */
export function foreignType(name: string, nullable: boolean): Type {
  return { kind: "user_defined", urn: "extension:org.apache.arrow:types", name, parameters: [], nullable };
}

export function fieldFromArrow({ name, type: arrowType, nullable, metadata }: ArrowField): Field {
  const stored = typeFromArrow(arrowType, nullable);
  const isUuid =
    stored.kind === "fixedbinary" && stored.length === 16 && metadata?.get(EXTENSION_NAME) === UUID_EXTENSION;
  const type = isUuid ? simpleType("uuid", nullable) : stored;
  return metadata?.size ? { name, type, metadata } : { name, type };
}

function typeFromArrow(type: ArrowType, nullable: boolean): Type {
  const precision = (type.unit ?? 0) * DIGITS_PER_UNIT;
  const children = childFields(type).map(fieldFromArrow);
  switch (type.typeId) {
    case TypeId.Null:
      return simpleType("i32", true);
    case TypeId.Bool:
      return simpleType("boolean", nullable);
    case TypeId.Int:
      return simpleType(`${type.isSigned ? "i" : "u"}${type.bitWidth}` as IntegerKind, nullable);
    case TypeId.Float:
      return simpleType(type.precision === FloatPrecision.Double ? "fp64" : "fp32", nullable);
    case TypeId.Decimal:
      return storedDecimalType(type.precision ?? 0, type.scale ?? 0, nullable);
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
    case TypeId.Utf8View:
      return simpleType("string", nullable);
    case TypeId.Binary:
    case TypeId.LargeBinary:
    case TypeId.BinaryView:
      return simpleType("binary", nullable);
    case TypeId.FixedSizeBinary:
      return { kind: "fixedbinary", length: type.byteWidth ?? 0, nullable };
    case TypeId.Date:
      return simpleType("date", nullable);
    case TypeId.Time:
      return { kind: "precision_time", precision, nullable };
    case TypeId.Timestamp:
      return { kind: type.timezone ? "precision_timestamp_tz" : "precision_timestamp", precision, nullable };
    case TypeId.Duration:
      return { kind: "interval_day", precision, nullable };
    case TypeId.Interval:
      if (type.unit === IntervalUnit.YearMonth) return simpleType("interval_year", nullable);
      if (type.unit === IntervalUnit.DayTime) return { kind: "interval_day", precision: 3, nullable };
      return { kind: "interval_compound", precision: 9, nullable };
    case TypeId.Struct:
      return { kind: "struct", fields: children, nullable };
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.FixedSizeList:
    case TypeId.ListView:
    case TypeId.LargeListView:
      return { kind: "list", element: children[0].type, nullable };
    case TypeId.Map: {
      const [key, value] = childFields(childFields(type)[0].type).map(fieldFromArrow);
      return { kind: "map", key: key.type, value: value.type, nullable };
    }
    case TypeId.Dictionary:
      return typeFromArrow(type.dictionary as ArrowType, nullable);
    case TypeId.RunEndEncoded:
      return { ...children[1].type, nullable: nullable || children[1].type.nullable };
    default:
      return foreignType(type.typeId === TypeId.Union ? "union" : `type_${type.typeId}`, nullable);
  }
}

/** Files may have more digits than Substrait allows, or a negative scale. */
export function storedDecimalType(precision: number, scale: number, nullable: boolean): Type {
  const digits = Math.max(precision, scale);
  if (scale >= 0 && digits >= 1 && digits <= MAX_DECIMAL_PRECISION) return decimalType(digits, scale, nullable);
  return foreignType(`decimal_${precision}_${scale < 0 ? `minus_${-scale}` : scale}`, nullable);
}
