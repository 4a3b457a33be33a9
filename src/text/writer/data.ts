import { isText, itemTypeOf, valueClassOf } from "../../types/classes.ts";
import { formatValue } from "../../types/format-value.ts";
import type { Field, Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { type Data, Quoted } from "../yaml/data.ts";

/** A value with a name, or a value that stands alone. */
export interface Listed {
  readonly name?: string;
  readonly value: Data;
}

/** A mapping if all have names of their own, and else a list. */
export function listedData(items: readonly Listed[]): Data {
  const named = new Map(items.flatMap(({ name, value }) => (name === undefined ? [] : [[name, value]])));
  if (named.size === items.length && named.size > 0) return named;
  return items.map(({ name, value }) => (name === undefined ? value : new Map([[name, value]])));
}

export function fieldsData(fields: readonly Field[], spellType: (type: Type) => string): Data {
  return listedData(
    fields.map(({ name, type }) =>
      type.kind === "unknown" && type.nullable ? { value: name } : { name, value: spellType(type) },
    ),
  );
}

/** Undefined for a value that only an expression can spell. */
export function cellData(type: Type, value: Value): Data | undefined {
  if (value === null) return type.nullable ? "null" : undefined;
  const valueClass = valueClassOf(type);
  if (valueClass === "opaque") return undefined;
  if (valueClass !== "list" && type.kind !== "struct") {
    const text = formatValue(type, value);
    return isText(type) || valueClass === "bytes" ? new Quoted(text) : text;
  }
  const typeAt = (i: number): Type => (type.kind === "struct" ? type.fields[i].type : itemTypeOf(type));
  const cells = (value as readonly Value[]).map((part, i) => cellData(typeAt(i), part));
  return cells.every((cell) => cell !== undefined) ? cells : undefined;
}
