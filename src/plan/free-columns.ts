import type { Column, ColumnId } from "./column.ts";
import type { Expr } from "./expr.ts";
import type { Rel } from "./rel.ts";
import { childrenOf } from "./traverse-expr.ts";
import { exprsOf, inputsOf } from "./traverse-rel.ts";

/** The columns that an expression needs from outside itself, through its subqueries too. */
export function referencedColumns(expr: Expr, found: Set<ColumnId> = new Set()): Set<ColumnId> {
  if (expr.kind === "column") return found.add(expr.id);
  for (const child of childrenOf(expr)) referencedColumns(child, found);
  if (expr.kind === "subquery") for (const id of outerColumns(expr.rel)) found.add(id);
  if (expr.kind === "lambda") for (const { id } of expr.parameters) found.delete(id);
  return found;
}

const knownOuterColumns = new WeakMap<Rel, ReadonlySet<ColumnId>>();

/** The columns of enclosing queries that a relation refers to. It is correlated if there are any. */
export function outerColumns(rel: Rel): ReadonlySet<ColumnId> {
  const known = knownOuterColumns.get(rel);
  if (known) return known;
  const found = new Set(inputsOf(rel).flatMap((input) => [...outerColumns(input)]));
  for (const expr of exprsOf(rel)) referencedColumns(expr, found);
  for (const { id } of visibleColumns(rel)) found.delete(id);
  knownOuterColumns.set(rel, found);
  return found;
}

/** The columns that a relation's own expressions see, in the order that field ordinals count them. */
export function visibleColumns(rel: Rel): readonly Column[] {
  if (rel.kind === "read" || rel.kind === "update") return rel.schema;
  return inputsOf(rel).flatMap((input) => input.columns);
}
