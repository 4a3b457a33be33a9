import type { Catalog } from "../catalog/catalog.ts";
import type { FunctionKind } from "../catalog/extension-file.ts";
import { isBuiltIn } from "../catalog/function-ref.ts";
import { describeOverload, type Overload } from "../catalog/overload.ts";
import { isVariable } from "../catalog/type-pattern.ts";
import { invalidPlan, locate, type SubstraitError, unsupported } from "../errors.ts";
import { buildType, isType, kindOf, parametersOfType } from "../types/build-type.ts";
import { isNumeric } from "../types/classes.ts";
import { canWiden } from "../types/coercion.ts";
import { formatType, sameType } from "../types/format-type.ts";
import { suggestName } from "../types/names.ts";
import { asNullable, simpleType, type Type } from "../types/type.ts";
import { derivedType, towardsDeclared } from "./call-type.ts";
import { adaptsTo, isUntypedNull } from "./coerce.ts";
import { type Argument, type FunctionOption, type Invocation, isExpr, type Phase } from "./expr.ts";
import { alignArguments, convertedArguments, type Match, matchOverload } from "./match-overload.ts";

/**
 * How a call departs from its declaration: the overload is in another `extension` than the one named, `arguments`
 * were converted or filled in, or the declared `type` is not the derived one.
 */
export type Deviation = "extension" | "arguments" | "type";

export interface CallRequest {
  /** A window call may also name an aggregate function. */
  readonly kind: FunctionKind;
  readonly name: string;
  /** Without it, the built-in functions are tried and then the users'. */
  readonly urn?: string;
  /** Only breaks ties. */
  readonly signature?: string;
  readonly args: readonly Argument[];
  readonly options?: readonly FunctionOption[];
  readonly phase?: Phase;
  /** Computed towards where an overload can. The result may still be of another type, for the caller to cast. */
  readonly declaredType?: Type;
  readonly path?: string;
  onDeviation?(deviation: Deviation, message: string): void;
}

/** Less than any conversion costs, so these only break ties. */
const OTHER_EXTENSION_COST = 0.1;
const OTHER_SIGNATURE_COST = 0.01;
/** Keeps a user's overload from taking over a call that a built-in one can serve. */
const USER_FUNCTION_COST = 1e9;
const MOST_LISTED = 8;

/** Picks the overload, converts the arguments to fit it, and derives the type. */
export function resolveCall(catalog: Catalog, request: CallRequest): Invocation {
  try {
    const { options = [], path } = request;
    return { ...resolve(catalog, request), options, path };
  } catch (error) {
    throw locate(error, { path: request.path });
  }
}

type Resolution = Pick<Invocation, "fn" | "args" | "type">;

function resolve(catalog: Catalog, request: CallRequest): Resolution {
  const { name, urn, signature, args, declaredType } = request;
  const candidates = catalog.overloads(name).filter((overload) => isCandidate(overload, request));
  if (candidates.length === 0) {
    if (urn === undefined || isBuiltIn(urn)) throw unknownFunction(catalog, request);
    return { fn: { urn, name, signature }, args, type: declaredType ?? simpleType("unknown", true) };
  }
  const overloads = inPhase(candidates, request);
  if (args.some(awaitsType)) return resolveUntyped(overloads, request);
  const matches = overloads.flatMap((overload) => matchOverload(overload, args) ?? []);
  if (matches.length === 0) throw noOverload(overloads, request);
  const natural = cheapest(matches, request);
  const derived = derivedType(natural, request.options ?? []);
  const match = towardsDeclaredClass(matches, derived, request) ?? natural;
  const type = match === natural ? derived : derivedType(match, request.options ?? []);
  if (request.onDeviation) reportDeviations(natural, derived, request);
  return {
    fn: match.overload.fn,
    args: convertedArguments(match),
    type: towardsDeclared(match.overload, type, declaredType),
  };
}

/** Producers name the wrong standard file, so all of those are searched. No other URN reaches a built-in. */
function isCandidate({ fn, kind }: Overload, request: CallRequest): boolean {
  if (kind !== request.kind && !(kind === "aggregate" && request.kind === "window")) return false;
  return request.urn === undefined || request.urn === fn.urn || (isBuiltIn(request.urn) && isBuiltIn(fn.urn));
}

