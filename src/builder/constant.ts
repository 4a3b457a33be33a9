import { usageError } from "../errors.ts";
import { numberSyntax, stringSyntax, typed } from "../text/spell/make-syntax.ts";
import type { Syntax } from "../text/syntax/syntax.ts";
import { type Data, Quoted } from "../text/yaml/data.ts";
import { formatValue } from "../types/format-value.ts";
import { parseValue } from "../types/parse-value.ts";
import { simpleType } from "../types/type.ts";

/** A JavaScript value that stands for itself. A `Date` is an instant, and an array a list. */
export type Constant = null | boolean | number | bigint | string | Date | Uint8Array | readonly Constant[];

/** The value alone, for a type to follow. */
export function bareSyntax(value: Constant): Syntax {
  if (value === null) return { kind: "constant", form: "null", text: "null" };
  if (typeof value === "boolean") return { kind: "constant", form: "boolean", text: String(value) };
  if (Array.isArray(value)) return { kind: "list", items: value.map(bareSyntax) };
  return typeof value === "bigint" || Number.isFinite(value)
    ? numberSyntax(textOf(value))
    : stringSyntax(textOf(value));
}

/** A number reads as it would if it were written in the expression, so 0.05 is an exact decimal. */
export function constantSyntax(value: Constant): Syntax {
  if (Array.isArray(value)) return { kind: "list", items: value.map(constantSyntax) };
  const type = impliedType(value);
  return type ? typed("::", bareSyntax(value), type) : bareSyntax(value);
}

function impliedType(value: Constant): string | undefined {
  if (value instanceof Date) return "timestamp_tz";
  if (value instanceof Uint8Array) return "binary";
  if (typeof value === "number") return Number.isFinite(value) ? undefined : "fp64";
  return typeof value === "bigint" && parseValue(simpleType("i64"), String(value)) !== undefined ? "i64" : undefined;
}

export function cellOf(value: Constant): Data {
  if (value === null) return "null";
  return Array.isArray(value) ? value.map(cellOf) : new Quoted(textOf(value));
}

function textOf(value: Constant): string {
  if (value instanceof Uint8Array) return formatValue(simpleType("binary"), value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString().replace("T00:00:00.000Z", "");
  if (["string", "number", "bigint", "boolean"].includes(typeof value))
    return Object.is(value, -0) ? "-0e0" : String(value);
  throw usageError(`${String(value)} cannot be a value in a plan`, {
    hint: "Pass null, a boolean, a number, a bigint, a string, a Date, a Uint8Array or an array of those.",
  });
}
