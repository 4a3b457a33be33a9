import {
  type DynamicParameterBinding,
  ExecutionBehavior_VariableEvaluationMode,
  type Plan,
  type PlanRel,
} from "../gen/proto/substrait/plan_pb.ts";
import type { Graph, Tree } from "../plan/graph.ts";
import { depthFirstNames } from "../types/depth-first-names.ts";
import { writeExtension } from "./annotations.ts";
import type { Context } from "./context.ts";
import { writeLiteral } from "./expr/literal.ts";
import { writeRel } from "./rel/relation.ts";
import { has } from "./target.ts";
import { upper, type Wire } from "./wire.ts";

type Header = Pick<
  Wire<Plan>,
  "version" | "extensionUris" | "extensionUrns" | "extensions" | "advancedExtensions" | "expectedTypeUrls"
>;

export function writePlanMessage(graph: Graph, outer: Context): Wire<Plan> {
  const context = { ...outer, trees: new Map(graph.trees.map(({ rel }, ordinal) => [rel, ordinal])) };
  const variableEvalMode = ExecutionBehavior_VariableEvaluationMode[upper(graph.variableEvaluation ?? "per_plan")];
  return {
    relations: graph.trees.map((tree) => writeTree(tree, context)),
    parameterBindings: writeBindings(graph, context),
    // It governs only context variables, which came in the same release.
    executionBehavior: has(context.target, "Plan.execution_behavior") ? { variableEvalMode } : undefined,
    ...writeHeader(graph, context),
  };
}

/** What plans and extended expressions share. It is written last, when all that they use has an anchor. */
export function writeHeader(source: Pick<Graph, "extension" | "expectedTypeUrls">, context: Context): Header {
  const { target, anchors } = context;
  return {
    version: { minorNumber: target.minor, patchNumber: target.patch, producer: "substrait-ts" },
    advancedExtensions: writeExtension(source.extension, context),
    expectedTypeUrls: [...(source.expectedTypeUrls ?? [])],
    ...anchors.declarations(target),
  };
}

function writeTree({ rel, output }: Tree, context: Context): Wire<PlanRel> {
  const input = writeRel(rel, context);
  if (!output) return { relType: { case: "rel", value: input } };
  return { relType: { case: "root", value: { input, names: depthFirstNames(output) } } };
}

function writeBindings({ bindings = new Map() }: Graph, context: Context): Wire<DynamicParameterBinding>[] {
  const inOrder = [...bindings].sort(([a], [b]) => a - b);
  return inOrder.map(([parameterAnchor, value]) => ({ parameterAnchor, value: writeLiteral(value, context) }));
}
