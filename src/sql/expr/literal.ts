import { unsupported } from "../../errors.ts";
import { isFloat, isInteger, isText } from "../../types/classes.ts";
import { formatValue } from "../../types/format-value.ts";
import { simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { Dialect } from "../dialect.ts";
import { call, FALSE, infix, NULL, Sql, TRUE } from "../fragment.ts";
import { cast, DOUBLE, fieldName, TICK_DIGITS, typeName } from "../types.ts";

/** Dialects spell other years in their own ways. */
const COMMON_YEAR = /^(?!0000)\d{4}-/;

/** A value of exactly its type. */
export function literalSql(type: Type, value: Value, dialect: Dialect): Sql {
  const bare = bareLiteral(type, value, dialect);
  const isInt = type.kind === "i32" && value !== -(2 ** 31);
  return value !== null && (isInteger(type) || type.kind === "decimal") && !isInt ? cast(bare, type, dialect) : bare;
}

/** An exact number may come out in a narrower type, which a comparison does not mind. */
export function bareLiteral(type: Type, value: Value, dialect: Dialect): Sql {
  const name = typeName(type, dialect);
  if (value === null) return cast(NULL, type, dialect);
  if (isText(type)) return dialect.text(value as string);
  if (isInteger(type)) return new Sql(String(value));
  if (isFloat(type)) return type.kind === "fp64" ? double(value as number, dialect) : single(value as number, dialect);
  const text = formatValue(type, value);
  switch (type.kind) {
    case "boolean":
      return value ? TRUE : FALSE;
    case "decimal":
      return dialect.decimal(text);
    case "binary":
    case "fixedbinary":
      return call("unhex", dialect.text(text));
    case "date":
      return COMMON_YEAR.test(text) ? new Sql(`DATE '${text}'`) : dateFromDays(new Sql(String(value)));
    case "precision_timestamp":
    case "precision_timestamp_tz":
      if (!COMMON_YEAR.test(text)) throw unsupported(`the timestamp ${text}`, { hint: "Keep to the years 1 to 9999." });
      return new Sql(`${name} '${text.replace("T", " ")}'`);
    case "interval_year":
      return dialect.time.months(value as number);
    case "interval_day":
      return dialect.time.microseconds((value as bigint) * 10n ** BigInt(TICK_DIGITS - type.precision));
    case "struct":
    case "list":
    case "map":
      return nestedLiteral(type, value as readonly Value[], dialect);
    default:
      return cast(dialect.text(text), type, dialect);
  }
}

export function dateFromDays(days: Sql): Sql {
  return infix(new Sql("DATE '1970-01-01'"), "+", days);
}

export function double(value: number, dialect: Dialect): Sql {
  if (Number.isFinite(value) && !Object.is(value, -0)) return new Sql(String(value).replace(/^[^e]*$/, "$&e0"));
  return cast(dialect.text(value === 0 ? "-0.0" : String(value)), DOUBLE, dialect);
}

function single(value: number, dialect: Dialect): Sql {
  return cast(double(Math.fround(value), dialect), simpleType("fp32"), dialect);
}

function nestedLiteral(type: Type, values: readonly Value[], dialect: Dialect): Sql {
  const items = values.flatMap((value, i) => {
    if (type.kind === "map") return [type.key, type.value].map((part, j) => [part, (value as Value[])[j]] as const);
    return [
      [type.kind === "struct" ? type.fields[i].type : type.kind === "list" ? type.element : type, value] as const,
    ];
  });
  const written = items.map(([part, value]) => literalSql(part, value, dialect));
  return nestedSql(type, written, dialect);
}

/** Builds a struct, list or map. A map's items alternate between key and value. */
export function nestedSql(type: Type, items: readonly Sql[], dialect: Dialect): Sql {
  const { nested } = dialect;
  const listOf = (element: Type, values: readonly Sql[]): Sql =>
    values.length > 0 ? nested.list(values) : cast(nested.list([]), { kind: "list", element, nullable: true }, dialect);
  if (type.kind === "list") return listOf(type.element, items);
  if (type.kind !== "map") return nested.struct(items.map((item, i) => [fieldName(i), item]));
  const [keys, values] = [0, 1].map((side) => items.filter((_, i) => i % 2 === side));
  return nested.map(listOf(type.key, keys), listOf(type.value, values));
}
