import type { FunctionRef } from "../../catalog/function-ref.ts";
import { invalidPlan } from "../../errors.ts";
import type { AggregateCall, Expr, Frame, FrameBound, SortKey, WindowCall } from "../../plan/expr.ts";
import { suggestName } from "../../types/names.ts";
import { simpleType, type Type } from "../../types/type.ts";
import type { BoundSyntax, CallSyntax, FunctionName, Over, SortSyntax, Syntax } from "../syntax/syntax.ts";
import { bind, bindAll } from "./bind.ts";
import { declaredName, invoke, overloadsOf } from "./bind-call.ts";
import { adapt } from "./bind-choice.ts";
import { type Context, type Environment, urnOf } from "./context.ts";

export function bindAggregateCall(
  kind: "aggregate" | "window",
  syntax: CallSyntax,
  context: Context,
  declared?: Type,
): AggregateCall {
  const { phase = "initial_to_result", distinct = false, sorts = [] } = syntax;
  const call = invoke(kind, syntax, context, declared);
  return { ...call, phase, distinct, sorts: sorts.map((sort) => bindSortKey(sort, context)) };
}

export function bindWindow(syntax: CallSyntax, over: Over, context: Context, declared?: Type): WindowCall {
  if (syntax.filter || syntax.sorts?.length) {
    throw invalidPlan(`a window call takes no ${syntax.filter ? "filter" : "order of its own"}`, {
      hint: "Put the order within over (...), and a condition in a case expression.",
    });
  }
  const call = bindAggregateCall("window", { ...syntax, sorts: over.sorts }, context, declared);
  const frame = over.frame
    ? { ...over.frame, lower: bindBound(over.frame.lower, context), upper: bindBound(over.frame.upper, context) }
    : defaultFrame(call.sorts);
  const hasDistance = frame.unit === "range" && ("offset" in frame.lower || "offset" in frame.upper);
  if (hasDistance && (over.sorts.length !== 1 || over.sorts[0].using || over.sorts[0].direction === "clustered")) {
    throw invalidPlan("a range with an offset is measured along one key", { hint: "Order by one key, or count rows." });
  }
  return { kind: "window", ...call, partitions: bindAll(over.partitions, context), frame };
}

/** SQL's: up to the row's last peer, which without an order is the whole partition. */
export function defaultFrame(sorts: readonly SortKey[]): Frame {
  const lower: FrameBound = { kind: "unbounded" };
  return sorts.length > 0
    ? { unit: "range", lower, upper: { kind: "current_row" } }
    : { unit: "rows", lower, upper: lower };
}

function bindBound(bound: BoundSyntax, context: Context): FrameBound {
  if (bound.side === "current") return { kind: "current_row" };
  return bound.offset ? { kind: bound.side, offset: bindCount(bound.offset, context) } : { kind: "unbounded" };
}

/** A number of rows: a bare integer is an i64. */
export function bindCount(syntax: Syntax, context: Context): Expr {
  const expr = bind(syntax, context);
  const isBare = syntax.kind === "constant" && (expr.type.kind === "i32" || syntax.form === "null");
  if (isBare && syntax.text.startsWith("-")) throw invalidPlan("a number of rows cannot be negative");
  return isBare ? adapt(expr, simpleType("i64")) : expr;
}

/** Nulls come last in both directions, unless the key says otherwise. */
export function bindSortKey({ expr, direction = "asc", nulls = "last", using }: SortSyntax, context: Context): SortKey {
  const key = bind(expr, context);
  if (using) return { expr: key, order: comparator(using, context.environment) };
  return { expr: key, order: direction === "clustered" ? direction : `${direction}_nulls_${nulls}` };
}

function comparator(fn: FunctionName, environment: Environment): FunctionRef {
  const name = declaredName(fn, environment);
  const urn = fn.alias === undefined ? overloadsOf(fn, environment)[0]?.fn.urn : urnOf(fn.alias, environment);
  if (urn !== undefined) return { urn, name, signature: fn.signature };
  const hint = suggestName(name, environment.catalog.functionNames(["scalar"]));
  throw invalidPlan(`unknown function ${JSON.stringify(name)}`, { hint });
}
