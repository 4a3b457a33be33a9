import { isBuiltIn } from "../catalog/function-ref.ts";
import type { Overload, Parameter } from "../catalog/overload.ts";
import { bindPattern, instantiatePattern, isVariable } from "../catalog/type-pattern.ts";
import { invalidPlan } from "../errors.ts";
import { isType } from "../types/build-type.ts";
import { isInteger } from "../types/classes.ts";
import { commonType } from "../types/coercion.ts";
import type { TypeScope } from "../types/evaluate-type.ts";
import { sameType } from "../types/format-type.ts";
import type { Type } from "../types/type.ts";
import type { TypeNode } from "../types/type-syntax.ts";
import { adaptsTo, conversionCost } from "./coerce.ts";
import { type Argument, type Expr, isExpr } from "./expr.ts";

/** How some arguments fit an overload. */
export interface Match {
  readonly overload: Overload;
  /** With enumerations spelt as declared, and omitted ones filled in. */
  readonly args: readonly Argument[];
  /** The type that each value argument must take. */
  readonly targets: readonly (Type | undefined)[];
  readonly scope: TypeScope;
  readonly cost: number;
}

/** The enumerations of built-in functions that SQL has no word for, with what SQL means. */
const IMPLIED_CHOICES = new Map([
  ["indexing", "ONE"],
  ["precision", "EXACT"],
]);
const IMPLIED_COST = 0.5;
/** Just enough to prefer an overload that names the type to one that takes any. */
const VARIABLE_COST = 0.001;

export function matchOverload(overload: Overload, given: readonly Argument[]): Match | undefined {
  const args = alignArguments(overload, given);
  if (!args) return undefined;
  const scope: TypeScope = {
    variables: new Map(),
    findUserType: overload.findUserType,
    integerArgument: (name) => integerArgument(overload, args, name),
  };
  const scopes = args.map((_, i) => (isInconsistent(overload, i) ? { ...scope, variables: new Map() } : scope));
  if (!bindArguments(overload, args, scopes)) return undefined;
  let cost = (args.length - given.length) * IMPLIED_COST + (overload.parameters.some(takesAnyType) ? VARIABLE_COST : 0);
  const targets: (Type | undefined)[] = [];
  for (let i = 0; i < args.length && cost < Number.POSITIVE_INFINITY; i++) {
    const [arg, parameter] = [args[i], parameterAt(overload, i)];
    if (arg.kind === "enum" || parameter.kind === "enum") continue;
    const target = instantiatePattern(parameter.pattern, arg.type, scopes[i]);
    if (!target || (arg.kind === "type" && !sameType(arg.type, target))) return undefined;
    targets[i] = target;
    if (isExpr(arg)) cost += conversionCost(arg, target);
  }
  return cost < Number.POSITIVE_INFINITY ? { overload, args, targets, scope, cost } : undefined;
}

/** One argument for each parameter, of the right sort; their types are not looked at. */
export function alignArguments(overload: Overload, given: readonly Argument[]): Argument[] | undefined {
  const { parameters, declaration } = overload;
  const args = given.length < parameters.length ? withImpliedChoices(overload, given) : [...given];
  const { min = 0, max = Number.POSITIVE_INFINITY } = declaration.variadic ?? { min: 1, max: 1 };
  const repeats = args.length - parameters.length + 1;
  if (repeats < min || repeats > max) return undefined;
  for (let i = 0; i < args.length; i++) {
    const [arg, parameter] = [args[i], parameterAt(overload, i)];
    if (parameter.kind !== (isExpr(arg) ? "value" : arg.kind)) return undefined;
    if (arg.kind !== "enum" || parameter.kind !== "enum") continue;
    const value = parameter.choices.find((choice) => choice.toUpperCase() === arg.value.toUpperCase());
    if (value === undefined) return undefined;
    args[i] = { kind: "enum", value };
  }
  return args;
}

function withImpliedChoices({ fn, parameters }: Overload, given: readonly Argument[]): Argument[] {
  const args = [...given];
  for (const [i, { kind, name }] of parameters.entries()) {
    const value = kind === "enum" && isBuiltIn(fn.urn) ? IMPLIED_CHOICES.get(name) : undefined;
    if (value !== undefined && args[i]?.kind !== "enum") args.splice(i, 0, { kind: "enum", value });
  }
  return args;
}

/** Literals are bound last, and adapt to the others where they can: `quantity < 24` leaves the column as it is. */
function bindArguments(overload: Overload, args: readonly Argument[], scopes: readonly TypeScope[]): boolean {
  const bindAt = (arg: Argument, i: number): boolean => {
    const parameter = parameterAt(overload, i);
    if (arg.kind === "enum" || parameter.kind === "enum") return true;
    if (arg.kind === "literal" && adaptsToVariable(overload, parameter.pattern, arg, scopes[i])) return true;
    return bindPattern(parameter.pattern, arg.type, scopes[i]);
  };
  return (
    args.every((arg, i) => arg.kind === "literal" || bindAt(arg, i)) &&
    args.every((arg, i) => arg.kind !== "literal" || bindAt(arg, i))
  );
}

/** A literal may not narrow the type of the result: `coalesce(small, big_literal)` is big. */
function adaptsToVariable({ result }: Overload, pattern: TypeNode, literal: Expr, { variables }: TypeScope): boolean {
  const bound = pattern.kind === "name" ? variables.get(pattern.name) : undefined;
  if (!isType(bound) || !adaptsTo(literal, bound)) return false;
  return !isVariable(result.result) || commonType(literal.type, bound) === undefined;
}

function parameterAt({ parameters }: Overload, position: number): Parameter {
  return parameters[Math.min(position, parameters.length - 1)];
}

function isInconsistent({ parameters, declaration }: Overload, position: number): boolean {
  return position >= parameters.length && declaration.variadic?.parameterConsistency === "INCONSISTENT";
}

function takesAnyType(parameter: Parameter): boolean {
  return parameter.kind !== "enum" && isVariable(parameter.pattern);
}

function integerArgument({ fn, parameters }: Overload, args: readonly Argument[], name: string): bigint {
  let arg: Argument | undefined = args[parameters.findIndex((parameter) => parameter.name.toLowerCase() === name)];
  while (arg?.kind === "cast") arg = arg.input;
  if (arg?.kind === "literal" && arg.value !== null && isInteger(arg.type)) return BigInt(arg.value as number | bigint);
  throw invalidPlan(
    `the argument "${name}" of ${fn.name} must be an integer literal, as the result's type depends on it`,
  );
}
