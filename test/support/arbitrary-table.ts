// Random tables in every type that files can hold.
import fc from "fast-check";
import { valuesOf, vectorFromValues } from "../../src/columns/values.ts";
import type { Batch } from "../../src/columns/vector.ts";
import { INTEGER_RANGES, isInteger } from "../../src/types/classes.ts";
import type { Field, Type } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";

export interface Rows {
  fields: Field[];
  rows: Value[][];
}

const SIMPLE = "boolean i8 i16 i32 i64 u8 u16 u32 u64 fp32 fp64 string binary date uuid".split(" ");
const TICKS = ["precision_time", "precision_timestamp", "precision_timestamp_tz", "interval_day"];

/** Types that come back from Arrow and Parquet as they went in. */
export const STORED_SCALARS = [
  ...SIMPLE.map((kind) => ({ kind })),
  ...TICKS.flatMap((kind) => [3, 6, 9].map((precision) => ({ kind, precision }))),
  ...[4, 9, 10, 18, 19, 38].map((precision) => ({ kind: "decimal", precision, scale: 2 })),
  { kind: "fixedbinary", length: 3 },
].map((type) => ({ ...type, nullable: true }) as Type);

function arbitraryType(scalars: Type[], depth: number): fc.Arbitrary<Type> {
  const scalar = fc.constantFrom(...scalars);
  const inner = depth > 0 ? arbitraryType(scalars, depth - 1) : undefined;
  const shape = inner
    ? fc.oneof(
        { weight: 3, arbitrary: scalar },
        inner.map((element) => ({ kind: "list", element })),
        fc.array(inner, { minLength: 1, maxLength: 3 }).map((types) => ({ kind: "struct", fields: named(types) })),
        fc.tuple(scalar, inner).map(([key, value]) => ({ kind: "map", key: { ...key, nullable: false }, value })),
      )
    : scalar;
  return fc.tuple(shape, fc.boolean()).map(([type, nullable]) => ({ ...type, nullable }) as Type);
}

export function named(types: Type[]): Field[] {
  return types.map((type, i) => ({ name: `c${i}`, type }));
}

export function arbitraryValue(type: Type): fc.Arbitrary<Value> {
  return type.nullable ? fc.option(presentValue(type), { freq: 4 }) : presentValue(type);
}

function within(min: bigint, max: bigint) {
  return fc.oneof(fc.bigInt({ min, max }), fc.bigInt({ min: min < 0n ? -9n : 0n, max: 9n }));
}

function presentValue(type: Type): fc.Arbitrary<Value> {
  if (isInteger(type))
    return within(...INTEGER_RANGES[type.kind]).map((n) => (type.kind.endsWith("64") ? n : Number(n)));
  switch (type.kind) {
    case "boolean":
      return fc.boolean();
    case "fp32":
      return fc.float();
    case "fp64":
      return fc.double();
    case "decimal":
      return within(1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n);
    case "string":
      return fc.oneof(fc.fullUnicodeString(), fc.constantFrom("", "a", "\ufeffb"));
    case "binary":
      return fc.uint8Array();
    case "uuid":
    case "fixedbinary": {
      const length = "length" in type ? type.length : 16;
      return fc.uint8Array({ minLength: length, maxLength: length });
    }
    case "date":
      return fc.integer({ min: -719_162, max: 2_932_896 });
    case "precision_time":
      return within(0n, 86_400n * 10n ** BigInt(type.precision) - 1n);
    case "interval_compound":
      return fc.tuple(fc.integer(), fc.integer(), within(...INTEGER_RANGES.i64));
    case "struct":
      return fc.tuple(...type.fields.map((field) => arbitraryValue(field.type)));
    case "list":
      return fc.array(arbitraryValue(type.element), { maxLength: 3 });
    case "map":
      return fc.array(fc.tuple(arbitraryValue(type.key), arbitraryValue(type.value)), { maxLength: 3 });
    default:
      return within(...INTEGER_RANGES.i64);
  }
}

export function arbitraryRows(
  fields: Field[],
  limits: fc.ArrayConstraints = { maxLength: 30, size: "max" },
): fc.Arbitrary<Rows> {
  return fc
    .array(fc.tuple(...fields.map((field) => arbitraryValue(field.type))), limits)
    .map((rows) => ({ fields, rows }));
}

export function arbitraryTable(scalars = STORED_SCALARS): fc.Arbitrary<Rows> {
  return fc
    .array(arbitraryType(scalars, 3), { minLength: 1, maxLength: 4 })
    .chain((types) => arbitraryRows(named(types)));
}

export function batchOfRows({ fields, rows }: Rows): Batch {
  const columns = fields.map(({ type }, i) =>
    vectorFromValues(
      type,
      rows.map((row) => row[i]),
    ),
  );
  return { length: rows.length, columns };
}

export function rowsOfBatch(batch: Batch, fields: readonly Field[]): Value[][] {
  const columns = batch.columns.map((column, i) => valuesOf(column, fields[i].type));
  for (const column of columns)
    if (column.length !== batch.length) throw new Error("a column is not as long as its batch");
  return Array.from({ length: batch.length }, (_, row) => columns.map((column) => column[row]));
}
