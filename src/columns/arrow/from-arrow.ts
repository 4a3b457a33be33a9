import { dataError, type SubstraitError, unsupported } from "../../errors.ts";
import { itemTypeOf, partsOf } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import type { Field, Type } from "../../types/type.ts";
import { unpackBits } from "../bitmap.ts";
import { bytesFromOffsets } from "../bytes.ts";
import { concat } from "../concat.ts";
import { bytesOf, fixedBytes, floatsFromBytes, integersFromBytes, strides } from "../fixed-width.ts";
import { gather } from "../gather.ts";
import { inColumn } from "../in-column.ts";
import { constantVector } from "../values.ts";
import { type Batch, listVector, numberVector, structVector, type Vector } from "../vector.ts";
import { type ArrowRows, damagedArray, elements, positions, rowOffsets, valueBytes } from "./buffers.ts";
import { fromDictionary, fromViews, runOfEachRow } from "./from-arrow-encoded.ts";
import { datesFromArrow, decimalsFromArrow, intervalsFromArrow } from "./from-arrow-numbers.ts";
import { type ArrowBatch, type ArrowData, type ArrowDictionary, TypeId } from "./layout.ts";

/** The fields at the positions `columns`, by default all. `fields` is what `fieldsFromArrow` made of the schema. */
export function batchFromArrow(
  { data }: ArrowBatch,
  fields: readonly Field[],
  columns: readonly number[] = fields.map((_, i) => i),
): Batch {
  return {
    length: data.length,
    columns: columns.map((i) => columnFromArrow(data.children[i], fields[i], 0, data.length)),
  };
}

export function columnFromArrow(data: ArrowData, field: Field, start: number, end: number): Vector {
  return inColumn(field.name, () => vectorFromArrow(data, field.type, start, end));
}

export function unreadableType(type: Type): SubstraitError {
  return unsupported(`data of type ${formatType(type)}`, {
    hint: "Substrait has no type that holds it exactly. Leave the column out, or store it as another type.",
  });
}

/** The rows from `start` up to `end`. `type` is what `fieldsFromArrow` gave. Buffers are shared where they can be. */
export function vectorFromArrow(data: ArrowData, type: Type, start = 0, end: number = data.length): Vector {
  if (type.kind === "user_defined") throw unreadableType(type);
  if (end > data.length) throw damagedArray("an array has fewer rows than its parent");
  const length = end - start;
  if (length === 0 || data.type.typeId === TypeId.Null) return constantVector(type, null, length);
  const valid = validityOf(data, start, length);
  if (valid && !valid.includes(1)) return constantVector(type, null, length);
  return convert({ data, start, length, valid }, type);
}

function validityOf(data: ArrowData, start: number, length: number): Uint8Array | undefined {
  if (!data.nullBitmap?.length || data.nullCount === 0) return undefined;
  const valid = bitsOf(data.nullBitmap, data.offset + start, length);
  return valid.includes(0) ? valid : undefined;
}

function bitsOf(bitmap: ArrayBufferView | undefined, start: number, length: number): Uint8Array {
  return unpackBits(elements(bitmap, 1, 0, Math.ceil((start + length) / 8)), start, length);
}

