import type { AggregateCall } from "../../plan/expr.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { standardName } from "../support/exprs.ts";

/**
 * Whether a join must give its rows in the order of its left. Lowering pins the joins that stand in for a filter or project
 * whose order somebody sees; no other join promises an order.
 */
export function isPinned(join: Join): boolean {
  return join.buildSide === "right";
}

/** Whether the rows come in a promised order. */
export function hasOrder(rel: Rel): boolean {
  switch (rel.kind) {
    case "read":
    case "values":
    case "sort":
    case "top_n":
    case "extension":
      return true;
    case "filter":
    case "project":
    case "fetch":
      return hasOrder(rel.input);
    case "join":
      return isPinned(rel);
    case "reference":
      return hasOrder(rel.target);
    default:
      return false;
  }
}

/** Whether the order of a relation's input shows in the result, given whether its own does. */
export function seesInputOrder(rel: Rel, ownOrderIsSeen: boolean): boolean {
  switch (rel.kind) {
    case "filter":
    case "project":
    case "exchange":
      return ownOrderIsSeen;
    case "fetch":
    case "write":
    case "extension":
      return true;
    case "aggregate":
      return rel.measures.some(({ expr }) => dependsOnArrival(expr));
    case "window":
      return rel.calls.some(({ expr }) => expr.sorts.length === 0);
    default:
      return false;
  }
}

function dependsOnArrival(call: AggregateCall): boolean {
  const name = standardName(call);
  return call.sorts.length === 0 && (name === undefined || name === "string_agg");
}
