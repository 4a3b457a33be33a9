import { SubstraitError } from "../../../errors.ts";
import type { Expr } from "../../../plan/expr.ts";
import { literal } from "../../../plan/make-expr.ts";
import { childrenOf } from "../../../plan/traverse-expr.ts";
import { sameType } from "../../../types/format-type.ts";
import type { Value } from "../../../types/value.ts";
import { isLiteral, standardName } from "../../support/exprs.ts";

export type Evaluate = (constant: Expr) => Value;

/** Computes an operation on literals. One that fails stays, to fail only if a row gets to it. */
export function foldConstant(expr: Expr, evaluate: Evaluate): Expr {
  if (expr.kind === "cast" && sameType(expr.input.type, expr.type)) return expr.input;
  if (!isFoldable(expr) || !childrenOf(expr).every(isLiteral)) return expr;
  try {
    return literal(expr.type, evaluate(expr));
  } catch (error) {
    if (error instanceof SubstraitError) return expr;
    throw error;
  }
}

function isFoldable(expr: Expr): boolean {
  // A user's function may give another value each time.
  if (expr.kind === "call") return standardName(expr) !== undefined;
  return ["cast", "in_list", "switch", "nested", "struct_field", "list_element", "map_lookup"].includes(expr.kind);
}
