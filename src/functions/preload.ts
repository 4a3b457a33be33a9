import type { Expr } from "../plan/expr.ts";
import type { Rel } from "../plan/rel.ts";
import { someExpr } from "../plan/traverse-expr.ts";
import { exprsOf, visitAllRels } from "../plan/traverse-rel.ts";
import { loadRegexEngine } from "./text/regex-engine.ts";

/** Loads the libraries that only some functions need. Kernels are made synchronously, so each thread awaits this first. */
export async function preloadFunctions(root: Rel): Promise<void> {
  let needsRegex = false;
  visitAllRels(root, (rel) => {
    needsRegex ||= exprsOf(rel).some((expr) => someExpr(expr, isRegexCall));
  });
  if (needsRegex) await loadRegexEngine();
}

function isRegexCall(expr: Expr): boolean {
  return expr.kind === "call" && expr.fn.name.startsWith("regexp_");
}
