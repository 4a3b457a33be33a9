import { STANDARD_URN_PREFIX } from "../../catalog/function-ref.ts";
import type { AggregateCall, Call, Expr, Invocation, SortKey, WindowCall } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { asNullable, simpleType, type Type } from "../../types/type.ts";

const BOOLEAN = simpleType("boolean");
export const I64: Type = simpleType("i64");

function invoke(file: string, name: string, signature: string, args: readonly Expr[], type: Type): Invocation {
  return { fn: { urn: `${STANDARD_URN_PREFIX}functions_${file}`, name, signature }, args, options: [], type };
}

/** A test of a condition that is itself never null. */
export function truthTest(name: "is_true" | "is_not_true" | "is_not_false", condition: Expr): Call {
  return { kind: "call", ...invoke("comparison", name, "bool", [condition], BOOLEAN) };
}

export function isNotNull(input: Expr): Call {
  return { kind: "call", ...invoke("comparison", "is_not_null", "any", [input], BOOLEAN) };
}

export function coalesce(first: Expr, second: Expr): Call {
  return { kind: "call", ...invoke("comparison", "coalesce", "any", [first, second], second.type) };
}

/** `result` where `condition` holds. Elsewhere it is null, and not evaluated. */
export function onlyWhere(condition: Expr, result: Expr): Expr {
  const type = asNullable(result.type);
  return { kind: "if", type, branches: [{ when: condition, result }], otherwise: literal(type, null) };
}

export function countRows(): AggregateCall {
  return {
    ...invoke("aggregate_generic", "count", "", [], I64),
    phase: "initial_to_result",
    distinct: false,
    sorts: [],
  };
}

export function ranking(
  name: "row_number" | "rank",
  partitions: readonly Expr[],
  sorts: readonly SortKey[],
): WindowCall {
  return {
    kind: "window",
    ...invoke("arithmetic", name, "", [], I64),
    phase: "initial_to_result",
    distinct: false,
    sorts,
    partitions,
    frame: { unit: "rows", lower: { kind: "unbounded" }, upper: { kind: "current_row" } },
  };
}
