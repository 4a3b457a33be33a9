import type { ColumnId } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { operandsOf, standardName } from "../support/exprs.ts";

/** Functions that are null if either of their first two arguments is. */
const STRICT: ReadonlySet<string | undefined> = new Set(
  `equal not_equal lt lte gt gte not add subtract multiply divide modulus negate abs like starts_with ends_with
  contains substring extract lower upper`.split(/\s+/),
);

/** The columns that are never null in a row that meets the predicate. */
export function rejectedNulls(predicate: Expr): ColumnId[] {
  if (predicate.kind !== "call") return nullSources(predicate);
  const operands = operandsOf(predicate);
  switch (standardName(predicate)) {
    case "and":
    case "is_true":
      return operands.flatMap(rejectedNulls);
    case "or":
      return operands.length === 0
        ? []
        : operands.map(rejectedNulls).reduce((a, b) => a.filter((id) => b.includes(id)));
    case "is_not_null":
      return nullSources(operands[0]);
    default:
      return nullSources(predicate);
  }
}

/** The columns whose null makes the expression null. */
export function nullSources(expr: Expr): ColumnId[] {
  switch (expr.kind) {
    case "column":
      return [expr.id];
    case "cast":
      return nullSources(expr.input);
    case "in_list":
      return expr.needles.length === 1 && expr.rows.length > 0 ? nullSources(expr.needles[0]) : [];
    case "call":
      return STRICT.has(standardName(expr)) ? operandsOf(expr).slice(0, 2).flatMap(nullSources) : [];
    default:
      return [];
  }
}
