import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Aggregate } from "../../plan/rel.ts";
import { writeAggregateCall } from "../expr/call.ts";
import { writeExpr } from "../expr/expression.ts";
import { has } from "../target.ts";
import type { Wire } from "../wire.ts";
import type { Parts } from "./relation.ts";

export function writeAggregate(rel: Aggregate, { annotated, inputs, context }: Parts): Wire<pb.AggregateRel> {
  const keys = rel.keys.map(({ expr }) => writeExpr(expr, context));
  // A set has no order, but some readers output the keys in the order that it lists them.
  const sets = rel.sets.map((set) => [...new Set(set)].sort((a, b) => a - b));
  const grouping = has(context.target, "AggregateRel.grouping_expressions")
    ? { groupingExpressions: keys, groupings: sets.map((expressionReferences) => ({ expressionReferences })) }
    : { groupings: sets.map((set) => ({ groupingExpressions: set.map((key) => keys[key]) })) };
  const measures = rel.measures.map(({ expr, filter }) => ({
    measure: writeAggregateCall(expr, context),
    filter: filter && writeExpr(filter, context),
  }));
  return { ...annotated, input: inputs[0], ...grouping, measures };
}
