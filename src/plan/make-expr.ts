import { type FunctionRef, isStandard, STANDARD_URN_PREFIX } from "../catalog/function-ref.ts";
import { sameType } from "../types/format-type.ts";
import { asNullable, simpleType, type Type, withNullability } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import type { Column } from "./column.ts";
import { type Call, type ColumnRef, type Comparison, type Expr, isExpr, type Literal } from "./expr.ts";

export function literal(type: Type, value: Value): Literal {
  return { kind: "literal", type: value === null ? asNullable(type) : type, value };
}

export const TRUE: Literal = literal(simpleType("boolean"), true);
export const FALSE: Literal = literal(simpleType("boolean"), false);

export function columnRef({ id, type }: Column): ColumnRef {
  return { kind: "column", id, type };
}

/** `input` as a `type`, keeping its own nullability. No cast is added where it already is one. */
export function castTo(input: Expr, type: Type): Expr {
  if (sameType(input.type, type)) return input;
  return {
    kind: "cast",
    input,
    type: withNullability(type, input.type.nullable),
    onFailure: "throw",
    path: input.path,
  };
}

/** The value arguments, if `expr` calls the standard function of that name. */
export function argumentsOf(expr: Expr, name: string): Expr[] | undefined {
  return expr.kind === "call" && isStandard(expr.fn, name) ? expr.args.filter(isExpr) : undefined;
}

function predicate(file: string, name: string, signature: string, args: readonly Expr[], nullable?: boolean): Call {
  const fn: FunctionRef = { urn: `${STANDARD_URN_PREFIX}functions_${file}`, name, signature };
  const type = simpleType("boolean", nullable ?? args.some((arg) => arg.type.nullable));
  return { kind: "call", fn, args, options: [], type };
}

/** Compares two expressions of one type. */
export function compare(comparison: Comparison, left: Expr, right: Expr): Call {
  return predicate("comparison", comparison, "any_any", [left, right]);
}

export function notDistinct(left: Expr, right: Expr): Call {
  return predicate("comparison", "is_not_distinct_from", "any_any", [left, right], false);
}

export function isNull(input: Expr): Call {
  return predicate("comparison", "is_null", "any", [input], false);
}

export function not(input: Expr): Call {
  return predicate("boolean", "not", "bool", [input]);
}

export function and(terms: readonly Expr[]): Expr {
  const flat = terms.flatMap(conjuncts);
  return flat.length > 1 ? predicate("boolean", "and", "bool", flat) : (flat[0] ?? TRUE);
}

export function or(terms: readonly Expr[]): Expr {
  const flat = terms.flatMap(disjuncts);
  return flat.length > 1 ? predicate("boolean", "or", "bool", flat) : (flat[0] ?? FALSE);
}

/** The terms that must all hold. A literal true has none. */
export function conjuncts(expr: Expr): Expr[] {
  return operands(expr, "and", true);
}

export function disjuncts(expr: Expr): Expr[] {
  return operands(expr, "or", false);
}

function operands(expr: Expr, operator: string, identity: boolean): Expr[] {
  if (expr.kind === "literal" && expr.value === identity) return [];
  return argumentsOf(expr, operator)?.flatMap((arg) => operands(arg, operator, identity)) ?? [expr];
}
