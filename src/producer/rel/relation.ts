import { internalError, locate, unsupported } from "../../errors.ts";
import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import { visibleColumns } from "../../plan/free-columns.ts";
import type { ExtensionRel, Reference, Rel } from "../../plan/rel.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import { type Annotated, writeAnnotations } from "../annotations.ts";
import { type Context, seeing } from "../context.ts";
import { relForDataFusion, renamingProject } from "../datafusion.ts";
import { writeSorts } from "../expr/call.ts";
import { writeExpr } from "../expr/expression.ts";
import { upper, type Wire } from "../wire.ts";
import { writeAggregate } from "./aggregate.ts";
import { writeFetch, writeTopN } from "./fetch.ts";
import { writeJoin, writeLateralJoin } from "./join.ts";
import { writeDdl, writeUpdate, writeWrite } from "./modify.ts";
import { writeExchange, writeExpand, writeWindow } from "./physical.ts";
import { layoutOf, writeProject } from "./project.ts";
import { writeRead, writeValues } from "./read.ts";
import { writableForm } from "./writable-form.ts";

export type RelContent = Wire<pb.Rel>["relType"];

/** What is written alike for every relation, and the context of its own expressions. */
export interface Parts {
  readonly annotated: Annotated;
  readonly inputs: Wire<pb.Rel>[];
  readonly context: Context;
}

export function writeRel(rel: Rel, outer: Context): Wire<pb.Rel> {
  if (!outer.target.isDataFusion) return writeNode(rel, outer);
  const renaming = renamingProject(rel, outer);
  if (!renaming) return writeNode(relForDataFusion(rel), outer);
  const { input } = renaming;
  const parts = { annotated: { common: {} }, inputs: [writeNode(input, outer)], context: seeing(outer, input.columns) };
  return { relType: { case: "project", value: writeProject(renaming, parts) } };
}

function writeNode(original: Rel, outer: Context): Wire<pb.Rel> {
  try {
    const rel = writableForm(original, outer.target);
    if (rel.kind === "join" && rel.lateral) return { relType: writeLateralJoin(rel, outer) };
    const inputs = inputsOf(rel).map((input) => writeRel(input, outer));
    const context = seeing(outer, visibleColumns(rel));
    return { relType: writeContent(rel, { annotated: writeAnnotations(rel, outer), inputs, context }) };
  } catch (error) {
    throw locate(error, { path: original.path });
  }
}

function writeContent(rel: Rel, parts: Parts): RelContent {
  const { annotated, inputs, context } = parts;
  const unary = { ...annotated, input: inputs[0] };
  switch (rel.kind) {
    case "read":
      return { case: "read", value: writeRead(rel, parts) };
    case "values":
      return { case: "read", value: writeValues(rel, parts) };
    case "filter":
      return { case: "filter", value: { ...unary, condition: writeExpr(rel.condition, context) } };
    case "project":
      return { case: "project", value: writeProject(layoutOf(rel), parts) };
    case "cross":
      return { case: "cross", value: { ...annotated, left: inputs[0], right: inputs[1] } };
    case "join":
      return writeJoin(rel, parts);
    case "aggregate":
      return { case: "aggregate", value: writeAggregate(rel, parts) };
    case "sort":
      return { case: "sort", value: { ...unary, sorts: writeSorts(rel.sorts, context) } };
    case "fetch":
      return { case: "fetch", value: writeFetch(rel, parts) };
    case "top_n":
      return { case: "topN", value: writeTopN(rel, parts) };
    case "set":
      return { case: "set", value: { ...annotated, inputs, op: pb.SetRel_SetOp[upper(rel.operator)] } };
    case "window":
      return { case: "window", value: writeWindow(rel, parts) };
    case "expand":
      return { case: "expand", value: writeExpand(rel, parts) };
    case "exchange":
      return { case: "exchange", value: writeExchange(rel, parts) };
    case "reference":
      return { case: "reference", value: { subtreeOrdinal: ordinalOf(rel, context) } };
    case "extension":
      return writeExtensionRel(rel, parts);
    case "write":
      return { case: "write", value: writeWrite(rel, parts) };
    case "update":
      return { case: "update", value: writeUpdate(rel, parts) };
    case "ddl":
      return { case: "ddl", value: writeDdl(rel, parts) };
  }
}

function ordinalOf({ target }: Reference, { trees }: Context): number {
  const ordinal = trees.get(target);
  if (ordinal === undefined) throw internalError("a shared relation is not among the plan's trees");
  return ordinal;
}

function writeExtensionRel(rel: ExtensionRel, { annotated: { common }, inputs, context }: Parts): RelContent {
  if (rel.extension) {
    throw unsupported("an advanced extension on an extension relation", { hint: "Put it in the relation's detail." });
  }
  const detail = rel.detail && context.writePayload(rel.detail);
  switch (rel.shape) {
    case "leaf":
      return { case: "extensionLeaf", value: { common, detail } };
    case "single":
      return { case: "extensionSingle", value: { common, detail, input: inputs[0] } };
    case "multi":
      return { case: "extensionMulti", value: { common, detail, inputs } };
  }
}
