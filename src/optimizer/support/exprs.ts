import { isStandard } from "../../catalog/function-ref.ts";
import type { ColumnId } from "../../plan/column.ts";
import { type Comparison, type Expr, type Invocation, isExpr, type Literal } from "../../plan/expr.ts";
import { exprKey } from "../../plan/expr-key.ts";
import { referencedColumns } from "../../plan/free-columns.ts";
import { childrenOf, rewriteExpr } from "../../plan/traverse-expr.ts";
import { sameType } from "../../types/format-type.ts";

export type ColumnSet = ReadonlySet<ColumnId>;

const knownColumns = new WeakMap<Expr, readonly ColumnId[]>();

/** The columns that an expression refers to, each once. */
export function columnsOf(expr: Expr): readonly ColumnId[] {
  if (expr.kind === "column") return [expr.id];
  let ids = knownColumns.get(expr);
  if (!ids) {
    ids = [...referencedColumns(expr)];
    knownColumns.set(expr, ids);
  }
  return ids;
}

export function refersTo(expr: Expr, columns: ColumnSet): boolean {
  return columnsOf(expr).some((id) => columns.has(id));
}

export function substitute(expr: Expr, replacements: ReadonlyMap<ColumnId, Expr>): Expr {
  return rewriteExpr(expr, (node) => (node.kind === "column" && replacements.get(node.id)) || node);
}

/** Whether repeating it costs nothing. */
export function isTrivial(expr: Expr): boolean {
  return expr.kind === "column" || expr.kind === "literal";
}

export function isLiteral(expr: Expr): expr is Literal {
  return expr.kind === "literal";
}

export function isTrue(expr: Expr): boolean {
  return expr.kind === "literal" && expr.value === true;
}

export function exprSize(expr: Expr): number {
  return childrenOf(expr).reduce((size, child) => size + exprSize(child), 1);
}

export function distinctExprs(exprs: readonly Expr[]): Expr[] {
  return exprs.length < 2 ? [...exprs] : [...new Map(exprs.map((expr) => [exprKey(expr), expr])).values()];
}

/** The name of the function that is called, if it is a standard one. */
export function standardName(call: Expr | Invocation): string | undefined {
  return "fn" in call && isStandard(call.fn) ? call.fn.name : undefined;
}

export function operandsOf(call: Invocation): Expr[] {
  return call.args.filter(isExpr);
}

export interface Compared {
  readonly comparison: Comparison;
  readonly left: Expr;
  readonly right: Expr;
}

const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  equal: "equal",
  not_equal: "not_equal",
  lt: "gt",
  lte: "gte",
  gt: "lt",
  gte: "lte",
};

/** Takes a comparison of two values of one type apart. If only one side is a literal, that is `right`. */
export function asComparison(expr: Expr): Compared | undefined {
  if (expr.kind !== "call" || !isStandard(expr.fn) || !Object.hasOwn(MIRRORED, expr.fn.name)) return undefined;
  const comparison = expr.fn.name as Comparison;
  const [left, right] = operandsOf(expr);
  if (expr.options.length > 0 || !sameType(left.type, right.type)) return undefined;
  return isLiteral(left) ? { comparison: MIRRORED[comparison], left: right, right: left } : { comparison, left, right };
}

/** The sides of a test that a hash table can answer. */
export function equalitySides(expr: Expr): Expr[] | undefined {
  const name = standardName(expr);
  return expr.kind === "call" && (name === "equal" || name === "is_not_distinct_from") ? operandsOf(expr) : undefined;
}

/** For an equality of something over `first` with something over `second`, those two in that order. */
export function keyBetween(expr: Expr, first: ColumnSet, second: ColumnSet): Expr[] | undefined {
  const sides = equalitySides(expr);
  if (!sides) return undefined;
  const fits = ([a, b]: Expr[]): boolean =>
    refersTo(a, first) && !refersTo(a, second) && refersTo(b, second) && !refersTo(b, first);
  return [sides, sides.toReversed()].find(fits);
}

/** Splits a list into the items that pass and those that do not. */
export function partition<T>(items: readonly T[], test: (item: T) => boolean): [T[], T[]] {
  const parts: [T[], T[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}
