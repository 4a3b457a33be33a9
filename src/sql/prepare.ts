import { evaluateConstant } from "../engine/evaluate-constant.ts";
import { unsupported } from "../errors.ts";
import { hasSubquery } from "../optimizer/lower/subquery-joins.ts";
import { lower } from "../optimizer/lower.ts";
import { optimizeLogically } from "../optimizer/optimize.ts";
import { joinThroughDomain } from "../optimizer/rules/decorrelate/domain.ts";
import { foldConstant } from "../optimizer/rules/simplify/fold-constants.ts";
import { refersTo } from "../optimizer/support/exprs.ts";
import { isCorrelated } from "../optimizer/support/rels.ts";
import { rewriteInputs, rewriteTrees } from "../optimizer/support/rewrite.ts";
import { columnIds } from "../plan/column.ts";
import type { Expr } from "../plan/expr.ts";
import { outerColumns } from "../plan/free-columns.ts";
import { makeRel } from "../plan/make-rel.ts";
import type { Rel } from "../plan/rel.ts";
import { someExpr } from "../plan/traverse-expr.ts";
import { exprsOf, rewriteAllExprs, visitAllRels } from "../plan/traverse-rel.ts";
import type { Dialect } from "./dialect.ts";

/** The plan as it was written if the dialect can take that, and else with joins for its subqueries. */
export function prepare(root: Rel, dialect: Dialect): Rel {
  if (dialect.correlates && !needsJoins(root))
    return rewriteAllExprs(root, (expr) => foldConstant(expr, evaluateConstant), new Map());
  return rewriteTrees(optimizeLogically(lower(root), evaluateConstant), (tree) => withoutCorrelation(tree, dialect));
}

/** Whether there is a subquery that SQL has no syntax for, or a correlation that even DuckDB does not undo. */
function needsJoins(root: Rel): boolean {
  let found = false;
  visitAllRels(root, (rel) => {
    const has = (test: (expr: Expr) => boolean): boolean => exprsOf(rel).some((expr) => someExpr(expr, test));
    const padsWithNulls = rel.kind === "join" && /^(?:outer|left|right)(?:_single)?$/.test(rel.type);
    found ||=
      ignoresItsAggregate(rel) ||
      has((expr) => expr.kind === "subquery" && expr.test.kind === "unique") ||
      (rel.kind === "join" && rel.type === "outer" && hasSubquery(rel.condition)) ||
      ((padsWithNulls || has((expr) => expr.kind === "window")) && outerColumns(rel).size > 0);
  });
  return found;
}

/** DuckDB drops the row of a correlated aggregate that has no input, if nothing uses the measures. */
function ignoresItsAggregate(rel: Rel): boolean {
  if (rel.kind !== "project" || rel.input.kind !== "aggregate" || outerColumns(rel).size === 0) return false;
  const own = columnIds(rel.input.columns);
  return rel.input.keys.length === 0 && rel.outputs.some(({ expr }) => !refersTo(expr, own));
}

/** The optimizer leaves a lateral join where running it row by row is no loss to the local engine. */
function withoutCorrelation(rel: Rel, dialect: Dialect): Rel {
  const enter = (input: Rel): Rel => withoutCorrelation(input, dialect);
  if (rel.kind !== "join" || !isCorrelated(rel.right, columnIds(rel.left.columns))) return rewriteInputs(rel, enter);
  const join = joinThroughDomain(makeRel({ ...rel, left: enter(rel.left) }));
  if (join) return makeRel({ ...join, right: enter(join.right) });
  if (dialect.correlates) return rewriteInputs(rel, enter);
  throw unsupported("a correlated subquery that cannot be turned into a join", { path: rel.path });
}
