// Parameter types such as `decimal<P,S>` and `list<any1>`, and how arguments give values to their variables.
import { buildType, isType, kindOf, type MetaValue, parametersOfType } from "../types/build-type.ts";
import { asDecimal, commonType } from "../types/coercion.ts";
import { evaluateNode, type TypeScope } from "../types/evaluate-type.ts";
import { type Type, withNullability } from "../types/type.ts";
import type { NameNode, TypeNode } from "../types/type-syntax.ts";

/** Whether a pattern is a lone variable, which takes a type of any class. */
export function isVariable(pattern: TypeNode): boolean {
  return pattern.kind === "name" && kindOf(pattern) === undefined;
}

/**
 * Widens the pattern's variables until `type` could be converted to it. False if that cannot be; true does not
 * promise that the conversion is allowed.
 */
export function bindPattern(pattern: TypeNode, type: Type, scope: TypeScope): boolean {
  return bind(pattern, withNullability(type, false), scope);
}

/** The type that an argument of `type` must take, once all variables are bound. */
export function instantiatePattern(pattern: TypeNode, type: Type, scope: TypeScope): Type | undefined {
  const result = instantiate(pattern, type, scope);
  return isType(result) ? result : undefined;
}

function bind(pattern: TypeNode, value: MetaValue, scope: TypeScope): boolean {
  if (pattern.kind !== "name") return true;
  const kind = kindOf(pattern);
  if (kind === undefined) return pattern.name === "any" || bindVariable(pattern.name, value, scope.variables);
  if (!isType(value)) return false;
  if (pattern.parameters.length === 0) return true;
  const values = parametersAs(kind, value, pattern);
  return (
    values?.length === pattern.parameters.length && values.every((part, i) => bind(pattern.parameters[i], part, scope))
  );
}

function bindVariable(name: string, value: MetaValue, variables: Map<string, MetaValue>): boolean {
  const joined = variables.has(name) ? join(variables.get(name), value) : value;
  if (joined !== undefined) variables.set(name, joined);
  return joined !== undefined;
}

function join(a: MetaValue | undefined, b: MetaValue): MetaValue | undefined {
  if (typeof a === "bigint" && typeof b === "bigint") return a > b ? a : b;
  if (!isType(a) || !isType(b)) return a;
  if (a.kind === "unknown" || b.kind === "unknown") return a.kind === "unknown" ? b : a;
  return commonType(a, b);
}

/** The least parameters with which a type of class `kind` holds the values of `type`. */
function parametersAs(kind: Type["kind"], type: Type, pattern: NameNode): readonly MetaValue[] | undefined {
  if (type.kind === kind || (kind === "varchar" && type.kind === "fixedchar")) return parametersOfType(type);
  if (kind === "decimal") {
    const decimal = asDecimal(type);
    if (decimal) return parametersOfType(decimal);
    return type.kind === "unknown" ? [1n, 0n] : undefined;
  }
  if (kind === "interval_compound" && type.kind === "interval_day") return parametersOfType(type);
  if (kind.startsWith("precision_") || kind.startsWith("interval_"))
    return [type.kind === "date" || type.kind === "interval_year" ? 0n : 6n];
  if (type.kind !== "unknown") return undefined;
  return kind === "list" || kind === "map" ? pattern.parameters.map(() => type) : undefined;
}

function instantiate(pattern: TypeNode, actual: MetaValue, scope: TypeScope): MetaValue {
  if (pattern.kind !== "name") return evaluateNode(pattern, scope);
  if (pattern.name === "any") return actual;
  if (pattern.parameters.length === 0) return evaluateNode(pattern, scope);
  const parts = isType(actual) ? parametersOfType(actual) : [];
  const values = pattern.parameters.map((parameter, i) => instantiate(parameter, parts[i] ?? actual, scope));
  return buildType(pattern, values, scope.findUserType);
}
