import type { ColumnId } from "../../plan/column.ts";
import type { ColumnRef, Expr } from "../../plan/expr.ts";
import { asComparison } from "../support/exprs.ts";

export function asColumnEquality(predicate: Expr): [ColumnRef, ColumnRef] | undefined {
  const { comparison, left, right } = asComparison(predicate) ?? {};
  if (comparison !== "equal" || left?.kind !== "column" || right?.kind !== "column") return undefined;
  return left.id === right.id ? undefined : [left, right];
}

/** For each column in the pairs, all that are equal to it, itself included. Equal columns share the very list. */
export function equalColumns(pairs: readonly (readonly ColumnRef[])[]): Map<ColumnId, ColumnRef[]> {
  const classes = new Map<ColumnId, ColumnRef[]>();
  for (const pair of pairs) {
    const [first, second] = pair.map((column) => classes.get(column.id) ?? [column]);
    if (first === second) continue;
    first.push(...second);
    for (const { id } of [...pair, ...second]) classes.set(id, first);
  }
  return classes;
}
