// The only module that loads apache-arrow.
import * as arrow from "apache-arrow";
import type { Field } from "../../types/type.ts";
import { reinterpret } from "../fixed-width.ts";
import type { Batch } from "../vector.ts";
import { type ArrowData, type ArrowField, type ArrowType, childFields, TypeId } from "./layout.ts";
import { arrowColumns } from "./to-arrow-data.ts";
import { arrowFields } from "./to-arrow-type.ts";

export function schemaToArrow(fields: readonly Field[], metadata?: ReadonlyMap<string, string>): arrow.Schema {
  return new arrow.Schema(arrowFields(fields).map(libraryField), new Map(metadata));
}

/** `schema` is what `schemaToArrow` made of `fields`. */
export function batchToArrow(batch: Batch, fields: readonly Field[], schema: arrow.Schema): arrow.RecordBatch {
  const children = arrowColumns(batch, fields, schema.fields).map(libraryData);
  const type = new arrow.Struct(schema.fields);
  return new arrow.RecordBatch(schema, arrow.makeData({ type, length: batch.length, nullCount: 0, children }));
}

function libraryField({ name, type, nullable, metadata }: ArrowField): arrow.Field {
  return new arrow.Field(name, libraryType(type), nullable, new Map(metadata));
}

function libraryType(type: ArrowType): arrow.DataType {
  const { bitWidth = 0, precision = 0, unit = 0 } = type;
  const children = childFields(type).map(libraryField);
  switch (type.typeId) {
    case TypeId.Bool:
      return new arrow.Bool();
    case TypeId.Int:
      return new arrow.Int(type.isSigned ?? true, bitWidth as 8 | 16 | 32 | 64);
    case TypeId.Float:
      return new arrow.Float(precision);
    case TypeId.Decimal:
      return new arrow.Decimal(type.scale ?? 0, precision, bitWidth);
    case TypeId.Utf8:
      return new arrow.Utf8();
    case TypeId.Binary:
      return new arrow.Binary();
    case TypeId.FixedSizeBinary:
      return new arrow.FixedSizeBinary(type.byteWidth ?? 0);
    case TypeId.Date:
      return new arrow.DateDay();
    case TypeId.Time:
      return new arrow.Time(unit, bitWidth as 32 | 64);
    case TypeId.Timestamp:
      return new arrow.Timestamp(unit, type.timezone);
    case TypeId.Duration:
      return new arrow.Duration(unit);
    case TypeId.Interval:
      return new arrow.Interval(unit);
    case TypeId.Struct:
      return new arrow.Struct(children);
    case TypeId.List:
      return new arrow.List(children[0]);
    case TypeId.FixedSizeList:
      return new arrow.FixedSizeList(type.listSize ?? 0, children[0]);
    case TypeId.Map:
      return new arrow.Map_(children[0]);
    default:
      return new arrow.Null();
  }
}

function libraryData(data: ArrowData): arrow.Data {
  const type = data.type as arrow.DataType;
  const values = data.values && reinterpret(data.values, type.ArrayType);
  const buffers = [data.valueOffsets, values, data.nullBitmap ?? new Uint8Array(0)];
  return new arrow.Data(type, 0, data.length, data.nullCount, buffers as never, data.children.map(libraryData));
}
