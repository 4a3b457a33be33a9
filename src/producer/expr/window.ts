import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { FrameBound, WindowCall } from "../../plan/expr.ts";
import type { Context } from "../context.ts";
import { has } from "../target.ts";
import { upper, type Wire } from "../wire.ts";
import { type AggregateFields, writeAggregateFields, writeSorts } from "./call.ts";
import { writeExpr, writeExprs } from "./expression.ts";
import { integerOf } from "./literal.ts";

type Bound = Wire<pb.Expression_WindowFunction_Bound>;

interface FramedFields extends AggregateFields {
  readonly boundsType?: pb.Expression_WindowFunction_BoundsType;
  readonly lowerBound: Bound;
  readonly upperBound: Bound;
}

export function writeWindowCall(call: WindowCall, context: Context): Wire<pb.Expression_WindowFunction> {
  return {
    ...writeFramedCall(call, context),
    partitions: writeExprs(call.partitions, context),
    sorts: writeSorts(call.sorts, context),
  };
}

/** All of a call but its partitions and sorts, which a window relation holds for its calls. */
export function writeFramedCall(call: WindowCall, context: Context): FramedFields {
  const { frame } = call;
  const isWhole = frame.lower.kind === "unbounded" && frame.upper.kind === "unbounded";
  const needsNoUnit = isWhole && !has(context.target, "Expression.WindowFunction.bounds_type");
  return {
    ...writeAggregateFields(call, context),
    boundsType: needsNoUnit ? undefined : pb.Expression_WindowFunction_BoundsType[upper(frame.unit)],
    lowerBound: writeBound(frame.lower, context),
    upperBound: writeBound(frame.upper, context),
  };
}

/** A whole distance is also written as an integer, which is all that most readers know. */
function writeBound(bound: FrameBound, context: Context): Bound {
  if (bound.kind === "unbounded") return { kind: { case: "unbounded", value: {} } };
  const distance = "offset" in bound ? integerOf(bound.offset) : 0n;
  if (!("offset" in bound) || distance === 0n) return { kind: { case: "currentRow", value: {} } };
  const offset = distance !== undefined && distance > 0n ? distance : undefined;
  const needsNoExpr = offset && !has(context.target, "Expression.WindowFunction.Bound.Preceding.offset_expr");
  const offsetExpr = needsNoExpr ? undefined : writeExpr(bound.offset, context);
  return { kind: { case: bound.kind, value: { offset, offsetExpr } } };
}
