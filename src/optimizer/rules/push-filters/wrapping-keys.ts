import type { Expr } from "../../../plan/expr.ts";
import { compare } from "../../../plan/make-expr.ts";
import { isInteger } from "../../../types/classes.ts";
import { isSafe, WRAPPING } from "../../analysis/can-fail.ts";
import { asComparison, operandsOf, standardName } from "../../support/exprs.ts";

/**
 * `a.n + 1 = b.n` may overflow, so it cannot be tested early. But equal integers stay equal when they wrap around,
 * and that test cannot fail: it serves as a hash key, and the original then sees only the pairs that pass.
 */
export function wrappingEquality(predicate: Expr): Expr | undefined {
  const compared = isSafe(predicate) ? undefined : asComparison(predicate);
  if (compared?.comparison !== "equal") return undefined;
  const [left, right] = [wrapping(compared.left), wrapping(compared.right)];
  return left && right && compare("equal", left, right);
}

function wrapping(expr: Expr): Expr | undefined {
  if (isSafe(expr)) return expr;
  if (expr.kind !== "call" || !isInteger(expr.type)) return undefined;
  if (!["add", "subtract", "multiply"].includes(standardName(expr) ?? "")) return undefined;
  const [a, b] = operandsOf(expr).map(wrapping);
  return a && b && { ...expr, args: [a, b], options: [WRAPPING] };
}
