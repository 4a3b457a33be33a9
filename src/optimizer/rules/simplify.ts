import type { Expr } from "../../plan/expr.ts";
import { type ExprMapper, mapChildren } from "../../plan/traverse-expr.ts";
import { isTrivial } from "../support/exprs.ts";
import { dropDeadBranches } from "./simplify/branches.ts";
import { normalizeComparison } from "./simplify/comparisons.ts";
import { type Evaluate, foldConstant } from "./simplify/fold-constants.ts";
import { simplifyLogic } from "./simplify/logic.ts";
import { unwrapCast } from "./simplify/unwrap-casts.ts";

/** Makes a function that rewrites an expression to a cheaper one of the same value, nulls included. */
export function simplifier(evaluate: Evaluate): ExprMapper {
  const rules: readonly ExprMapper[] = [
    (expr) => foldConstant(expr, evaluate),
    simplifyLogic,
    dropDeadBranches,
    normalizeComparison,
    unwrapCast,
  ];
  const settled = new WeakSet<Expr>();
  return function simplify(expr: Expr): Expr {
    if (isTrivial(expr) || settled.has(expr)) return expr;
    const node = mapChildren(expr, simplify);
    for (const rule of rules) {
      const rewritten = rule(node);
      if (rewritten !== node) return simplify(rewritten);
    }
    settled.add(node);
    return node;
  };
}
