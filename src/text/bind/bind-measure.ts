import { define } from "../../plan/make-rel.ts";
import type { Measure } from "../../plan/rel.ts";
import { asCondition } from "../../plan/unify.ts";
import type { Type } from "../../types/type.ts";
import { type CallSyntax, type Syntax, ungrouped } from "../syntax/syntax.ts";
import { bind, withDeclaredType } from "./bind.ts";
import { isAggregateCall } from "./bind-call.ts";
import { bindAggregateCall } from "./bind-window.ts";
import { bindType, type Context } from "./context.ts";

/** Undefined unless the expression is one aggregate call and no more. */
export function bindWholeMeasure(written: Syntax, name: string, context: Context): Measure | undefined {
  const syntax = ungrouped(written);
  const typed = syntax.kind === "typed" && syntax.form === "returns" ? syntax : undefined;
  const call = ungrouped(typed?.input ?? syntax);
  if (!isAggregateCall(call, context.environment)) return undefined;
  return measureOf(call, name, context, typed && bindType(typed.type, context.environment));
}

export function measureOf(call: CallSyntax, name: string, context: Context, declared: Type | undefined): Measure {
  const expr = withDeclaredType(bindAggregateCall("aggregate", call, context, declared), declared);
  return { ...define(expr, name), filter: call.filter && asCondition(bind(call.filter, context)) };
}
