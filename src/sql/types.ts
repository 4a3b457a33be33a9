import { unsupported } from "../errors.ts";
import { valueClassOf } from "../types/classes.ts";
import { formatType } from "../types/format-type.ts";
import { innerTypes } from "../types/nested-names.ts";
import { simpleType, type TickType, type Type, withNullability } from "../types/type.ts";
import type { Dialect } from "./dialect.ts";
import { list, type Operand, Sql } from "./fragment.ts";

/** SQL engines count time in microseconds. */
export const TICK_DIGITS = 6;

export const DOUBLE: Type = simpleType("fp64");
export const INTEGER: Type = simpleType("i32");
export const STRING: Type = simpleType("string");
export const TIMESTAMP: TickType = { kind: "precision_timestamp", precision: TICK_DIGITS, nullable: false };
export const INSTANT: TickType = { kind: "precision_timestamp_tz", precision: TICK_DIGITS, nullable: false };

export function typeName(type: Type, dialect: Dialect): string {
  const { nested, typeNames, identifier } = dialect;
  const inner = innerTypes(type).map((part) => typeName(part, dialect));
  if (type.kind === "decimal") return `DECIMAL(${type.precision}, ${type.scale})`;
  if (type.kind === "list") return nested.listType(inner[0]);
  if (type.kind === "map") return nested.mapType(inner[0], inner[1]);
  if (type.kind === "struct" && inner.length > 0)
    return nested.structType(inner.map((name, i) => `${identifier(fieldName(i))} ${name}`));
  const name = typeNames[type.kind];
  if (name && !("precision" in type && type.precision > TICK_DIGITS)) return name;
  throw unsupported(`the type ${describeType(type)}`, { hint: hintFor(type) });
}

function hintFor(type: Type): string {
  if (type.kind === "unknown") return "The plan leaves its column types to the data: name the tables, as with --data.";
  return "precision" in type && type.precision > TICK_DIGITS ? "Use microseconds." : "Use another type.";
}

/** Substrait matches the fields of structs by position and SQL by name, so within a query the position is the name. */
export function fieldName(index: number): string {
  return `_${index + 1}`;
}

export function cast(value: Operand, type: Type, dialect: Dialect, verb: "CAST" | "TRY_CAST" = "CAST"): Sql {
  return new Sql(`${verb}(${list([value])} AS ${typeName(type, dialect)})`);
}

export function describeType(type: Type): string {
  return formatType(withNullability(type, false));
}

/** Engines have rules of their own for the nulls inside nested values. */
export function checkComparable(type: Type, path?: string): void {
  if (valueClassOf(type) !== "struct" && valueClassOf(type) !== "list") return;
  throw unsupported(`comparing values of type ${describeType(type)}`, { path, hint: "Compare their parts." });
}

/** Engines go by a map's entries in any order, or do not compare maps at all. */
export function checkGroupable(type: Type): void {
  if (type.kind === "map") throw unsupported("telling maps apart", { hint: "Group by their parts." });
  for (const inner of innerTypes(type)) checkGroupable(inner);
}
