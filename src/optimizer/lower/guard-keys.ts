import { columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, compare, conjuncts, TRUE } from "../../plan/make-expr.ts";
import type { Join } from "../../plan/rel.ts";
import { mapChildren } from "../../plan/traverse-expr.ts";
import { canFail, isSafe } from "../analysis/can-fail.ts";
import { onlyWhere, truthTest } from "../support/calls.ts";
import { keyBetween, refersTo } from "../support/exprs.ts";

/**
 * A hash join computes the keys that lead its condition for every row. So a key that can fail leads only with the
 * conjuncts before it taken in, and is no key at all after one that needs both inputs.
 */
export function guardKeys(join: Join): Join {
  if (isSafe(join.condition)) return join;
  const sides = [columnIds(join.left.columns), columnIds(join.right.columns)];
  const sameSide = (guard: Expr, key: Expr): boolean =>
    sides.every((side) => refersTo(key, side) || !refersTo(guard, side));
  const terms: Expr[] = [];
  let paired = false;
  for (const term of conjuncts(join.condition)) {
    const fallible = keyBetween(term, sides[0], sides[1])?.filter(canFail) ?? [];
    if (fallible.length === 0 || terms.length === 0) terms.push(term);
    else if (paired) terms.push(compare("equal", term, TRUE));
    else if (fallible.length === 1 && terms.every((guard) => sameSide(guard, fallible[0]))) {
      const guard = truthTest("is_not_false", and(terms));
      terms.unshift(mapChildren(term, (key) => (key === fallible[0] ? onlyWhere(guard, key) : key)));
    } else terms.push(term);
    paired ||= sides.every((side) => refersTo(term, side));
  }
  return { ...join, condition: and(terms) };
}
