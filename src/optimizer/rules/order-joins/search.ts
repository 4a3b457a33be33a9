import type { Expr } from "../../../plan/expr.ts";
import { and } from "../../../plan/make-expr.ts";
import { mapChildren } from "../../../plan/traverse-expr.ts";
import { canFail } from "../../analysis/can-fail.ts";
import { onlyWhere } from "../../support/calls.ts";
import { type JoinPlanner, keyOf, type Plan } from "./planner.ts";

/** The most plans that are combined in every way. The work grows as 3 to this power. */
const EXHAUSTIVE_LIMIT = 9;
/** Where all is linked with all, a greedy step looks at only this many partners for each plan. */
const MOST_PARTNERS = 12;

/** Joins all inputs along their links, and across the gaps that are left as cheaply as it can. */
export function cheapestPlan(planner: JoinPlanner, fallible: readonly Expr[]): Plan {
  const pending = [...fallible];
  let plans = planner.leaves;
  for (;;) {
    plans = joinGreedily(planner, plans);
    if (plans.length <= EXHAUSTIVE_LIMIT) plans = joinExhaustively(planner, plans);
    if (plans.length === 1) return planner.filter(plans[0], pending);
    plans = joinOnFallibleKey(planner, plans, pending) ?? joinSmallest(planner, plans);
  }
}

/** Takes the join with the fewest rows, again and again, until few plans are left. */
function joinGreedily(planner: JoinPlanner, start: readonly Plan[]): readonly Plan[] {
  if (start.length <= EXHAUSTIVE_LIMIT) return start;
  const joinsOf = (plan: Plan, others: readonly Plan[]): Plan[] => {
    const joins: Plan[] = [];
    for (const other of others) {
      const joined = planner.join(plan, other);
      if (joined && joins.push(joined) === MOST_PARTNERS) break;
    }
    return joins;
  };
  let plans = start.toSorted((a, b) => a.rows - b.rows);
  let candidates = plans.flatMap((plan, i) => joinsOf(plan, plans.slice(i + 1)));
  while (plans.length > EXHAUSTIVE_LIMIT && candidates.length > 0) {
    const best = candidates.reduce((a, b) => ((b.rows - a.rows || b.cost - a.cost) < 0 ? b : a));
    const rest = without(plans, best);
    candidates = [...without(candidates, best), ...joinsOf(best, rest)];
    plans = [...rest, best];
  }
  return plans;
}

/** Dynamic programming over subsets. Returns the cheapest plan for each connected part. */
function joinExhaustively(planner: JoinPlanner, plans: readonly Plan[]): Plan[] {
  const best = new Array<Plan | undefined>(1 << plans.length);
  for (const [i, plan] of plans.entries()) best[1 << i] = plan;
  for (let set = 3; set < best.length; set++) {
    for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      const [a, b] = [best[set ^ part], best[part]];
      const plan = a && b && planner.join(a, b);
      const rival = best[set];
      if (plan && (!rival || plan.cost < rival.cost)) best[set] = plan;
    }
  }
  const parts: Plan[] = [];
  for (let set = best.length - 1, covered = 0; set > 0; set--) {
    const plan = best[set];
    if (!plan || set & covered) continue;
    parts.push(plan);
    covered |= set;
  }
  return parts;
}

/**
 * An equality that can fail is a key only where the alternative is a cross product, and only if all that might guard
 * it has been applied or can be made part of the key. It is taken out of `pending`.
 */
function joinOnFallibleKey(planner: JoinPlanner, plans: readonly Plan[], pending: Expr[]): Plan[] | undefined {
  if (plans.some((plan) => plan.attachment || plan.links.length > 0)) return undefined;
  const plansOf = (expr: Expr): Plan[] => plans.filter(({ inputs }) => (inputs & planner.links.inputsOf(expr)) !== 0n);
  const position = pending.findIndex((predicate) => plansOf(predicate).length > 1);
  const [left, right, third] = position < 0 ? [] : plansOf(pending[position]);
  if (!right || third || !keyOf(planner.links.linkFor(pending[position]), left.inputs, right.inputs)) return undefined;
  const earlier = pending.slice(0, position);
  const guarded = mapChildren(pending.splice(position, 1)[0], (key) => {
    const guards = earlier.filter((guard) => plansOf(guard).every((plan) => plan === plansOf(key)[0]));
    return guards.length > 0 && canFail(key) ? onlyWhere(and(guards), key) : key;
  });
  const joined = planner.innerJoin(left, right, [planner.links.linkFor(guarded)]);
  return [...without(plans, joined), joined];
}

function joinSmallest(planner: JoinPlanner, plans: readonly Plan[]): Plan[] {
  const [right, left] = plans.filter((plan) => !plan.attachment).sort((a, b) => a.rows - b.rows);
  const joined = planner.innerJoin(left, right, planner.linksBetween(left, right));
  return [...without(plans, joined), joined];
}

function without(plans: readonly Plan[], taken: Plan): Plan[] {
  return plans.filter(({ inputs }) => (inputs & taken.inputs) === 0n);
}
