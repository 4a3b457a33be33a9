import { isStandard } from "../../catalog/function-ref.ts";
import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Type } from "../../gen/proto/substrait/type_pb.ts";
import {
  type AggregateCall,
  type Argument,
  type Call,
  type Invocation,
  isExpr,
  type SortKey,
} from "../../plan/expr.ts";
import { withNullability } from "../../types/type.ts";
import type { Context } from "../context.ts";
import { signatureFor } from "../old-times.ts";
import { has } from "../target.ts";
import { writeKnownType, writeType } from "../type.ts";
import { upper, type Wire } from "../wire.ts";
import { writeExpr } from "./expression.ts";

interface CallFields {
  readonly functionReference: number;
  readonly arguments: Wire<pb.FunctionArgument>[];
  readonly options: Wire<pb.FunctionOption>[];
  readonly outputType?: Wire<Type>;
}

export interface AggregateFields extends CallFields {
  readonly phase: pb.AggregationPhase;
  readonly invocation: pb.AggregateFunction_AggregationInvocation;
}

export function writeScalarCall(call: Call, context: Context): CallFields {
  // Acero, the main reader of plans from before URNs, takes `and` and `or` to have two arguments.
  const isChain = call.args.length > 2 && (isStandard(call.fn, "and") || isStandard(call.fn, "or"));
  return writeInvocation(isChain && !has(context.target, "Plan.extension_urns") ? halved(call) : call, context);
}

/** A chain as a call on its two halves, so that the depth grows only with the logarithm of its length. */
function halved(call: Call): Call {
  const chainOf = (args: readonly Argument[]): Argument => {
    const nullable = args.some((arg) => isExpr(arg) && arg.type.nullable);
    return args.length === 1 ? args[0] : { ...call, args, type: withNullability(call.type, nullable) };
  };
  const middle = call.args.length >> 1;
  return { ...call, args: [chainOf(call.args.slice(0, middle)), chainOf(call.args.slice(middle))] };
}

export function writeAggregateCall(call: AggregateCall, context: Context): Wire<pb.AggregateFunction> {
  return { ...writeAggregateFields(call, context), sorts: writeSorts(call.sorts, context) };
}

export function writeAggregateFields(call: AggregateCall, context: Context): AggregateFields {
  return {
    ...writeInvocation(call, context),
    phase: pb.AggregationPhase[upper(call.phase)],
    invocation: pb.AggregateFunction_AggregationInvocation[call.distinct ? "DISTINCT" : "ALL"],
  };
}

function writeInvocation({ fn, args, options, type }: Invocation, context: Context): CallFields {
  const types = args.filter(isExpr).map((arg) => arg.type);
  const signature = fn.signature && signatureFor(fn.signature, types, context.target);
  return {
    functionReference: context.anchors.function({ ...fn, signature }),
    arguments: args.map((arg) => writeArgument(arg, context)),
    options: options.map(({ name, preferences }) => ({ name, preference: [...preferences] })),
    outputType: writeKnownType(type, context),
  };
}

function writeArgument(argument: Argument, context: Context): Wire<pb.FunctionArgument> {
  if (argument.kind === "enum") return { argType: { case: "enum", value: argument.value } };
  if (argument.kind === "type") return { argType: { case: "type", value: writeType(argument.type, context) } };
  return { argType: { case: "value", value: writeExpr(argument, context) } };
}

export function writeSorts(sorts: readonly SortKey[], context: Context): Wire<pb.SortField>[] {
  return sorts.map(({ expr, order }) => ({
    expr: writeExpr(expr, context),
    sortKind:
      typeof order === "string"
        ? { case: "direction", value: pb.SortField_SortDirection[upper(order)] }
        : { case: "comparisonFunctionReference", value: context.anchors.function(order) },
  }));
}
