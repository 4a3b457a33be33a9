import { dataError, unsupported } from "../../errors.ts";
import { itemTypeOf, partsOf } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import type { Field, TickType, Type } from "../../types/type.ts";
import { countSet, packBits } from "../bitmap.ts";
import { allocateBytes, copyBytes, packBytes, plainBytes } from "../bytes.ts";
import { packItems } from "../concat.ts";
import { gatherOrNull } from "../gather.ts";
import { inColumn } from "../in-column.ts";
import { bothValid, hasNull, withValidity } from "../validity.ts";
import type { Batch, BytesVector, ListVector, NumberVector, StructVector, Vector } from "../vector.ts";
import {
  type ArrowData,
  type ArrowField,
  type ArrowType,
  childFields,
  DIGITS_PER_UNIT,
  FloatPrecision,
  TypeId,
} from "./layout.ts";
import { packIntegers, packIntervals, rescaleTicks } from "./to-arrow-numbers.ts";

type Buffers = Partial<Pick<ArrowData, "values" | "valueOffsets" | "children">>;

/** A batch's columns in Arrow's layout. `stored` is what `arrowFields` made of `fields`. */
export function arrowColumns(batch: Batch, fields: readonly Field[], stored: readonly ArrowField[]): ArrowData[] {
  return stored.map(({ name, type }, i) => inColumn(name, () => arrowData(batch.columns[i], fields[i].type, type)));
}

export function arrowData(vector: Vector, type: Type, stored: ArrowType): ArrowData {
  const { length, valid } = vector;
  const nullCount = valid ? length - countSet(valid) : 0;
  if (stored.typeId === TypeId.Null && nullCount < length)
    throw unsupported(`a result of type ${formatType(type)}`, { hint: "Arrow has no such type. Cast the column." });
  const nullBitmap = valid && nullCount > 0 ? packBits(valid) : undefined;
  return { type: stored, length, offset: 0, nullCount, nullBitmap, children: [], ...buffersOf(vector, type, stored) };
}

function buffersOf(vector: Vector, type: Type, stored: ArrowType): Buffers {
  const { bitWidth = 64, unit = 0 } = stored;
  const numbers = vector as NumberVector;
  const children = childFields(stored);
  switch (stored.typeId) {
    case TypeId.Bool:
      return { values: packBits(numbers.values) };
    case TypeId.Int:
    case TypeId.Decimal:
      return { values: packIntegers(numbers, bitWidth) };
    case TypeId.Float:
      if (stored.precision === FloatPrecision.Single) return { values: new Float32Array(numbers.values) };
      return { values: numbers.values instanceof Float64Array ? numbers.values : new Float64Array(numbers.values) };
    case TypeId.Date:
      return { values: packIntegers(numbers, 32) };
    case TypeId.Time:
    case TypeId.Timestamp:
    case TypeId.Duration:
      return {
        values: packIntegers(rescaleTicks(numbers, (type as TickType).precision, unit * DIGITS_PER_UNIT), bitWidth),
      };
    case TypeId.Interval:
      return { values: packIntervals(vector, (type as TickType).precision) };
    case TypeId.Utf8:
    case TypeId.Binary: {
      const { bytes, offsets } = packBytes([emptyNulls(plainBytes(vector as BytesVector))]);
      return { values: bytes, valueOffsets: offsets };
    }
    case TypeId.FixedSizeBinary:
      return { values: packFixedBytes(plainBytes(vector as BytesVector), stored.byteWidth ?? 0) };
    case TypeId.Struct:
      return {
        children: partsOf(type).map((part, i) => memberData(vector as StructVector, i, part.type, children[i])),
      };
    case TypeId.List:
    case TypeId.Map: {
      const { items, offsets } = packItems([emptyNulls(vector as ListVector)]);
      if (stored.typeId === TypeId.Map && hasNull((items as StructVector).fields[0]))
        throw dataError("a map has a null key", { hint: "Arrow and Parquet cannot store one. Use a list of structs." });
      return { valueOffsets: offsets, children: [arrowData(items, itemTypeOf(type), children[0].type)] };
    }
    case TypeId.FixedSizeList:
      return {
        children: [
          arrowData(fixedItems(vector as ListVector, stored.listSize ?? 0), itemTypeOf(type), children[0].type),
        ],
      };
    default:
      return {};
  }
}

/** A member means nothing in the rows where its struct is null. A required one must not show those as nulls. */
function memberData({ fields, valid }: StructVector, index: number, type: Type, stored: ArrowField): ArrowData {
  const data = arrowData(withValidity(fields[index], bothValid(fields[index].valid, valid)), type, stored.type);
  const onlyInherited = valid && !stored.nullable && data.nullCount === valid.length - countSet(valid);
  return onlyInherited ? { ...data, nullCount: 0, nullBitmap: undefined } : data;
}

/** What lies in the slot of a null must not reach the output. */
function emptyNulls<V extends BytesVector | ListVector>(vector: V): V {
  const { starts, valid } = vector;
  if (!valid) return vector;
  const ends = vector.ends.slice();
  for (let row = 0; row < ends.length; row++) if (valid[row] === 0) ends[row] = starts[row];
  return { ...vector, ends };
}

function checkSizes({ starts, ends, valid }: BytesVector | ListVector, size: number): void {
  for (let row = 0; row < starts.length; row++) {
    if (valid?.[row] === 0 || ends[row] - starts[row] === size) continue;
    throw dataError(`a value has length ${ends[row] - starts[row]}, but its type says ${size}`);
  }
}

function packFixedBytes(vector: BytesVector, width: number): Uint8Array {
  checkSizes(vector, width);
  const { bytes, starts, ends, valid, length } = vector;
  const packed = allocateBytes(width * length);
  for (let row = 0; row < length; row++)
    if (valid?.[row] !== 0) copyBytes(bytes, starts[row], ends[row], packed, row * width);
  return packed;
}

function fixedItems(vector: ListVector, size: number): Vector {
  checkSizes(vector, size);
  const { items, starts, valid, length } = vector;
  const rows = new Int32Array(size * length).fill(-1);
  for (let row = 0; row < length; row++)
    if (valid?.[row] !== 0) for (let i = 0; i < size; i++) rows[row * size + i] = starts[row] + i;
  return gatherOrNull(items, rows);
}
