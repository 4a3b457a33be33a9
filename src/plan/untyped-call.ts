// Calls whose arguments' types are left to the data.
import type { Overload } from "../catalog/overload.ts";
import { isVariable } from "../catalog/type-pattern.ts";
import { buildType, isType, kindOf, parametersOfType } from "../types/build-type.ts";
import { sameType } from "../types/format-type.ts";
import { asNullable, simpleType, type Type } from "../types/type.ts";
import { type CallRequest, noOverload } from "./call-request.ts";
import { isUntypedNull } from "./coerce.ts";
import { type Argument, type Invocation, isExpr } from "./expr.ts";
import { alignArguments } from "./match-overload.ts";

export function awaitsType(arg: Argument): boolean {
  return isExpr(arg) && !isUntypedNull(arg) && hasUnknown(arg.type);
}

function hasUnknown(type: Type): boolean {
  return type.kind === "unknown" || parametersOfType(type).some((part) => isType(part) && hasUnknown(part));
}

/** Until the arguments' types are known, the result's is known only if all overloads agree on it. */
export function resolveUntyped(overloads: readonly Overload[], request: CallRequest): Omit<Invocation, "options"> {
  const { name, args, declaredType } = request;
  const possible = overloads.filter((overload) => alignArguments(overload, args));
  if (possible.length === 0) throw noOverload(overloads, request);
  const preferred = possible.find(({ fn }) => fn.urn === request.urn) ?? possible[0];
  const isCertain = preferred.parameters.every(
    (parameter) => parameter.kind === "enum" || isVariable(parameter.pattern),
  );
  const [first, ...others] = (isCertain ? [preferred] : possible).map(fixedResult);
  const evident = first && others.every((type) => type && sameType(type, first)) ? first : undefined;
  const type = evident ?? declaredType ?? simpleType("unknown", true);
  return { fn: { urn: preferred.fn.urn, name }, args: alignArguments(preferred, args) ?? args, type };
}

function fixedResult({ result: { result }, declaration, findUserType }: Overload): Type | undefined {
  if (result.kind !== "name" || kindOf(result) === undefined || result.parameters.length > 0) return undefined;
  const type = buildType(result, [], findUserType);
  return (declaration.nullability ?? "MIRROR") === "MIRROR" ? asNullable(type) : type;
}
