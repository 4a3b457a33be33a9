import { standardCatalog } from "../../catalog/catalog.ts";
import type { FunctionKind } from "../../catalog/extension-file.ts";
import { isStandard } from "../../catalog/function-ref.ts";
import { SubstraitError } from "../../errors.ts";
import type { AggregateCall, Expr, Invocation } from "../../plan/expr.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { mapAggregateCall, rewriteExpr } from "../../plan/traverse-expr.ts";
import { sameType } from "../../types/format-type.ts";
import { withNullability } from "../../types/type.ts";

/**
 * The printer spells out all that reading back would need, such as which of two like overloads a call names. This
 * drops what has no bearing on the values, so that an explanation reads as a person would write it.
 */
export function plainExpr(root: Expr): Expr {
  return rewriteExpr(root, (expr) => {
    if (expr.kind === "literal") return { ...expr, type: withNullability(expr.type, expr.value === null) };
    if (expr.kind === "call") return asUsuallyResolved(expr, "scalar");
    return expr.kind === "window" ? asUsuallyResolved(expr, "window") : expr;
  });
}

export function plainAggregateCall(call: AggregateCall): AggregateCall {
  const plain = mapAggregateCall(call, plainExpr);
  return call.phase === "initial_to_result" ? asUsuallyResolved(plain, "aggregate") : plain;
}

function asUsuallyResolved<C extends Invocation>(call: C, kind: FunctionKind): C {
  if (!isStandard(call.fn)) return call;
  try {
    const { fn, type } = resolveCall(standardCatalog, {
      kind,
      name: call.fn.name,
      args: call.args,
      options: call.options,
    });
    return sameType(type, call.type) ? { ...call, fn, type } : call;
  } catch (error) {
    if (error instanceof SubstraitError) return call;
    throw error;
  }
}
