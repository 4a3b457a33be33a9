import type { Rel } from "../../plan/rel.ts";
import type { Estimates } from "../cost/estimates.ts";
import { rewriteInputs } from "../support/rewrite.ts";
import { JoinPlanner } from "./order-joins/planner.ts";
import { regionAt } from "./order-joins/region.ts";
import { cheapestPlan } from "./order-joins/search.ts";

/** Makes joins of cross products under filters, and chooses their order and the side that each builds on. */
export function orderJoins(rel: Rel, estimates: Estimates): Rel {
  const orderInput = (input: Rel): Rel => orderJoins(input, estimates);
  const region = regionAt(rel, orderInput);
  if (!region) return rewriteInputs(rel, orderInput);
  const plan = cheapestPlan(new JoinPlanner(region, estimates), region.fallible);
  const ordered = plan.build();
  estimates.remember(ordered, plan.rows);
  return ordered;
}
