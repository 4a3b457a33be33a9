import type { Expr } from "../../../plan/expr.ts";
import { and, conjuncts, disjuncts, or } from "../../../plan/make-expr.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { asColumnEquality, equalColumns } from "../../analysis/equal-columns.ts";
import {
  asComparison,
  type ColumnSet,
  columnsOf,
  isLiteral,
  isTrue,
  refersTo,
  substitute,
} from "../../support/exprs.ts";
import { asMembership } from "../../support/membership.ts";

/** Further predicates, each about one of the inputs, that hold wherever the given ones do. None can fail. */
export function impliedPredicates(predicates: readonly Expr[], inputs: readonly ColumnSet[]): Expr[] {
  const fromAlternatives = predicates.flatMap((predicate) => perInput(predicate, inputs));
  return [...fromAlternatives, ...acrossEqualities(predicates)];
}

/** `(a.x = 1 and b.y = 2) or (a.x = 3 and b.y = 4)` implies `a.x = 1 or a.x = 3`, and likewise for `b`. */
function perInput(predicate: Expr, inputs: readonly ColumnSet[]): Expr[] {
  const alternatives = disjuncts(predicate);
  const involved = alternatives.length > 1 ? inputs.filter((input) => refersTo(predicate, input)) : [];
  if (involved.length === 0 || (involved.length === 1 && isSafe(predicate))) return [];
  return involved.flatMap((input) => {
    const isOwn = (term: Expr): boolean => isSafe(term) && columnsOf(term).every((id) => input.has(id));
    const parts = alternatives.map((alternative) => and(conjuncts(alternative).filter(isOwn)));
    return parts.some(isTrue) ? [] : [or(parts)];
  });
}

/** `a = b and a < 5` implies `b < 5`. */
function acrossEqualities(predicates: readonly Expr[]): Expr[] {
  const classes = equalColumns(predicates.map(asColumnEquality).filter((pair) => pair !== undefined));
  if (classes.size === 0) return [];
  return predicates.flatMap((predicate) => {
    const compared = asComparison(predicate);
    const column = compared && isLiteral(compared.right) ? compared.left : asMembership(predicate)?.needle;
    if (column?.kind !== "column") return [];
    const others = classes.get(column.id)?.filter(({ id }) => id !== column.id) ?? [];
    return others.map((other) => substitute(predicate, new Map([[column.id, other]])));
  });
}
