import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Distribution, Exchange, Expand, Window } from "../../plan/rel.ts";
import type { Payload } from "../../types/value.ts";
import type { Context } from "../context.ts";
import { writeSorts } from "../expr/call.ts";
import { writeExpr, writeExprs } from "../expr/expression.ts";
import { writeReference } from "../expr/reference.ts";
import { writeFramedCall } from "../expr/window.ts";
import type { Wire } from "../wire.ts";
import type { Parts } from "./relation.ts";

export function writeWindow(
  { calls }: Window,
  { annotated, inputs, context }: Parts,
): Wire<pb.ConsistentPartitionWindowRel> {
  const { partitions = [], sorts = [] } = calls.at(0)?.expr ?? {};
  return {
    ...annotated,
    input: inputs[0],
    windowFunctions: calls.map(({ expr }) => writeFramedCall(expr, context)),
    partitionExpressions: writeExprs(partitions, context),
    sorts: writeSorts(sorts, context),
  };
}

export function writeExpand(rel: Expand, { annotated, inputs, context }: Parts): Wire<pb.ExpandRel> {
  const fields = rel.fields.map(
    ({ expr }): Wire<pb.ExpandRel_ExpandField> =>
      "kind" in expr
        ? { fieldType: { case: "consistentField", value: writeExpr(expr, context) } }
        : { fieldType: { case: "switchingField", value: { duplicates: writeExprs(expr, context) } } },
  );
  return { ...annotated, input: inputs[0], fields };
}

export function writeExchange(rel: Exchange, { annotated, inputs, context }: Parts): Wire<pb.ExchangeRel> {
  return {
    ...annotated,
    input: inputs[0],
    partitionCount: rel.partitionCount,
    exchangeKind: rel.distribution && writeDistribution(rel.distribution, context),
    targets: rel.targets.map(({ partitions, target }) => ({
      partitionId: [...partitions],
      targetType: target === undefined ? undefined : writeDestination(target, context),
    })),
  };
}

function writeDistribution(distribution: Distribution, context: Context): Wire<pb.ExchangeRel>["exchangeKind"] {
  switch (distribution.kind) {
    case "scatter": {
      const fields = distribution.fields.map((field) => writeReference(field, context));
      return { case: "scatterByFields", value: { fields } };
    }
    case "single_target":
      return { case: "singleTarget", value: { expression: writeExpr(distribution.bucket, context) } };
    case "multi_target": {
      const { buckets, constrainedToCount } = distribution;
      return { case: "multiTarget", value: { expression: writeExpr(buckets, context), constrainedToCount } };
    }
    case "round_robin":
      return { case: "roundRobin", value: { exact: distribution.exact } };
    case "broadcast":
      return { case: "broadcast", value: {} };
  }
}

function writeDestination(
  target: string | Payload,
  context: Context,
): Wire<pb.ExchangeRel_ExchangeTarget>["targetType"] {
  if (typeof target === "string") return { case: "uri", value: target };
  return { case: "extended", value: context.writePayload(target) };
}
