import type { Catalog } from "../catalog/catalog.ts";
import { isBuiltIn } from "../catalog/function-ref.ts";
import { locate } from "../errors.ts";
import { formatType } from "../types/format-type.ts";
import { simpleType, type Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import { type CallRequest, unknownFunction } from "./call-request.ts";
import { type Choice, candidatesFor, chooseOverload } from "./choose-overload.ts";
import { coerce } from "./coerce.ts";
import { type Argument, type Invocation, isExpr } from "./expr.ts";
import { alignArguments } from "./match-overload.ts";
import { awaitsType, resolveUntyped } from "./untyped-call.ts";

export type { CallRequest, Deviation } from "./call-request.ts";

type Resolution = Omit<Invocation, "options">;

const MOST_REMEMBERED = 4096;
const LONGEST_SHAPE = 500;

/** Plans repeat a few shapes of call, and trying every overload costs ten times more than looking the winner up. */
const choicesByCatalog = new WeakMap<Catalog, Map<string, Choice>>();

/** Picks the overload, converts the arguments to fit it, and derives the type. */
export function resolveCall(catalog: Catalog, request: CallRequest): Invocation {
  const { options = [], path } = request;
  try {
    const { fn, args, type } = resolve(catalog, request);
    return { fn, args, options, type, path };
  } catch (error) {
    throw locate(error, { path });
  }
}

function resolve(catalog: Catalog, request: CallRequest): Resolution {
  const choices = choicesByCatalog.get(catalog) ?? new Map<string, Choice>();
  const shape = shapeOf(request);
  const known = shape && choices.get(shape);
  if (known) return callWith(known, request);

  const candidates = candidatesFor(catalog, request);
  if (candidates.length === 0) return undeclaredCall(catalog, request);
  if (request.args.some(awaitsType)) return resolveUntyped(candidates, request);
  const choice = chooseOverload(candidates, request);
  if (choices.size >= MOST_REMEMBERED) choices.clear();
  if (shape) choicesByCatalog.set(catalog, choices.set(shape, choice));
  return callWith(choice, request);
}

function callWith({ overload, targets, type, deviations }: Choice, request: CallRequest): Resolution {
  for (const [deviation, message] of deviations) request.onDeviation?.(deviation, message);
  const args = (alignArguments(overload, request.args) ?? []).map((arg, i) => {
    const target = targets[i];
    return target && isExpr(arg) ? coerce(arg, target) : arg;
  });
  return { fn: overload.fn, args, type };
}

/** A function of another extension stays as the plan has it, and fails only if it is run. */
function undeclaredCall(catalog: Catalog, request: CallRequest): Resolution {
  const { urn, name, signature, args, declaredType = simpleType("unknown", true) } = request;
  if (urn === undefined || isBuiltIn(urn)) throw unknownFunction(catalog, request);
  return { fn: { urn, name, signature }, args, type: declaredType };
}

/** All of a request that bears on the choice, unless it is too unusual to be worth remembering. */
function shapeOf({ kind, name, urn, signature, phase, options, args, declaredType }: CallRequest): string | undefined {
  const parts = [declaredType ? typeShape(declaredType) : "", ...args.map(argumentShape)];
  const shape = JSON.stringify([kind, name, urn, signature, phase, options, parts]);
  return parts.includes(undefined) || shape.length > LONGEST_SHAPE ? undefined : shape;
}

function argumentShape(arg: Argument): string | undefined {
  if (arg.kind === "enum") return `enum ${arg.value}`;
  const type = typeShape(arg.type);
  if (arg.kind === "literal") return type && `${type} = ${valueShape(arg.value)}`;
  if (arg.kind === "type") return type && `type ${type}`;
  const source = arg.kind === "cast" ? argumentShape(arg.input) : "";
  return type && source !== undefined ? `${type} ${source}` : undefined;
}

/** A literal adapts to another type by its number, or by the length of its text. */
function valueShape(value: Value): string {
  if (typeof value === "string") return String([...value].length);
  return value !== null && typeof value === "object" ? "" : String(value);
}

/** The notation leaves out variations and the extensions of types, which any nested type may hold. */
function typeShape(type: Type): string | undefined {
  const isPlain = !type.variation && !["struct", "list", "map", "func", "user_defined"].includes(type.kind);
  return isPlain ? formatType(type) : undefined;
}
