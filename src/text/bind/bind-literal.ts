import { invalidPlan, type SubstraitError } from "../../errors.ts";
import type { Literal } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { itemTypeOf, valueClassOf } from "../../types/classes.ts";
import { parseNumeral } from "../../types/decimal-text.ts";
import { formatType } from "../../types/format-type.ts";
import { suggestName } from "../../types/names.ts";
import { parseType } from "../../types/parse-type.ts";
import { parseValue } from "../../types/parse-value.ts";
import { decimalType, MAX_DECIMAL_PRECISION, simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { payloadBytes } from "../payload-bytes.ts";
import type { Constant, Interval, Prefixed, Syntax } from "../syntax/syntax.ts";
import { bind } from "./bind.ts";
import type { Context } from "./context.ts";

export function bindConstant({ form, text }: Constant): Literal {
  if (form === "null") return literal(simpleType("unknown"), null);
  const type = form === "number" ? numberType(text) : simpleType(form);
  return literal(type, scalarValue(type, text));
}

function numberType(text: string): Type {
  if (/e/i.test(text)) return simpleType("fp64");
  const integer = [simpleType("i32"), simpleType("i64")].find((type) => parseValue(type, text) !== undefined);
  if (integer) return integer;
  const [whole, fraction = ""] = text.replace(/^-?0*/, "").split(".");
  const precision = Math.max(whole.length, 1) + fraction.length;
  if (whole.length + fraction.length <= MAX_DECIMAL_PRECISION) {
    return decimalType(Math.min(precision, MAX_DECIMAL_PRECISION), fraction.length);
  }
  throw invalidPlan(`a number has at most ${MAX_DECIMAL_PRECISION} digits`, { hint: "Add e0 to make it a float." });
}

export function bindPrefixed({ prefix, text }: Prefixed): Literal {
  if (prefix === "enum" || prefix === "type") throw invalidPlan(`${prefix} '...' can only be passed to a function`);
  const implied = parseType(prefix);
  const type = losesDigits(implied, text) ? parseType(`${prefix}<9>`) : implied;
  return literal(type, scalarValue(type, text));
}

/** Each unit as an ISO 8601 duration, with the amount left out. */
const UNITS: ReadonlyMap<string, string> = new Map(
  Object.entries({ year: "P_Y", month: "P_M", day: "P_D", hour: "PT_H", minute: "PT_M", second: "PT_S" }),
);

export function bindInterval({ amount, unit: written }: Interval): Literal {
  const unit = written.replace(/s$/, "");
  const pattern = UNITS.get(unit);
  if (!pattern) throw invalidPlan(`unknown unit "${written}"`, { hint: suggestName(unit, [...UNITS.keys()]) });
  const type = parseType(unit === "year" || unit === "month" ? "interval_year" : "interval_day");
  const isAmount = unit === "second" ? /^-?\d+(\.\d{1,6})?$/.test(amount.text) : /^-?\d+$/.test(amount.text);
  const value = isAmount ? parseValue(type, pattern.replace("_", amount.text)) : undefined;
  if (value !== undefined) return literal(type, value);
  throw invalidPlan(`${JSON.stringify(amount.text)} is no number of ${unit}s that an interval can hold`);
}

/** Reads a scalar, and refuses to round a decimal or to cut a time. */
export function scalarValue(type: Type, text: string): Value {
  const value = parseValue(type, text);
  if (value !== undefined && !losesDigits(type, text)) return value;
  throw notOfType(JSON.stringify(text), type);
}

function losesDigits(type: Type, text: string): boolean {
  if (type.kind === "decimal") return fractionDigits(text) > type.scale;
  return "precision" in type && fractionDigits(/\.\d+/.exec(text)?.[0] ?? "") > type.precision;
}

function fractionDigits(text: string): number {
  const { digits = "", exponent = 0 } = parseNumeral(text.trim()) ?? {};
  const significant = digits.replace(/0+$/, "").length;
  return significant === 0 ? 0 : significant - digits.length - exponent;
}

export function notOfType(what: string, type: Type): SubstraitError {
  return invalidPlan(`${what} is not a value of type ${formatType(type)}`);
}

/** Reads a list, a map as a list of pairs, or a struct, from its parts. Undefined if they do not fit the type. */
export function nestedValue<Part>(
  type: Type,
  parts: readonly Part[],
  read: (part: Part, type: Type) => Value,
): Value | undefined {
  if (valueClassOf(type) === "list") return parts.map((part) => read(part, itemTypeOf(type)));
  if (type.kind !== "struct" || type.fields.length !== parts.length) return undefined;
  return parts.map((part, i) => read(part, type.fields[i].type));
}

/** Whether `syntax::type` spells a value of the type, and is not a cast. */
export function isLiteralSyntax(syntax: Syntax, type?: Type): boolean {
  if (syntax.kind === "call") return isPayload(syntax);
  if (syntax.kind !== "list" && syntax.kind !== "tuple") return syntax.kind === "constant";
  return type?.kind === "user_defined" || syntax.items.every(isLiteralPart);
}

function isLiteralPart(syntax: Syntax): boolean {
  return isLiteralSyntax(syntax) || (syntax.kind === "typed" && syntax.type.includes("u!") && syntax.form === "::");
}

function isPayload(syntax: Syntax): boolean {
  return syntax.kind === "call" && syntax.fn.name === "payload" && !syntax.fn.quoted && !syntax.fn.alias;
}

export function typedLiteral(syntax: Syntax, type: Type, context: Context): Literal {
  return literal(type, spelledValue(syntax, type, context));
}

function spelledValue(syntax: Syntax, type: Type, context: Context): Value {
  if (syntax.kind === "constant") return syntax.form === "null" ? null : scalarValue(type, syntax.text);
  const value =
    type.kind === "user_defined"
      ? userValue(syntax, context)
      : "items" in syntax
        ? nestedValue(type, syntax.items, (item, part) => partValue(item, part, context))
        : undefined;
  if (value === undefined) throw notOfType("this", type);
  return value;
}

function partValue(syntax: Syntax, type: Type, context: Context): Value {
  const value = spelledValue(syntax, type, context);
  if (value === null && !type.nullable) throw notOfType("null", type);
  return value;
}

/** `payload('type URL', 'base64')`, or the fields of the type's structure. */
function userValue(syntax: Syntax, context: Context): Value | undefined {
  if (syntax.kind === "typed") return userValue(syntax.input, context);
  if (syntax.kind === "tuple") {
    return {
      fields: syntax.items.map((item) => bindLiteral(item, context)).map(({ type, value }) => ({ type, value })),
    };
  }
  if (syntax.kind !== "call") return undefined;
  const [typeUrl, base64 = "", json] = syntax.args.map((arg) => (arg.kind === "constant" ? arg.text : undefined));
  if (typeUrl === undefined) return undefined;
  return { typeUrl, bytes: payloadBytes(base64), ...(json === undefined ? {} : { json }) };
}

export function bindLiteral(syntax: Syntax, context: Context): Literal {
  const expr = bind(syntax, context);
  if (expr.kind === "literal") return expr;
  throw invalidPlan("expected a literal");
}