function convert(rows: ArrowRows, type: Type): Vector {
  const { data, start, length, valid } = rows;
  const { typeId, bitWidth = 64, byteWidth = 0, listSize = 0, precision = 0 } = data.type;
  switch (typeId) {
    case TypeId.Bool:
      return numberVector(new Int32Array(bitsOf(data.values, data.offset + start, length)), valid);
    case TypeId.Int:
    case TypeId.Time:
    case TypeId.Timestamp:
    case TypeId.Duration:
      return integersFromBytes(valueBytes(rows, bitWidth / 8), bitWidth, data.type.isSigned ?? true, valid);
    case TypeId.Float:
      return floatsFromBytes(valueBytes(rows, 2 << precision), 16 << precision, valid);
    case TypeId.Decimal:
      return decimalsFromArrow(rows);
    case TypeId.Date:
      return datesFromArrow(rows);
    case TypeId.Interval:
      return intervalsFromArrow(rows);
    case TypeId.Utf8:
    case TypeId.Binary:
      return fromOffsetBytes(rows, 4);
    case TypeId.LargeUtf8:
    case TypeId.LargeBinary:
      return fromOffsetBytes(rows, 8);
    case TypeId.Utf8View:
    case TypeId.BinaryView:
      return fromViews(rows);
    case TypeId.FixedSizeBinary:
      return fixedBytes(valueBytes(rows, byteWidth), byteWidth, length, valid);
    case TypeId.Struct: {
      const fields = partsOf(type).map((part, i) =>
        vectorFromArrow(data.children[i], part.type, start, start + length),
      );
      return structVector(length, fields, valid);
    }
    case TypeId.List:
    case TypeId.Map:
    case TypeId.LargeList: {
      const offsets = rowOffsets(rows, typeId === TypeId.LargeList ? 8 : 4, data.children[0].length);
      return fromList(rows, type, offsets[0], fromZero(offsets));
    }
    case TypeId.FixedSizeList:
      if (length * listSize >= 2 ** 31) throw damagedArray("a list has more than 2^31 items");
      return fromList(rows, type, start * listSize, strides(listSize, length));
    case TypeId.ListView:
    case TypeId.LargeListView:
      return fromListView(rows, type, typeId === TypeId.ListView ? 4 : 8);
    case TypeId.Dictionary:
      return fromDictionary(rows, entriesOf(data.dictionary, type));
    case TypeId.RunEndEncoded: {
      const runs = runOfEachRow(rows);
      const first = runs[0];
      const values = vectorFromArrow(data.children[1], type, first, runs[length - 1] + 1);
      return gather(
        values,
        runs.map((run) => run - first),
      );
    }
    default:
      throw dataError("a batch's types differ from those of the table's schema", {
        hint: "Give all batches one schema.",
      });
  }
}

function fromOffsetBytes(rows: ArrowRows, offsetWidth: number): Vector {
  const bytes = bytesOf(rows.data.values ?? new Uint8Array(0));
  const offsets = rowOffsets(rows, offsetWidth, bytes.length);
  // Only these rows' bytes, as sharing a vector with a thread copies all that it has.
  return bytesFromOffsets(bytes.subarray(offsets[0], offsets[rows.length]), fromZero(offsets), rows.valid);
}

function fromZero(offsets: Int32Array): Int32Array {
  const first = offsets[0];
  if (first === 0) return offsets;
  const shifted = new Int32Array(offsets.length);
  for (let row = 0; row < shifted.length; row++) shifted[row] = offsets[row] - first;
  return shifted;
}

/** `offsets` count from the child's row `first`. */
function fromList({ data, length, valid }: ArrowRows, type: Type, first: number, offsets: Int32Array): Vector {
  const items = vectorFromArrow(data.children[0], itemTypeOf(type), first, first + offsets[length]);
  return listVector(items, offsets.subarray(0, length), offsets.subarray(1), valid);
}

function fromListView({ data, start, length, valid }: ArrowRows, type: Type, width: number): Vector {
  const offsets = positions(data.valueOffsets, width, start, length);
  const sizes = positions(data.valueSizes, width, start, length);
  let first = data.children[0].length;
  let last = 0;
  for (let row = 0; row < length; row++) {
    if (offsets[row] < 0 || sizes[row] < 0) throw damagedArray("a list view has a negative offset or size");
    first = Math.min(first, offsets[row]);
    last = Math.max(last, offsets[row] + sizes[row]);
  }
  const items = vectorFromArrow(data.children[0], itemTypeOf(type), first, last);
  const starts = offsets.map((offset) => offset - first);
  return listVector(
    items,
    starts,
    starts.map((offset, row) => offset + sizes[row]),
    valid,
  );
}

/** Batches that share a dictionary share its entries, so that work on them is done once. */
const knownEntries = new WeakMap<ArrowDictionary, Vector>();

function entriesOf(dictionary: ArrowDictionary | undefined, type: Type): Vector {
  if (!dictionary?.data.length) throw damagedArray("a column has codes but no dictionary");
  let entries = knownEntries.get(dictionary);
  if (!entries) {
    const parts = dictionary.data.map((part) => vectorFromArrow(part, type));
    entries = parts.length === 1 ? parts[0] : concat(parts);
    knownEntries.set(dictionary, entries);
  }
  return entries;
}
