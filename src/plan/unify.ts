import { invalidPlan } from "../errors.ts";
import { commonType } from "../types/coercion.ts";
import { formatType } from "../types/format-type.ts";
import { simpleType, type Type, withNullability } from "../types/type.ts";
import { adaptsTo, coerce, isUntypedNull } from "./coerce.ts";
import type { Expr } from "./expr.ts";
import { literal } from "./make-expr.ts";

interface Unified {
  readonly type: Type;
  readonly exprs: readonly Expr[];
}

/** A null that takes its type from the values around it. */
export const UNTYPED_NULL: Expr = literal(simpleType("unknown"), null);

/** The type that holds all of `types`, or "unknown" if one of them is. `what` names them in the error. */
export function unifyTypes(types: readonly Type[], what: string): Type {
  if (types.length === 0 || types.some((type) => type.kind === "unknown")) return UNTYPED_NULL.type;
  return types.reduce((a, b) => {
    const type = commonType(a, b);
    if (type) return type;
    throw invalidPlan(`${what} have no common type: ${formatType(a)} and ${formatType(b)}`, {
      hint: "Cast them to one type.",
    });
  });
}

/** Brings expressions to their common type. */
export function unify(exprs: readonly Expr[], what: string): Unified {
  const types = exprs.filter((expr) => !isUntypedNull(expr)).map((expr) => expr.type);
  return conformAll(exprs, unifyTypes(types, what));
}

/** Like `unify`, for values that are compared with the first: that is left as it is if all the others can adapt. */
export function unifyWithFirst(exprs: readonly Expr[], what: string): Unified {
  const { type } = exprs[0];
  return exprs.every((expr, i) => i === 0 || adaptsTo(expr, type)) ? conformAll(exprs, type) : unify(exprs, what);
}

function conformAll(exprs: readonly Expr[], type: Type): Unified {
  const nullable = exprs.some((expr) => expr.type.nullable);
  return { type: withNullability(type, nullable), exprs: exprs.map((expr) => conform(expr, type)) };
}

/** Like `coerce`, but leaves alone what is not known yet. */
export function conform(expr: Expr, type: Type): Expr {
  const isKnown = type.kind !== "unknown" && (expr.type.kind !== "unknown" || isUntypedNull(expr));
  return isKnown ? coerce(expr, type) : expr;
}

/** Checks that an expression can stand as a condition. */
export function asCondition(expr: Expr): Expr {
  if (expr.type.kind === "boolean" || expr.type.kind === "unknown") return conform(expr, simpleType("boolean"));
  throw invalidPlan(`a condition must be boolean, not ${formatType(expr.type)}`, {
    path: expr.path,
    hint: "Compare it with a value.",
  });
}
