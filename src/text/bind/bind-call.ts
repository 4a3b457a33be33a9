import type { FunctionKind } from "../../catalog/extension-file.ts";
import type { Overload } from "../../catalog/overload.ts";
import { invalidPlan } from "../../errors.ts";
import { type Argument, type ContextVariable, type Expr, type Invocation, isExpr } from "../../plan/expr.ts";
import { argumentsOf } from "../../plan/make-expr.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { parseType } from "../../types/parse-type.ts";
import type { Type } from "../../types/type.ts";
import type { CallSyntax, FunctionName, Operation, Syntax } from "../syntax/syntax.ts";
import { bind, bindAll, bindLambda } from "./bind.ts";
import { bindMask } from "./bind-mask.ts";
import { bindConstructor } from "./bind-nested.ts";
import { bindWindow } from "./bind-window.ts";
import { checkOptions } from "./check-options.ts";
import { bindType, type Context, type Environment, urnOf } from "./context.ts";

type Form = (syntax: CallSyntax, context: Context, declared: Type | undefined) => Expr;

function contextVariable(variable: ContextVariable["variable"], implied: string): Form {
  return ({ args }, _, declared) => {
    if (args.length > 0) throw invalidPlan(`${variable} takes no arguments`);
    const type = parseType(implied);
    return { kind: "context", variable, type: declared?.kind === type.kind ? declared : type };
  };
}

/** What is written like a call, but is none. A function of such a name is written in quotes. */
const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ...(["list", "struct", "map"] as const).map((kind): [string, Form] => [
    kind,
    ({ args }, context, declared) => bindConstructor(kind, args, context, declared),
  ]),
  ["mask", bindMask],
  ["current_date", contextVariable("current_date", "date")],
  ["current_timestamp", contextVariable("current_timestamp", "timestamp_tz")],
  ["current_timezone", contextVariable("current_timezone", "string")],
]);

const PARSED_FORMS = ["cast", "try_cast", "exists", "unique", "scalar", "any", "all", "payload"];

export function isFormName(name: string): boolean {
  return FORMS.has(name.toLowerCase()) || PARSED_FORMS.includes(name.toLowerCase());
}

function formOf({ alias, name, quoted }: FunctionName): Form | undefined {
  return alias === undefined && !quoted ? FORMS.get(name.toLowerCase()) : undefined;
}

export function bindOperation({ operator, operands }: Operation, context: Context, declaredType?: Type): Expr {
  const { fn: name, options } = operator;
  const bound = bindAll(operands, context);
  const args = name === "and" || name === "or" ? bound.flatMap((arg) => argumentsOf(arg, name) ?? [arg]) : bound;
  const call = resolveCall(context.environment.catalog, { kind: "scalar", name, args, options, declaredType });
  return { kind: "call", ...call };
}

export function bindCall(syntax: CallSyntax, context: Context, declared?: Type): Expr {
  const { fn, over } = syntax;
  if (over) return bindWindow(syntax, over, context, declared);
  const form = formOf(fn);
  if (form) return form(syntax, context, declared);
  const kinds = overloadsOf(fn, context.environment).map(({ kind }) => kind);
  const isScalar = kinds.length === 0 || kinds.includes("scalar");
  if (isScalar && !hasAggregateClause(syntax)) return { kind: "call", ...invoke("scalar", syntax, context, declared) };
  if (kinds.includes("window") && !kinds.includes("aggregate")) {
    throw invalidPlan(`${fn.name} is a window function`, { hint: "Add over (order by ...)." });
  }
  if (context.aggregate) return context.aggregate(syntax, declared);
  throw invalidPlan(`${fn.name} is called as an aggregate function, which cannot stand here`, {
    hint: 'Use it in the "measures" of an "aggregate" step, or add over (...).',
  });
}

function hasAggregateClause({ distinct, sorts = [], phase, filter }: CallSyntax): boolean {
  return Boolean(distinct || phase || filter) || sorts.length > 0;
}

/** Whether a call that is a whole measure is the aggregate itself. One of an undeclared extension is taken to be. */
export function isAggregateCall(syntax: Syntax, environment: Environment): syntax is CallSyntax {
  if (syntax.kind !== "call" || syntax.over || formOf(syntax.fn)) return false;
  const overloads = overloadsOf(syntax.fn, environment);
  return overloads.length === 0 || overloads.some(({ kind }) => kind === "aggregate");
}

/** As in SQL, `COUNT` is `count`, unless it is quoted or a function has that very name. */
export function declaredName({ alias, name, quoted }: FunctionName, { catalog }: Environment): string {
  return alias !== undefined || quoted || catalog.overloads(name).length > 0 ? name : name.toLowerCase();
}

export function overloadsOf(fn: FunctionName, environment: Environment): readonly Overload[] {
  const overloads = environment.catalog.overloads(declaredName(fn, environment));
  const urn = fn.alias === undefined ? undefined : urnOf(fn.alias, environment);
  return urn === undefined ? overloads : overloads.filter((overload) => overload.fn.urn === urn);
}

export function invoke(kind: FunctionKind, syntax: CallSyntax, context: Context, declaredType?: Type): Invocation {
  const { environment, node } = context;
  const { fn, options, phase } = syntax;
  const call = resolveCall(environment.catalog, {
    kind,
    name: declaredName(fn, environment),
    urn: fn.alias === undefined ? undefined : urnOf(fn.alias, environment),
    signature: fn.signature,
    args: bindArguments(syntax, context),
    options,
    phase,
    declaredType,
  });
  if (fn.alias === undefined) checkOptions(call, environment.catalog);
  return { ...call, path: node?.path(syntax.at) };
}

/** Lambdas come last, as their parameters take the type of a list's items. */
function bindArguments({ fn, args }: CallSyntax, context: Context): Argument[] {
  const overloads = overloadsOf(fn, context.environment);
  const bound = args.map((arg, i): Argument | undefined => {
    if (arg.kind === "name" && !arg.quoted && isChoice(arg.name, i, args.length, overloads)) {
      return { kind: "enum", value: arg.name };
    }
    if (arg.kind === "prefixed" && arg.prefix === "enum") return { kind: "enum", value: arg.text };
    if (arg.kind === "prefixed" && arg.prefix === "type") {
      return { kind: "type", type: bindType(arg.text, context.environment) };
    }
    return arg.kind === "lambda" && !context.known?.has(arg) ? undefined : bind(arg, context);
  });
  const item = impliedParameterType(bound);
  return args.map((arg, i) => {
    if (arg.kind !== "lambda") return bound[i] as Argument;
    const implied = arg.parameters.map(() => item);
    return bound[i] ?? bindLambda(arg, context, implied);
  });
}

export function impliedParameterType(args: readonly (Argument | undefined)[]): Type | undefined {
  const types = args.flatMap((arg) => (arg && isExpr(arg) ? [arg.type] : []));
  return types.find((type) => type.kind === "list")?.element ?? types.find((type) => type.kind === "unknown");
}

/** Whether a bare word is a value of an enumeration that an overload takes there, before all its other arguments. */
export function isChoice(word: string, position: number, count: number, overloads: readonly Overload[]): boolean {
  return overloads.some(({ parameters }) => {
    const parameter = parameters[position];
    const leavesRoom = parameters.filter(({ kind }, i) => i > position && kind !== "enum").length < count - position;
    return (
      parameter?.kind === "enum" &&
      leavesRoom &&
      parameter.choices.some((choice) => choice.toUpperCase() === word.toUpperCase())
    );
  });
}
