import { evaluateConstant } from "../engine/evaluate-constant.ts";
import { unsupported } from "../errors.ts";
import { hasSubquery } from "../optimizer/lower/subquery-joins.ts";
import { lower } from "../optimizer/lower.ts";
import { optimizeLogically } from "../optimizer/optimize.ts";
import { joinThroughDomain } from "../optimizer/rules/decorrelate/domain.ts";
import { foldConstant } from "../optimizer/rules/simplify/fold-constants.ts";
import { isCorrelated } from "../optimizer/support/rels.ts";
import { rewriteInputs, rewriteTrees } from "../optimizer/support/rewrite.ts";
import { columnIds } from "../plan/column.ts";
import type { Expr } from "../plan/expr.ts";
import { makeRel } from "../plan/make-rel.ts";
import type { Rel } from "../plan/rel.ts";
import { someExpr } from "../plan/traverse-expr.ts";
import { exprsOf, rewriteAllExprs, visitAllRels } from "../plan/traverse-rel.ts";
import type { Dialect } from "./dialect.ts";

/** The plan as it was written if the dialect can take that, and else with joins for its subqueries. */
export function prepare(root: Rel, dialect: Dialect): Rel {
  if (dialect.correlates && !needsJoins(root))
    return rewriteAllExprs(root, (expr) => foldConstant(expr, evaluateConstant), new Map());
  const unnested = optimizeLogically(lower(root), evaluateConstant);
  return dialect.correlates ? unnested : rewriteTrees(unnested, withoutCorrelation);
}

/** Whether there is a subquery that no dialect has syntax for. */
function needsJoins(root: Rel): boolean {
  const isUnique = (expr: Expr): boolean => expr.kind === "subquery" && expr.test.kind === "unique";
  let found = false;
  visitAllRels(root, (rel) => {
    found ||= rel.kind === "join" && rel.type === "outer" && hasSubquery(rel.condition);
    found ||= exprsOf(rel).some((expr) => someExpr(expr, isUnique));
  });
  return found;
}

/** The optimizer leaves a lateral join where running it row by row is no loss to the local engine. */
function withoutCorrelation(rel: Rel): Rel {
  if (rel.kind !== "join" || !isCorrelated(rel.right, columnIds(rel.left.columns)))
    return rewriteInputs(rel, withoutCorrelation);
  const join = joinThroughDomain(makeRel({ ...rel, left: withoutCorrelation(rel.left) }));
  if (join) return makeRel({ ...join, right: withoutCorrelation(join.right) });
  throw unsupported("a correlated subquery that cannot be turned into a join", { path: rel.path });
}
