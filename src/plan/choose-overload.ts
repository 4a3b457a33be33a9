import type { Catalog } from "../catalog/catalog.ts";
import { isBuiltIn } from "../catalog/function-ref.ts";
import { describeOverload, type Overload } from "../catalog/overload.ts";
import { invalidPlan } from "../errors.ts";
import { isNumeric } from "../types/classes.ts";
import { canWiden } from "../types/coercion.ts";
import { formatType, sameType } from "../types/format-type.ts";
import type { Type } from "../types/type.ts";
import { type CallRequest, type Deviation, describeCall, noOverload } from "./call-request.ts";
import { derivedType, towardsDeclared } from "./call-type.ts";
import { adaptsTo } from "./coerce.ts";
import { isExpr } from "./expr.ts";
import { type Match, matchOverload } from "./match-overload.ts";

/** It holds no expression, so it serves every call of the same shape. */
export interface Choice extends Pick<Match, "overload" | "targets"> {
  readonly type: Type;
  readonly deviations: readonly (readonly [Deviation, message: string])[];
}

/** Less than any conversion costs, so these only break ties. */
const OTHER_EXTENSION_COST = 0.1;
const OTHER_SIGNATURE_COST = 0.01;
/** Keeps a user's overload from taking over a call that a built-in one can serve. */
const USER_FUNCTION_COST = 1e9;

/** The overloads that a call could mean, whatever its arguments. */
export function candidatesFor(catalog: Catalog, request: CallRequest): readonly Overload[] {
  const named = catalog.overloads(request.name).filter((overload) => isCandidate(overload, request));
  return named.length > 0 ? inPhase(named, request) : named;
}

export function chooseOverload(candidates: readonly Overload[], request: CallRequest): Choice {
  const { args, options = [], declaredType } = request;
  const matches = candidates.flatMap((overload) => matchOverload(overload, args) ?? []);
  if (matches.length === 0) throw noOverload(candidates, request);
  const natural = cheapest(matches, request);
  const derived = derivedType(natural, options);
  const match = towardsDeclaredClass(matches, derived, request) ?? natural;
  const { overload, targets } = match;
  const type = towardsDeclared(overload, match === natural ? derived : derivedType(match, options), declaredType);
  return { overload, targets, type, deviations: [...deviationsOf(natural, derived, request)] };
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

function* deviationsOf(
  { overload, args, targets }: Match,
  derived: Type,
  request: CallRequest,
): Generator<[Deviation, string]> {
  const { urn, declaredType } = request;
  const call = describeCall(request);
  if (urn !== undefined && urn !== overload.fn.urn)
    yield ["extension", `${call} is not in ${urn}; it was taken from ${overload.fn.urn}`];
  const converted = args.some((arg, i) => isExpr(arg) && !sameType(arg.type, targets[i] ?? arg.type));
  if (converted || args.length > request.args.length)
    yield ["arguments", `${call} fits no overload exactly; it was read as ${describeOverload(overload)}`];
  if (declaredType && !sameType(declaredType, derived))
    yield ["type", `${call} is declared as ${formatType(declaredType)}, but gives ${formatType(derived)}`];
}
