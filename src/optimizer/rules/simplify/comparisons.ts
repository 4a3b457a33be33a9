import type { Expr } from "../../../plan/expr.ts";
import { and, argumentsOf, compare } from "../../../plan/make-expr.ts";
import { sameType } from "../../../types/format-type.ts";
import { isTrivial } from "../../support/exprs.ts";

/** Spells `between` and a list of one as plain comparisons, which other rules and the scans understand. */
export function normalizeComparison(expr: Expr): Expr {
  if (expr.kind === "in_list" && expr.rows.length === 1 && expr.needles.length === 1) {
    return compare("equal", expr.needles[0], expr.rows[0][0]);
  }
  const args = argumentsOf(expr, "between");
  if (!args) return expr;
  const [value, low, high] = args;
  const cheap = isTrivial(value.kind === "cast" ? value.input : value);
  if (!cheap || !sameType(value.type, low.type) || !sameType(value.type, high.type)) return expr;
  return and([compare("gte", value, low), compare("lte", value, high)]);
}