/** The overloads as a phase sees them: taking or giving their intermediate type. */
function inPhase(
  overloads: readonly Overload[],
  { name, phase = "initial_to_result" }: CallRequest,
): readonly Overload[] {
  if (phase === "initial_to_result") return overloads;
  const phased = overloads.flatMap((overload): Overload[] => {
    const { intermediate } = overload;
    if (!intermediate) return [];
    const result = phase.endsWith("result") ? overload.result : intermediate;
    if (phase.startsWith("initial")) return [{ ...overload, result }];
    const enums = overload.parameters.filter((parameter) => parameter.kind === "enum");
    const parameters = [...enums, { kind: "value", name: "", pattern: intermediate.result } as const];
    return [{ ...overload, result, parameters, declaration: { ...overload.declaration, variadic: undefined } }];
  });
  if (phased.length === 0)
    throw invalidPlan(`${name} has no intermediate type, so it cannot run in the phase ${phase}`);
  if (phase.startsWith("initial")) return phased;
  // Overloads share intermediate types. Within an extension the widest comes last, and is the safest guess.
  const urns = phased.map(({ fn }) => fn.urn);
  return phased.reverse().sort((a, b) => urns.indexOf(a.fn.urn) - urns.indexOf(b.fn.urn));
}

function cheapest(matches: readonly Match[], { urn, signature }: CallRequest): Match {
  const costOf = ({ cost, overload: { fn } }: Match): number =>
    cost +
    (fn.urn === urn ? 0 : OTHER_EXTENSION_COST) +
    (fn.signature === signature ? 0 : OTHER_SIGNATURE_COST) +
    (urn === undefined && !isBuiltIn(fn.urn) ? USER_FUNCTION_COST : 0);
  return matches.reduce((best, match) => (costOf(match) < costOf(best) ? match : best));
}

/** An overload that computes in the declared class of number: integers divided into a float are not truncated first. */
function towardsDeclaredClass(matches: readonly Match[], derived: Type, request: CallRequest): Match | undefined {
  const { declaredType } = request;
  if (!declaredType || declaredType.kind === derived.kind || !isNumeric(declaredType)) return undefined;
  const fitting = matches.filter((match) => onlyWidens(match) && derivedType(match, []).kind === declaredType.kind);
  return fitting.length > 0 ? cheapest(fitting, request) : undefined;
}

function onlyWidens({ args, targets }: Match): boolean {
  return args.every((arg, i) => {
    const target = targets[i];
    return (
      !target ||
      !isExpr(arg) ||
      canWiden(arg.type, target) ||
      (arg.kind === "literal" && i > 0 && adaptsTo(arg, target))
    );
  });
}

function reportDeviations({ overload, args, targets }: Match, derived: Type, request: CallRequest): void {
  const { urn, declaredType, onDeviation } = request;
  if (urn !== undefined && urn !== overload.fn.urn)
    onDeviation?.("extension", `${describeCall(request)} is not in ${urn}; it was taken from ${overload.fn.urn}`);
  const converted = args.some((arg, i) => isExpr(arg) && !sameType(arg.type, targets[i] ?? arg.type));
  if (converted || args.length > request.args.length)
    onDeviation?.(
      "arguments",
      `${describeCall(request)} fits no overload exactly; it was read as ${describeOverload(overload)}`,
    );
  if (declaredType && !sameType(declaredType, derived))
    onDeviation?.(
      "type",
      `${describeCall(request)} is declared as ${formatType(declaredType)}, but gives ${formatType(derived)}`,
    );
}

function awaitsType(arg: Argument): boolean {
  return isExpr(arg) && !isUntypedNull(arg) && hasUnknown(arg.type);
}

function hasUnknown(type: Type): boolean {
  return type.kind === "unknown" || parametersOfType(type).some((part) => isType(part) && hasUnknown(part));
}

/** Until the arguments' types are known, the result's is known only if all overloads agree on it. */
function resolveUntyped(overloads: readonly Overload[], request: CallRequest): Resolution {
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

function describeCall({ name, args }: CallRequest): string {
  const shown = args.slice(0, MOST_LISTED).map((arg) => (arg.kind === "enum" ? arg.value : formatType(arg.type)));
  return `${name}(${shown.join(", ")}${args.length > MOST_LISTED ? ", ..." : ""})`;
}

function unknownFunction(catalog: Catalog, { kind, name, urn }: CallRequest): SubstraitError {
  const namesake = catalog.overloads(name).find((overload) => urn === undefined || isBuiltIn(overload.fn.urn));
  if (namesake)
    return invalidPlan(`${name} is among the ${namesake.kind} functions, but is called as a ${kind} function`);
  const known = catalog.functionNames(kind === "window" ? ["window", "aggregate"] : [kind]);
  return unsupported(`the ${kind} function ${JSON.stringify(name)}`, { hint: suggestName(name, known) });
}

function noOverload(overloads: readonly Overload[], request: CallRequest): SubstraitError {
  const listed = overloads.slice(0, MOST_LISTED).map(describeOverload);
  return invalidPlan(`no overload fits ${describeCall(request)}`, {
    hint: `Cast the arguments to fit one of: ${listed.join("; ")}${overloads.length > MOST_LISTED ? "; ..." : "."}`,
  });
}
