import { columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef, literal } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { mapChildren } from "../../plan/traverse-expr.ts";
import { isSafe } from "../analysis/can-fail.ts";
import { copyRel } from "../support/copy.ts";
import { refersTo } from "../support/exprs.ts";
import { isCorrelated, leftHanded } from "../support/rels.ts";
import { guardKeys } from "./guard-keys.ts";
import { hasSubquery, SubqueryJoins } from "./subquery-joins.ts";

/** Lowers the subqueries in the condition of a join whose inputs are lowered. The result may have more columns. */
export function lowerJoinCondition(join: Join, lowerSubquery: (rel: Rel) => Rel): Rel {
  const hoisted = hoistOneSided(join, lowerSubquery);
  if (!hasSubquery(hoisted.condition)) return guardKeys(hoisted);
  if (hoisted.type === "outer") return splitFullJoin(hoisted, lowerSubquery);
  return evaluateForEachPair(leftHanded(hoisted), lowerSubquery);
}

/** A subquery that cannot fail and needs only one input is joined onto that input. */
function hoistOneSided(join: Join, lowerSubquery: (rel: Rel) => Rel): Join {
  const [left, right] = [join.left, join.right].map((input) => new SubqueryJoins(input, lowerSubquery));
  const [leftIds, rightIds] = [columnIds(join.left.columns), columnIds(join.right.columns)];
  const hoist = (expr: Expr): Expr => {
    if (expr.kind === "lambda") return expr;
    if (expr.kind !== "subquery") return mapChildren(expr, hoist);
    if (isSafe(expr) && !refersTo(expr, rightIds)) return left.rewrite(expr);
    return isSafe(expr) && !refersTo(expr, leftIds) ? right.rewrite(expr) : expr;
  };
  const condition = hoist(join.condition);
  return makeRel({ ...join, left: left.rel, right: right.rel, condition });
}

/** The right input, run for each left row, has every pair at hand. */
function evaluateForEachPair(join: Join, lowerSubquery: (rel: Rel) => Rel): Join {
  const right = new SubqueryJoins(join.right, lowerSubquery);
  const condition = right.rewrite(join.condition);
  const lateral = join.lateral || isCorrelated(right.rel, columnIds(join.left.columns));
  return guardKeys(makeRel({ ...join, right: right.rel, condition, lateral }));
}

/** No full join is lateral, so it becomes a left join and the right rows that this misses. */
function splitFullJoin(join: Join, lowerSubquery: (rel: Rel) => Rel): Rel {
  const [kept, missed] = (["left", "right_anti"] as const).map((type) => copyRel(makeRel({ ...join, type })) as Join);
  const [matches, misses] = [kept, missed].map((part) => evaluateForEachPair(leftHanded(part), lowerSubquery));
  const padding = join.left.columns.map(({ type }) => literal(type, null));
  const shaped = (input: Rel, values: readonly Expr[]): Rel =>
    makeRel({ kind: "project", input, outputs: values.map((value) => define(value)) });
  const inputs = [
    shaped(matches, kept.columns.map(columnRef)),
    shaped(misses, [...padding, ...missed.columns.map(columnRef)]),
  ];
  return makeRel({ kind: "set", operator: "union_all", inputs, columns: join.columns });
}
