import type { Field, IntegerKind, MapType, SimpleType, StructType, Type } from "./type.ts";

/** The least and greatest value of each integer type. */
export const INTEGER_RANGES: Readonly<Record<IntegerKind, readonly [bigint, bigint]>> = {
  i8: [-(2n ** 7n), 2n ** 7n - 1n],
  i16: [-(2n ** 15n), 2n ** 15n - 1n],
  i32: [-(2n ** 31n), 2n ** 31n - 1n],
  i64: [-(2n ** 63n), 2n ** 63n - 1n],
  u8: [0n, 2n ** 8n - 1n],
  u16: [0n, 2n ** 16n - 1n],
  u32: [0n, 2n ** 32n - 1n],
  u64: [0n, 2n ** 64n - 1n],
};

export function isInteger(type: Type): type is SimpleType & { readonly kind: IntegerKind } {
  return type.kind in INTEGER_RANGES;
}

export function isUnsigned(type: Type): boolean {
  return isInteger(type) && type.kind.startsWith("u");
}

export function isFloat(type: Type): boolean {
  return type.kind === "fp32" || type.kind === "fp64";
}

export function isNumeric(type: Type): boolean {
  return isInteger(type) || isFloat(type) || type.kind === "decimal";
}

export function isText(type: Type): boolean {
  return type.kind === "string" || type.kind === "varchar" || type.kind === "fixedchar";
}

export function isBinary(type: Type): boolean {
  return type.kind === "binary" || type.kind === "fixedbinary";
}

export function isTimestamp(type: Type): boolean {
  return type.kind === "precision_timestamp" || type.kind === "precision_timestamp_tz";
}

/** Which JavaScript form the values of a type take: see `Value`. */
export type ValueClass = "boolean" | "number" | "bigint" | "text" | "bytes" | "struct" | "list" | "opaque";

export function valueClassOf(type: Type): ValueClass {
  switch (type.kind) {
    case "boolean":
      return "boolean";
    case "i8":
    case "i16":
    case "i32":
    case "u8":
    case "u16":
    case "u32":
    case "fp32":
    case "fp64":
    case "date":
    case "interval_year":
      return "number";
    case "i64":
    case "u64":
    case "decimal":
    case "precision_time":
    case "precision_timestamp":
    case "precision_timestamp_tz":
    case "interval_day":
      return "bigint";
    case "string":
    case "varchar":
    case "fixedchar":
      return "text";
    case "binary":
    case "fixedbinary":
    case "uuid":
      return "bytes";
    case "struct":
    case "interval_compound":
      return "struct";
    case "list":
    case "map":
      return "list";
    case "func":
    case "user_defined":
    case "unknown":
      return "opaque";
  }
}

const COMPOUND_INTERVAL_PARTS: readonly Field[] = [
  { name: "months", type: { kind: "i32", nullable: false } },
  { name: "days", type: { kind: "i32", nullable: false } },
  { name: "ticks", type: { kind: "i64", nullable: false } },
];

/** The parts of a type whose value class is "struct". */
export function partsOf(type: Type): readonly Field[] {
  return type.kind === "struct" ? type.fields : COMPOUND_INTERVAL_PARTS;
}

/** The items of a type whose value class is "list". A map's are its entries. */
export function itemTypeOf(type: Type): Type {
  return type.kind === "list" ? type.element : entryType(type as MapType);
}

function entryType({ key, value }: MapType): StructType {
  const fields = [
    { name: "key", type: key },
    { name: "value", type: value },
  ];
  return { kind: "struct", fields, nullable: false };
}
