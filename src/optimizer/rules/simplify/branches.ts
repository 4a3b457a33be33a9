import type { Call, Expr, IfThen } from "../../../plan/expr.ts";
import { isLiteral, isTrue, operandsOf, standardName } from "../../support/exprs.ts";

/** Drops the branches of an `if` and the arguments of a `coalesce` that literals rule out. */
export function dropDeadBranches(expr: Expr): Expr {
  if (expr.kind === "if") return decideIf(expr);
  return expr.kind === "call" && standardName(expr) === "coalesce" ? decideCoalesce(expr) : expr;
}

function decideIf(expr: IfThen): Expr {
  if (!expr.branches.some(({ when }) => isLiteral(when))) return expr;
  const taken = expr.branches.findIndex(({ when }) => isTrue(when));
  const reached = taken < 0 ? expr.branches : expr.branches.slice(0, taken);
  const branches = reached.filter(({ when }) => !isLiteral(when));
  const otherwise = taken < 0 ? expr.otherwise : expr.branches[taken].result;
  return branches.length > 0 ? { ...expr, branches, otherwise } : otherwise;
}

function decideCoalesce(expr: Call): Expr {
  const candidates = operandsOf(expr).filter((arg) => !isLiteral(arg) || arg.value !== null);
  const args = candidates.slice(0, candidates.findIndex(isLiteral) + 1 || undefined);
  if (args.length === expr.args.length || args.length === 0) return expr;
  return args.length === 1 ? args[0] : { ...expr, args };
}
