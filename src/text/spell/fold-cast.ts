import { coerce } from "../../plan/coerce.ts";
import type { Expr, Literal } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { formatValue } from "../../types/format-value.ts";
import { parseValue } from "../../types/parse-value.ts";

/**
 * The literal that a cast of a literal comes to, where that is beyond doubt. Producers that start from SQL write each
 * `1` beside a decimal and each date in this way.
 */
export function foldCast(expr: Expr): Literal | undefined {
  if (expr.kind !== "cast" || expr.input.kind !== "literal" || expr.input.value === null) return undefined;
  const { input, type } = expr;
  if (type.variation || input.type.variation || expr.onFailure === "null") return undefined;
  if (type.kind === "date" && typeof input.value === "string") {
    const days = parseValue(type, input.value);
    return days !== undefined && formatValue(type, days) === input.value
      ? literal({ ...type, nullable: false }, days)
      : undefined;
  }
  const coerced = coerce(input, type);
  return coerced.kind === "literal" && coerced !== input ? coerced : undefined;
}
