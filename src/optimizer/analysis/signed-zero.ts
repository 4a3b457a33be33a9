import { type Column, columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { isFloat, valueClassOf } from "../../types/classes.ts";
import { asComparison, type ColumnSet, standardName } from "../support/exprs.ts";

const BLIND_TESTS: ReadonlySet<string | undefined> = new Set(["is_null", "is_not_null", "is_not_distinct_from"]);
/** In these, the sign of a zero changes at most the sign of a zero. */
const HARMLESS: ReadonlySet<string | undefined> = new Set(["add", "subtract", "multiply", "negate", "abs"]);

/** The columns in which grouping may merge values that differ: 0 and -0. */
export function mergeableColumns(columns: readonly Column[]): ColumnSet {
  return columnIds(columns.filter(({ type }) => isFloat(type) || ["struct", "list"].includes(valueClassOf(type))));
}

/** Whether the expression might come out otherwise for 0 than for -0 in one of these columns. */
export function seesSignOfZero(expr: Expr, columns: ColumnSet): boolean {
  if (columns.size === 0) return false;
  if (expr.kind === "column") return columns.has(expr.id);
  const blind = expr.kind === "in_list" || asComparison(expr) || BLIND_TESTS.has(standardName(expr));
  return childrenOf(expr).some((child) => (blind ? changesMagnitude : seesSignOfZero)(child, columns));
}

function changesMagnitude(expr: Expr, columns: ColumnSet): boolean {
  const harmless =
    expr.kind === "column" || HARMLESS.has(standardName(expr)) || (expr.kind === "cast" && isFloat(expr.type));
  return harmless ? childrenOf(expr).some((child) => changesMagnitude(child, columns)) : seesSignOfZero(expr, columns);
}
