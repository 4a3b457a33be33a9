import type { Literal } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { toBase64 } from "../../types/base64.ts";
import { ticksPerDay } from "../../types/calendar.ts";
import { isNumeric, itemTypeOf, valueClassOf } from "../../types/classes.ts";
import { formatValue } from "../../types/format-value.ts";
import { type Type, withNullability } from "../../types/type.ts";
import type { Payload, Structure, Value } from "../../types/value.ts";
import type { Constant, Prefixed, Syntax } from "../syntax/syntax.ts";
import { call, numberSyntax, stringSyntax, typed } from "./make-syntax.ts";
import type { Speller } from "./speller.ts";

const PREFIXES: Partial<Record<Type["kind"], Prefixed["prefix"]>> = {
  date: "date",
  precision_time: "time",
  precision_timestamp: "timestamp",
  precision_timestamp_tz: "timestamp_tz",
};

const SECONDS = { day: 86_400n, hour: 3600n, minute: 60n, second: 1n };

/** The ways to write a literal, the shortest first. */
export function* literalSpellings({ type, value }: Literal, speller: Speller): Generator<Syntax> {
  const bare = valueSyntax(type, value, speller);
  yield bare;
  const prefix = PREFIXES[type.kind];
  if (value !== null && prefix) yield { kind: "prefixed", prefix, text: formatValue(type, value) };
  if (value !== null) yield* intervalSpellings(type, value);
  yield typed("::", bare, speller.type(value === null ? withNullability(type, false) : type));
}

function intervalSpellings(type: Type, value: Value): Syntax[] {
  if (type.kind === "interval_year") return inLargestUnit(BigInt(value as number), { year: 12n, month: 1n }, 1n);
  if (type.kind !== "interval_day") return [];
  return inLargestUnit(value as bigint, SECONDS, ticksPerDay(type.precision) / SECONDS.day);
}

function inLargestUnit(total: bigint, units: Readonly<Record<string, bigint>>, scale: bigint): Syntax[] {
  const found = Object.entries(units).find(([, size]) => total % (size * scale) === 0n);
  if (!found) return [];
  const count = total / (found[1] * scale);
  const amount = count < 0n ? stringSyntax(String(count)) : numberSyntax(count);
  return [{ kind: "interval", amount, unit: count === 1n ? found[0] : `${found[0]}s` }];
}

/** A scalar without its type. */
export function constantSyntax(type: Type, value: Value): Constant {
  const text = formatValue(type, value);
  if (value === null || type.kind === "boolean")
    return { kind: "constant", form: value === null ? "null" : "boolean", text };
  return isNumeric(type) && /\d$/.test(text) ? numberSyntax(text) : stringSyntax(text);
}

function valueSyntax(type: Type, value: Value, speller: Speller): Syntax {
  if (value === null) return constantSyntax(type, value);
  if (type.kind === "user_defined") return userValueSyntax(value as Payload | Structure, speller);
  const parts = value as readonly Value[];
  const partSyntax = (part: Type, item: Value): Syntax => {
    const syntax = valueSyntax(part, item, speller);
    return part.kind === "user_defined" && syntax.kind === "tuple" ? typed("::", syntax, speller.type(part)) : syntax;
  };
  if (type.kind === "struct")
    return { kind: "tuple", items: type.fields.map((it, i) => partSyntax(it.type, parts[i])) };
  if (valueClassOf(type) !== "list") return constantSyntax(type, value);
  return { kind: "list", items: parts.map((item) => partSyntax(itemTypeOf(type), item)) };
}

function userValueSyntax(value: Payload | Structure, speller: Speller): Syntax {
  if ("fields" in value) {
    return { kind: "tuple", items: value.fields.map((field) => speller.spell(literal(field.type, field.value))) };
  }
  const json = value.json === undefined ? [] : [value.json];
  return call("payload", [value.typeUrl, toBase64(value.bytes), ...json].map(stringSyntax));
}
