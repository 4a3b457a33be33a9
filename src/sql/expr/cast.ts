// The casts of the local engine, from SQL's own. Each step's result is one that engines agree on.
import { unsupported } from "../../errors.ts";
import { INTEGER_RANGES, isFloat, isInteger, isNumeric, isText, isTimestamp, isUnsigned } from "../../types/classes.ts";
import { sameType } from "../../types/format-type.ts";
import { decimalType, MAX_DECIMAL_PRECISION, simpleType, type Type } from "../../types/type.ts";
import type { Dialect, Typed } from "../dialect.ts";
import { allOf, anyOf, call, infix, NULL, type Operand, Sql, test, when } from "../fragment.ts";
import { cast, DOUBLE, describeType, INSTANT, INTEGER, STRING, TIMESTAMP, typeName } from "../types.ts";
import { fail } from "./fail.ts";
import { dateFromDays, double } from "./literal.ts";

/** From here on a double rounds to an infinite fp32. */
const FP32_OVERFLOW = 2 ** 128 - 2 ** 103;
/** Below this, a scaled float shows no digits that its shortest text lacks. */
const MAX_SCALED = 1e15;

const NUMERAL = String.raw`[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?`;
const POINT_IN_TIME = String.raw`[+-]?\d{4,}-\d\d?-\d\d?([T ]\d\d?:\d\d.*)?`;
const TRUNCATION_UNITS: Readonly<Record<number, string>> = { 0: "second", 3: "millisecond" };

interface Target {
  readonly type: Type;
  readonly dialect: Dialect;
  /** SQL's cast, to the target unless another type is given. */
  convert(value: Operand, type?: Type): Sql;
  /** `value`, unless the cast must fail. */
  unless(fails: Sql, value: Sql): Sql;
}

export function castSql(value: Typed, type: Type, dialect: Dialect, onFailure: "throw" | "null" = "throw"): Sql {
  typeName(type, dialect);
  if (sameType(value.type, type)) return value.sql;
  const failure = onFailure === "null" ? NULL : fail(`cannot cast a value to ${describeType(type)}`, dialect);
  const converted = conversion(value, {
    type,
    dialect,
    convert: (input, to = type) => cast(input, to, dialect, onFailure === "null" ? "TRY_CAST" : "CAST"),
    unless: (fails, result) => when(fails, failure, result),
  });
  if (converted) return converted;
  throw unsupported(`a cast from ${describeType(value.type)} to ${describeType(type)}`);
}

function conversion(value: Typed, target: Target): Sql | undefined {
  const [{ sql, type: from }, { type: to, dialect }] = [value, target];
  if (isText(to)) return toText(value, target);
  if (isText(from)) return fromText(sql, target);
  if (from.kind === "boolean" && isNumeric(to)) return target.convert(cast(sql, INTEGER, dialect));
  if (isNumeric(from) && to.kind === "boolean") return test(sql, "<>", 0);
  if (isNumeric(from) && isNumeric(to)) return toNumber(value, target);
  if (from.kind === "date" && isInteger(to))
    return toNumber({ sql: dialect.time.epochDays(sql), type: INTEGER }, target);
  if (isInteger(from) && to.kind === "date") return dateFromDays(target.convert(sql, INTEGER));
  if ([from, to].every((type) => type.kind === "date" || isTimestamp(type))) return toPointInTime(value, target);
  if (from.kind === "fixedbinary" && to.kind === "binary") return sql;
  const gainsDigits =
    from.kind === to.kind && "precision" in from && "precision" in to && from.precision < to.precision;
  return gainsDigits ? sql : undefined;
}

