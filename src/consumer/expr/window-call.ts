import type {
  Expression_WindowFunction,
  Expression_WindowFunction_Bound,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr, Frame, FrameBound, SortKey, WindowCall } from "../../plan/expr.ts";
import { frameUnit, integerBound } from "../dialects/window-frames.ts";
import type { Scope } from "../scope.ts";
import { type AggregateMessage, readAggregateCall } from "./aggregate-call.ts";
import { readExpr, readExprs } from "./read-expr.ts";
import { readSortKeys } from "./sort-key.ts";

interface WindowMessage extends AggregateMessage {
  readonly lowerBound?: Expression_WindowFunction_Bound;
  readonly upperBound?: Expression_WindowFunction_Bound;
  readonly boundsType: number;
}

export interface Partitioning {
  readonly partitions: readonly Expr[];
  readonly sorts: readonly SortKey[];
}

export function readWindowExpression(message: Expression_WindowFunction, path: string, scope: Scope): Expr {
  const partitions = readExprs(message.partitions, `${path}.partitions`, scope);
  const sorts = readSortKeys(message.sorts, `${path}.sorts`, scope);
  return readWindowCall(message, { partitions, sorts }, path, scope, (call) => call);
}

export function readWindowCall(
  message: WindowMessage,
  { partitions, sorts }: Partitioning,
  path: string,
  scope: Scope,
  place: (call: WindowCall) => Expr,
): Expr {
  const frame = readFrame(message, path, scope);
  if (frame.unit === "range" && ("offset" in frame.lower || "offset" in frame.upper)) {
    const isOrdered = sorts.length === 1 && typeof sorts[0].order === "string" && sorts[0].order !== "clustered";
    const reason = "a range frame with an offset needs exactly one ascending or descending sort key";
    if (!isOrdered) scope.reading.fault("invalid_call", reason, path, "Sort by one key, or use a rows frame.");
  }
  return readAggregateCall(message, "window", sorts, path, scope, (call) =>
    place({ kind: "window", ...call, partitions, frame }),
  );
}

function readFrame({ lowerBound, upperBound, boundsType }: WindowMessage, path: string, scope: Scope): Frame {
  const lower = readBound(lowerBound, `${path}.lower_bound`, scope);
  const upper = readBound(upperBound, `${path}.upper_bound`, scope);
  return { unit: frameUnit(boundsType, [lower, upper], path, scope.reading), lower, upper };
}

function readBound(message: Expression_WindowFunction_Bound | undefined, path: string, scope: Scope): FrameBound {
  const bound = message?.kind;
  if (bound?.case === "currentRow") return { kind: "current_row" };
  if (bound?.case !== "preceding" && bound?.case !== "following") return { kind: "unbounded" };
  const { offset, offsetExpr } = bound.value;
  if (!offsetExpr) return integerBound(bound.case, offset, path, scope.reading);
  return { kind: bound.case, offset: readExpr(offsetExpr, `${path}.${bound.case}.offset_expr`, scope) };
}
