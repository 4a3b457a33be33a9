// Producers declare the type that their own engine computes, which is often not the one that the extension derives.
// The result is made to fit with casts, so that every call in the graph has its derived type.
import { isStandard } from "../../catalog/function-ref.ts";
import { type Expr, type Invocation, isExpr } from "../../plan/expr.ts";
import { castTo } from "../../plan/make-expr.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { isFloat, isInteger, isNumeric, isText, isTimestamp } from "../../types/classes.ts";
import { canWiden, commonType } from "../../types/coercion.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import { type DecimalType, decimalType, MAX_DECIMAL_PRECISION, type Type } from "../../types/type.ts";
import { builtIn, type CallDraft, renamed, resolved } from "../expr/call-draft.ts";
import { averageAsProducer, averageAtScale } from "./averages.ts";

/** Producers declare these with the type of their arguments. Narrowing them would fail on results that are right. */
const GROWING = new Set(["sum", "sum0", "add", "subtract", "multiply", "divide", "avg", "min", "max", "coalesce"]);

/** The call that `derived` resolves, with the type that the plan declares for it. */
export function towardsDeclaredType(call: CallDraft, derived: Invocation): Expr {
  const { declaredType: declared, path, reading } = call;
  if (!declared || declared.kind === "unknown") {
    if (derived.type.kind !== "unknown" && !declared) {
      reading.findings.tolerate("missing_output_type", `${call.name} has no output type, so it is derived`, path);
    }
    return averageAsProducer(call, derived) ?? call.place(derived);
  }
  if (derived.type.kind === "unknown") return call.place({ ...derived, type: declared });
  if (sameType(declared, derived.type)) return call.place(withDeclaredQualifiers(call, derived, declared));
  if (declared.kind === "decimal" && derived.type.kind === "decimal")
    return towardsDecimal(call, derived, declared, derived.type);
  return castToDeclared(computeInClass(call, derived, declared), call, derived.type);
}

function withDeclaredQualifiers(
  { name, path, reading }: CallDraft,
  derived: Invocation,
  { nullable, variation }: Type,
): Invocation {
  if (reading.options.thorough && !nullable && derived.type.nullable && derived.fn.signature !== undefined) {
    reading.findings.notice("nullability_differs", `${name} is declared never to be null, but can be`, path);
  }
  return variation ? { ...derived, type: { ...derived.type, variation } } : derived;
}

/** Ibis declares a division of integers as a float, and means the quotient not to be truncated first. */
function computeInClass(call: CallDraft, derived: Invocation, declared: Type): Expr {
  const [input] = derived.args;
  const isWhole = call.phase === undefined || call.phase === "initial_to_result";
  if (isStandard(derived.fn, "avg") && isWhole && isExpr(input) && input.type.kind === "decimal" && isFloat(declared)) {
    // An exact sum, divided once, is what DuckDB computes. A sum of floats would gather rounding errors.
    const parts = ["sum", "count"].map((name) => castTo(resolved({ ...renamed(call, name), options: [] }), declared));
    return builtIn(call, "divide", parts);
  }
  const cannotOverflow =
    isStandard(derived.fn, "sum") && isExpr(input) && isInteger(input.type) && !input.type.kind.endsWith("64");
  return call.place(cannotOverflow ? derived : resolveCall(call.reading.catalog, call));
}

function towardsDecimal(call: CallDraft, derived: Invocation, declared: DecimalType, type: DecimalType): Expr {
  const hasLostDigits = type.precision === MAX_DECIMAL_PRECISION || isStandard(derived.fn, "divide");
  if (declared.scale <= type.scale || !hasLostDigits) return castToDeclared(call.place(derived), call);
  const average = averageAtScale(call, derived, declared.scale);
  if (average) return castToDeclared(average, call, type);
  const kept = resolveCall(call.reading.catalog, call);
  if (sameType(kept.type, type)) return castToDeclared(call.place(derived), call);
  // No cast can bring back digits that the derived type rounds off, so here the call itself has the declared scale.
  const message = `${call.name} is computed as ${formatType(kept.type)}, where the extension gives ${formatType(type)}`;
  call.reading.findings.notice("decimal_scale_kept", message, call.path);
  return call.place(kept);
}

/** Gives the result of a call its declared type, where that is plausible and loses nothing that the plan wants. */
export function castToDeclared(result: Expr, call: CallDraft, derived: Type = result.type): Expr {
  const { name, declaredType: declared, path, reading } = call;
  if (!declared || declared.kind === "unknown" || derived.kind === "unknown" || sameType(declared, derived))
    return result;
  const message = `${name} is declared as ${formatType(declared)}, but gives ${formatType(derived)}`;
  // In the filter of a read, DuckDB declares a comparison with the type of the column.
  const isPredicate =
    derived.kind === "boolean" && (reading.producer.name === "duckdb" || path.includes(".read.filter"));
  if (!isPredicate && !isPlausible(derived, declared)) {
    reading.fault(
      "type_mismatch",
      message,
      `${path}.output_type`,
      "Declare the type that the function's extension derives.",
    );
    return result;
  }
  reading.findings.tolerate("output_type_differs", message, path);
  return isPredicate ? result : castTo(result, roomyType(result.type, declared, name));
}

function isPlausible(derived: Type, declared: Type): boolean {
  const areTimestamps = [derived, declared].every(isTimestamp);
  return (isNumeric(derived) && isNumeric(declared)) || areTimestamps || commonType(derived, declared) !== undefined;
}

/** The declared type, widened as far as the derived one's values need. */
function roomyType(derived: Type, declared: Type, name: string): Type {
  if (derived.kind === "decimal" && declared.kind === "decimal") {
    const needed = Math.min(derived.precision - derived.scale + declared.scale, MAX_DECIMAL_PRECISION);
    return decimalType(Math.max(declared.precision, needed), declared.scale);
  }
  const mayNotFit = isText(derived) || (isInteger(derived) && isInteger(declared) && GROWING.has(name));
  return mayNotFit && !canWiden(derived, declared) ? derived : declared;
}
