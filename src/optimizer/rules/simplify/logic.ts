import type { Comparison, Expr } from "../../../plan/expr.ts";
import { exprKey } from "../../../plan/expr-key.ts";
import { and, argumentsOf, compare, conjuncts, disjuncts, FALSE, or, TRUE } from "../../../plan/make-expr.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { asComparison, distinctExprs, isLiteral, operandsOf, standardName } from "../../support/exprs.ts";
import { gatherEqualities } from "./in-lists.ts";

const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  equal: "not_equal",
  not_equal: "equal",
  lt: "gte",
  lte: "gt",
  gt: "lte",
  gte: "lt",
};

/** The laws of `and`, `or` and `not` that hold with nulls too. */
export function simplifyLogic(expr: Expr): Expr {
  if (expr.kind !== "call") return expr;
  const operands = operandsOf(expr);
  const unchanged = (terms: readonly Expr[]): boolean =>
    terms.length > 1 && terms.length === operands.length && terms.every((term, i) => term === operands[i]);
  switch (standardName(expr)) {
    case "and": {
      const terms = reduceTerms(conjuncts(expr), FALSE);
      return unchanged(terms) ? expr : and(terms);
    }
    case "or": {
      const terms = gatherEqualities(reduceTerms(disjuncts(expr), TRUE));
      return unchanged(terms) ? (factorCommonTerms(terms) ?? expr) : or(terms);
    }
    case "not":
      return negate(operands[0]) ?? expr;
    default:
      return expr;
  }
}

function reduceTerms(terms: readonly Expr[], decisive: typeof TRUE): Expr[] {
  return terms.some((term) => isLiteral(term) && term.value === decisive.value) ? [decisive] : distinctExprs(terms);
}

function negate(expr: Expr): Expr | undefined {
  const compared = asComparison(expr);
  if (!compared) return argumentsOf(expr, "not")?.[0];
  const { comparison, left, right } = compared;
  return compare(OPPOSITES[comparison], left, right);
}

/** `(a and b) or (a and c)` is `a and (b or c)`, where `a` may be a join's key. */
function factorCommonTerms(alternatives: readonly Expr[]): Expr | undefined {
  let common = conjuncts(alternatives[0]).filter(isSafe);
  for (const alternative of alternatives) {
    const keys = new Set(conjuncts(alternative).map(exprKey));
    common = common.filter((term) => keys.has(exprKey(term)));
    if (common.length === 0) return undefined;
  }
  const factored = new Set(common.map(exprKey));
  const rest = alternatives.map((term) => and(conjuncts(term).filter((part) => !factored.has(exprKey(part)))));
  return and([...common, or(rest)]);
}
