import { isBuiltIn } from "../catalog/function-ref.ts";
import type { Overload } from "../catalog/overload.ts";
import { isVariable } from "../catalog/type-pattern.ts";
import { runTypeProgram } from "../types/evaluate-type.ts";
import { decimalType, MAX_DECIMAL_PRECISION, type Type, withNullability } from "../types/type.ts";
import { type FunctionOption, isExpr } from "./expr.ts";
import type { Match } from "./match-overload.ts";

/** The built-in functions that compute a decimal to whatever scale they are asked for. */
const ANY_SCALE = new Set(["add", "subtract", "multiply", "divide", "modulus", "avg", "round"]);

/** The type of a call, by its overload's rule. */
export function derivedType({ overload, args, scope }: Match, options: readonly FunctionOption[]): Type {
  const type = runTypeProgram(overload.result, scope);
  const { nullability = "MIRROR" } = overload.declaration;
  const nullable = nullability === "MIRROR" ? args.some((arg) => isExpr(arg) && arg.type.nullable) : type.nullable;
  return withNullability(type, nullable || mayLackRows(overload) || options.some(asksForNull));
}

/** Declarations overlook that `product` or `first_value` of no rows is null. */
function mayLackRows({ kind, declaration, result }: Overload): boolean {
  return kind !== "scalar" && ((declaration.nullability ?? "MIRROR") === "MIRROR" || isVariable(result.result));
}

function asksForNull({ preferences }: FunctionOption): boolean {
  return preferences.some((preference) => preference.toUpperCase() === "NULL");
}

/** A decimal keeps the scale that the plan declares, and gains precision rather than overflow. */
export function towardsDeclared({ fn }: Overload, derived: Type, declared: Type | undefined): Type {
  if (derived.kind !== "decimal" || declared?.kind !== "decimal") return derived;
  if (declared.scale !== derived.scale && !(isBuiltIn(fn.urn) && ANY_SCALE.has(fn.name))) return derived;
  const needed = derived.precision - derived.scale + declared.scale;
  const precision = Math.min(Math.max(declared.precision, needed), MAX_DECIMAL_PRECISION);
  return decimalType(precision, declared.scale, derived.nullable);
}
