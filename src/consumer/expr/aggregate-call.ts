import type { FunctionKind } from "../../catalog/extension-file.ts";
import type { AggregateCall, Expr, SortKey } from "../../plan/expr.ts";
import { readPhase } from "../dialects/unset-fields.ts";
import type { Scope } from "../scope.ts";
import { enumName } from "../wire/enums.ts";
import { type CallMessage, readCall } from "./call.ts";
import { resolveDraft } from "./resolve.ts";

export interface AggregateMessage extends CallMessage {
  readonly phase: number;
  readonly invocation: number;
}

/** Reads an aggregate or window call as an expression over what `place` makes of the calls that it takes. */
export function readAggregateCall(
  message: AggregateMessage,
  kind: FunctionKind,
  sorts: readonly SortKey[],
  path: string,
  scope: Scope,
  place: (call: AggregateCall) => Expr,
): Expr {
  const call = readCall(message, kind, path, scope);
  const phase = readPhase(message.phase, path, scope.reading);
  const distinct = enumName("AggregateFunction.AggregationInvocation", message.invocation, path) === "distinct";
  return resolveDraft({ ...call, phase, place: (invocation) => place({ ...invocation, phase, distinct, sorts }) });
}
