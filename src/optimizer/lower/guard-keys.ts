import { columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, compare, conjuncts, TRUE } from "../../plan/make-expr.ts";
import type { Join } from "../../plan/rel.ts";
import { mapChildren } from "../../plan/traverse-expr.ts";
import { isSafe } from "../analysis/can-fail.ts";
import { onlyWhere, truthTest } from "../support/calls.ts";
import { keyBetween, refersTo } from "../support/exprs.ts";

/**
 * A hash join computes its keys for every row, whatever the conjuncts before them say. So a key that can fail takes
 * in the earlier conjuncts on its own input, and is no key at all after one that needs both inputs.
 */
export function guardKeys(join: Join): Join {
  if (isSafe(join.condition)) return join;
  const sides = [columnIds(join.left.columns), columnIds(join.right.columns)];
  const terms = conjuncts(join.condition).map((term, i, all) => {
    if (i === 0 || isSafe(term) || !keyBetween(term, sides[0], sides[1])) return term;
    const earlier = all.slice(0, i);
    if (earlier.some((guard) => sides.every((side) => refersTo(guard, side)))) return compare("equal", term, TRUE);
    return mapChildren(term, (key): Expr => {
      const other = sides[refersTo(key, sides[0]) ? 1 : 0];
      const guards = earlier.filter((guard) => !refersTo(guard, other));
      return isSafe(key) || guards.length === 0 ? key : onlyWhere(truthTest("is_not_false", and(guards)), key);
    });
  });
  return { ...join, condition: and(terms) };
}
