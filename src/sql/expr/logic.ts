import { canFail } from "../../optimizer/analysis/can-fail.ts";
import { onlyWhere, truthTest } from "../../optimizer/support/calls.ts";
import { columnsOf, refersTo, standardName } from "../../optimizer/support/exprs.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, argumentsOf, conjuncts, or } from "../../plan/make-expr.ts";
import { someExpr } from "../../plan/traverse-expr.ts";
import { isFloat, isText } from "../../types/classes.ts";

/**
 * SQL engines evaluate the terms of AND and OR in any order. So one that fails for some values, as a division does, is
 * put under the earlier terms that test its columns.
 */
export function guardedTerms(operator: "and" | "or", terms: readonly Expr[]): Expr[] {
  return terms.map((term, i) => {
    if (i === 0 || !someExpr(term, isPartial)) return term;
    const columns = new Set(columnsOf(term));
    const guards = terms.slice(0, i).filter((earlier) => refersTo(earlier, columns));
    if (guards.length === 0) return term;
    return onlyWhere(
      operator === "and" ? truthTest("is_not_false", and(guards)) : truthTest("is_not_true", or(guards)),
      term,
    );
  });
}

function isPartial(expr: Expr): boolean {
  if (expr.kind === "cast") return isText(expr.input.type) && canFail(expr);
  const name = standardName(expr);
  return (name === "divide" || name === "modulus") && !isFloat(expr.type) && canFail(expr);
}

/** The terms of a condition for which a null is as good as false. Engines find join keys only among bare equalities. */
export function requiredTerms(condition: Expr): Expr[] {
  return conjuncts(condition).flatMap((term) => argumentsOf(term, "is_true")?.flatMap(requiredTerms) ?? [term]);
}