function toNumber({ sql, type: from }: Typed, target: Target): Sql {
  const { type: to, dialect, convert, unless } = target;
  const asDouble = from.kind === "fp64" ? sql : cast(sql, DOUBLE, dialect);
  if (to.kind === "fp64") return asDouble;
  if (to.kind === "fp32") {
    const size = call("abs", asDouble);
    const overflows = [test(size, ">=", double(FP32_OVERFLOW, dialect)), test(size, "<", double(Infinity, dialect))];
    return isFloat(from) ? unless(allOf(overflows), convert(sql)) : convert(asDouble);
  }
  if (to.kind === "decimal") return convert(isFloat(from) ? roundedText(asDouble, to.scale, dialect) : sql);
  if (!isInteger(to)) return sql;
  const rounds = !dialect.castRounds && !isInteger(from);
  const whole = rounds ? call(isFloat(from) ? dialect.roundToEven : "round", sql, 0) : sql;
  const [least, most] = INTEGER_RANGES[to.kind];
  // As a double, the greatest i64 is one more, which an engine may let through.
  if (!(isUnsigned(to) && !dialect.hasUnsigned) && !(rounds && isFloat(from) && to.kind === "i64"))
    return convert(whole);
  const outside = [test(whole, "<", new Sql(String(least))), test(whole, ">=", new Sql(String(most + 1n)))];
  return unless(anyOf(outside), convert(whole));
}

/** A float becomes a decimal by way of its text, so that no engine adds the digits of its binary fraction. */
function roundedText(value: Sql, scale: number, dialect: Dialect): Sql {
  const factor = double(Number(`1e${scale}`), dialect);
  const scaled = infix(value, "*", factor);
  const isShort = test(call("abs", scaled), "<", double(MAX_SCALED, dialect));
  return cast(when(isShort, infix(call("round", scaled), "/", factor), value), STRING, dialect);
}

function toPointInTime({ sql, type: from }: Typed, { type: to, dialect, convert }: Target): Sql | undefined {
  if (!("precision" in from && "precision" in to) || to.precision >= from.precision)
    return from.kind === to.kind ? sql : convert(sql);
  const unit = TRUNCATION_UNITS[to.precision];
  return unit ? convert(call("date_trunc", dialect.text(unit), sql)) : undefined;
}

function toText(value: Typed, { type: to, dialect, unless }: Target): Sql | undefined {
  const from = value.type;
  if (isText(from)) {
    const fits = !("length" in to) || ("length" in from && from.length <= to.length);
    return fits ? value.sql : call("substring", value.sql, 1, to.length);
  }
  const text = textOf(value, dialect);
  return text && "length" in to ? unless(test(call("length", text), ">", to.length), text) : text;
}

/** Each engine writes floats and intervals in a way of its own. */
function textOf({ sql, type }: Typed, dialect: Dialect): Sql | undefined {
  const plain = (value: Sql): Sql => cast(value, STRING, dialect);
  if (type.kind === "precision_timestamp_tz")
    return infix(plain(cast(sql, TIMESTAMP, dialect)), "||", dialect.text("+00"));
  // Without a digit to spare before the point, an engine may write `.5`.
  if (type.kind === "decimal" && type.precision === type.scale)
    return type.scale < MAX_DECIMAL_PRECISION
      ? plain(cast(sql, decimalType(type.scale + 1, type.scale), dialect))
      : undefined;
  const isPlain = isInteger(type) || ["boolean", "decimal", "date", "precision_timestamp", "uuid"].includes(type.kind);
  return isPlain ? plain(sql) : undefined;
}

function fromText(text: Sql, target: Target): Sql | undefined {
  const { type: to, dialect, convert } = target;
  // Engines also read such things as `1_000` or a year alone. Those are spoilt first.
  const read = (notation: string, type: Type): Sql => {
    const matches = call(dialect.regexTest, text, dialect.text(String.raw`(?i)^\s*(${notation})\s*$`));
    return convert(when(matches, text, infix(dialect.text("?"), "||", text)), type);
  };
  if (to.kind === "boolean") return read("true|t|yes|y|1|false|f|no|n|0", to);
  if (isFloat(to)) return read(`${NUMERAL}|[+-]?(inf|infinity)|nan`, to);
  if (to.kind === "decimal") return read(NUMERAL, to);
  if (isInteger(to)) {
    const type = decimalType(MAX_DECIMAL_PRECISION, 0);
    return toNumber({ sql: read(NUMERAL, type), type: simpleType("i64") }, target);
  }
  if (to.kind !== "date" && !isTimestamp(to)) return undefined;
  return toPointInTime({ sql: read(POINT_IN_TIME, INSTANT), type: INSTANT }, target);
}
