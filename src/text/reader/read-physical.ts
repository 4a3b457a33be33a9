import { freshColumn, newColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Distribution, Expand } from "../../plan/rel.ts";
import { unify } from "../../plan/unify.ts";
import { simpleType } from "../../types/type.ts";
import { adaptToCommon } from "../bind/bind-choice.ts";
import { type Binding, bindingsOf, qualify } from "../bind/scope.ts";
import type { Entry, Node } from "../yaml/node.ts";
import { optional, readPayload } from "./annotations.ts";
import { outputOf } from "./read-columns.ts";
import type { Flow, Step } from "./step.ts";

export const DEFAULT_EXPAND_INDEX = "duplicate";

type ExpandField = Expand["fields"][number] & Pick<Binding, "qualifier">;

export function readExpand(step: Step): Flow {
  const { input, body } = step;
  const fields = body.need("fields").items.flatMap((item) => {
    return item.kind === "scalar" ? constantFields(step, item) : item.entries.map((entry) => namedField(step, entry));
  });
  const counts = new Set(fields.flatMap(({ expr }) => ("kind" in expr ? [] : [expr.length])));
  if (counts.size > 1 || counts.has(0)) throw body.error("the lists must all have one length, of at least 1");
  const rel = makeRel({
    kind: "expand",
    input: input.rel,
    fields: fields.map(({ column, expr }) => ({ column, expr })),
    index: newColumn(body.get("index")?.text ?? DEFAULT_EXPAND_INDEX, simpleType("i32")),
  });
  return step.output(
    rel,
    fields.map(({ column, qualifier }) => ({ name: column.name, qualifier, column })),
  );
}

function constantFields(step: Step, node: Node): ExpandField[] {
  return step.items(node).map((item) => {
    const { name, qualifier, expr } = outputOf(step, item);
    return { column: newColumn(name, expr.type), qualifier, expr };
  });
}

function namedField(step: Step, { key, value }: Entry): ExpandField {
  const bound = adaptToCommon(value.items.map((item) => step.expr(item)));
  const { type, exprs } = value.blame(() => unify(bound, "the duplicates"));
  return { column: newColumn(key.text, type), expr: value.kind === "list" ? exprs : exprs[0] };
}

export function readExchange(step: Step): Flow {
  const { input, body } = step;
  const targets = (body.get("targets")?.items ?? []).map((target) => ({
    partitions: target.get("partitions")?.items.map((partition) => partition.number) ?? [],
    target: target.get("uri")?.text ?? optional(target.get("detail"), readPayload),
  }));
  const partitionCount = body.get("partitions")?.number ?? 0;
  const distribution = readDistribution(step);
  return step.output(makeRel({ kind: "exchange", input: input.rel, partitionCount, distribution, targets }));
}

function readDistribution(step: Step): Distribution | undefined {
  const { body } = step;
  const exprAt = (key: string): Expr | undefined => optional(body.get(key), (node) => step.expr(node));
  const [scatter, bucket, buckets] = [body.get("scatter"), exprAt("bucket"), exprAt("buckets")];
  if (scatter) return { kind: "scatter", fields: step.items(scatter).map((item) => step.bindItem(item)) };
  if (bucket) return { kind: "single_target", bucket };
  const constrainedToCount = body.get("constrained_to_count")?.boolean ?? false;
  if (buckets) return { kind: "multi_target", buckets, constrainedToCount };
  if (body.get("round_robin")) return { kind: "round_robin", exact: body.need("round_robin").text === "exact" };
  return body.get("broadcast")?.boolean ? { kind: "broadcast" } : undefined;
}

/** The step before, if any, is the first input. Unless it or its declaration gives columns, it has that input's. */
export function readExtension({ previous, body, reader, outer }: Step): Flow {
  const others = body.get("inputs")?.items.map((input) => reader.relation(input, outer));
  const inputs = [...(previous ? [previous] : []), ...(others ?? [])];
  const detail = optional(body.get("detail"), readPayload);
  const inputFields = inputs.map(({ bindings }) => bindings.map(({ name, column }) => ({ name, type: column.type })));
  const declared = detail && reader.outline.options.relations?.[detail.typeUrl]?.fields?.(detail.bytes, inputFields);
  const fields = optional(body.get("columns"), (columns) => reader.outline.fieldsOf(columns)) ?? declared;
  const rel = makeRel({
    kind: "extension",
    shape: others ? "multi" : previous ? "single" : "leaf",
    inputs: inputs.map((input) => input.rel),
    detail,
    columns: (fields ?? inputFields[0] ?? []).map(freshColumn),
  });
  return { rel, bindings: qualify(undefined, bindingsOf(rel.columns)) };
}
