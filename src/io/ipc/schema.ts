// Schema.fbs, in both directions.
import { type ArrowField, type ArrowSchema, type ArrowType, childFields, TypeId } from "../../columns/arrow/layout.ts";
import { limitError, unsupported } from "../../errors.ts";
import { damaged } from "../damage.ts";
import { integer, type Slot, type Table } from "./flatbuffer.ts";

const MAX_DEPTH = 100;

/** A number in a type's table. The parameters of a type fill its slots in order. */
interface Parameter {
  readonly name: "bitWidth" | "isSigned" | "precision" | "scale" | "unit" | "byteWidth" | "listSize" | "mode";
  readonly size: 1 | 2 | 4;
  readonly fallback?: number;
  /** Any value but a negative one will do, where none are listed. */
  readonly allowed?: readonly number[] | "any";
}

const timeUnit = (fallback: number): Parameter => ({ name: "unit", size: 2, fallback, allowed: [0, 1, 2, 3] });

const PARAMETERS: Readonly<Record<number, readonly Parameter[]>> = {
  [TypeId.Int]: [
    { name: "bitWidth", size: 4, allowed: [8, 16, 32, 64] },
    { name: "isSigned", size: 1 },
  ],
  [TypeId.Float]: [{ name: "precision", size: 2, allowed: [0, 1, 2] }],
  [TypeId.Decimal]: [
    { name: "precision", size: 4 },
    { name: "scale", size: 4, allowed: "any" },
    { name: "bitWidth", size: 4, fallback: 128, allowed: [32, 64, 128, 256] },
  ],
  [TypeId.Date]: [{ name: "unit", size: 2, fallback: 1, allowed: [0, 1] }],
  [TypeId.Time]: [timeUnit(1), { name: "bitWidth", size: 4, fallback: 32, allowed: [32, 64] }],
  [TypeId.Timestamp]: [timeUnit(0)],
  [TypeId.Duration]: [timeUnit(1)],
  [TypeId.Interval]: [{ name: "unit", size: 2, allowed: [0, 1, 2] }],
  [TypeId.Union]: [{ name: "mode", size: 2, allowed: [0, 1] }],
  [TypeId.FixedSizeBinary]: [{ name: "byteWidth", size: 4 }],
  [TypeId.FixedSizeList]: [{ name: "listSize", size: 4 }],
};

export function readSchema(schema: Table): ArrowSchema {
  if (schema.integer(0, 2) !== 0)
    throw unsupported("big-endian Arrow data", {
      hint: "Read and write it with pyarrow, which makes it little-endian.",
    });
  return { fields: schema.tables(1).map((field) => readField(field, 0)), metadata: readMetadata(schema.tables(2)) };
}

function readMetadata(pairs: readonly Table[]): Map<string, string> {
  return new Map(pairs.map((pair) => [pair.text(0) ?? "", pair.text(1) ?? ""]));
}

function readField(field: Table, depth: number): ArrowField {
  if (depth > MAX_DEPTH) throw limitError(`the schema is nested more than ${MAX_DEPTH} deep`);
  const name = field.text(0) ?? "";
  const children = field.tables(5).map((child) => readField(child, depth + 1));
  const stored = { ...readType(field.integer(2, 1), field.table(3)), children };
  if (!hasRightChildren(stored))
    throw damaged(`field ${JSON.stringify(name)} does not have the children that its type needs`);
  const encoding = field.table(4);
  const indexType = encoding?.table(1);
  const indices = indexType ? readType(TypeId.Int, indexType) : { typeId: TypeId.Int, bitWidth: 32, isSigned: true };
  const type = encoding
    ? { typeId: TypeId.Dictionary, id: encoding.integer(0, 8), indices, dictionary: stored }
    : stored;
  return { name, type, nullable: field.integer(1, 1) !== 0, metadata: readMetadata(field.tables(6)) };
}

function readType(typeId: number, table: Table | undefined): ArrowType {
  const parameters = (PARAMETERS[typeId] ?? []).map(({ name, size, fallback = 0, allowed }, slot) => {
    const value = table?.integer(slot, size, fallback) ?? fallback;
    if (allowed !== "any" && !(allowed?.includes(value) ?? value >= 0))
      throw damaged(`a type has the ${name} ${value}`);
    return [name, name === "isSigned" ? value !== 0 : value];
  });
  return {
    typeId,
    ...Object.fromEntries(parameters),
    timezone: typeId === TypeId.Timestamp ? table?.text(1) : undefined,
  };
}

function hasRightChildren(type: ArrowType): boolean {
  const children = childFields(type);
  switch (type.typeId) {
    case TypeId.Struct:
    case TypeId.Union:
      return true;
    case TypeId.Map:
      return (
        children.length === 1 && children[0].type.typeId === TypeId.Struct && childFields(children[0].type).length === 2
      );
    case TypeId.RunEndEncoded:
      return children.length === 2 && children[0].type.typeId === TypeId.Int;
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.FixedSizeList:
    case TypeId.ListView:
    case TypeId.LargeListView:
      return children.length === 1;
    default:
      return children.length === 0;
  }
}

export function schemaSlots({ fields, metadata }: ArrowSchema): Slot[] {
  return [undefined, { tables: fields.map(fieldSlots) }, metadataSlot(metadata)];
}

function metadataSlot(metadata: ReadonlyMap<string, string> | undefined): Slot {
  return metadata?.size ? { tables: [...metadata] } : undefined;
}

function fieldSlots({ name, type, nullable, metadata }: ArrowField): Slot[] {
  const parameters = (PARAMETERS[type.typeId] ?? []).map((parameter) => integer(parameter.size, type[parameter.name]));
  const children = { tables: childFields(type).map(fieldSlots) };
  const typeSlots = [...parameters, type.timezone ?? undefined];
  return [name, integer(1, nullable), integer(1, type.typeId), typeSlots, undefined, children, metadataSlot(metadata)];
}
