// Functions that compute in doubles, whatever class of number they take.
import { dataError } from "../../errors.ts";
import { scaleOf } from "../../types/exact-units.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel } from "../kernel.ts";
import { type Primitive, type Term, term } from "../term.ts";
import { factorOf } from "./exact-terms.ts";

/** Greater powers of ten are not doubles. */
const MAX_EXACT_POWER = 22;

export const toFp32: Primitive = (a) => Math.fround(a);
/** Adding 0 clears the -0 that integer arithmetic in doubles can leave. */
const unscale: Primitive = (units, factor) => units / factor + 0;
const asDouble: Primitive = (units) => units + 0;
const finite: Primitive = (a) => (Number.isFinite(a) ? a : Number.NaN);

/** The nearest double to a number of any type. */
export function toDouble(type: Type, value: Value): number {
  const scale = scaleOf(type);
  const units = Number(value);
  if (scale === 0) return units;
  return scale <= MAX_EXACT_POWER && Number.isSafeInteger(units)
    ? units / factorOf(scale)
    : Number(`${value}e-${scale}`);
}

export function toDoubleTerm(type: Type, input: Term): Term {
  if (type.kind === "fp32" || type.kind === "fp64") return input;
  const scale = scaleOf(type);
  if (scale === 0) return term(asDouble, input);
  return term(unscale, input, scale <= MAX_EXACT_POWER ? factorOf(scale) : Number.NaN);
}

/** Given a result that is not finite and the operands, what the call's options put in its place. */
export type Exceptional = (result: number, a: number, b: number) => number | null;

export function floatKernel(
  { argumentTypes, type }: CallSite,
  primitive: Primitive,
  exceptional?: Exceptional,
): Kernel {
  const [left, right] = argumentTypes;
  const isSingle = type.kind === "fp32";
  return {
    apply(x: Value, y: Value): Value {
      const a = toDouble(left, x);
      const b = right ? toDouble(right, y) : 0;
      const double = primitive(a, b, 0, 0);
      const result = isSingle ? Math.fround(double) : double;
      return exceptional && !Number.isFinite(result) ? exceptional(result, a, b) : result;
    },
    formula(...args: Term[]): Term {
      const double = term(primitive, ...args.map((arg, i) => toDoubleTerm(argumentTypes[i], arg)));
      const result = isSingle ? term(toFp32, double) : double;
      return exceptional ? term(finite, result) : result;
    },
  };
}

export type DomainBehavior = "NAN" | "NULL" | "ERROR";

export function domainOption(site: CallSite): DomainBehavior {
  return site.option("on_domain_error", ["NAN", "NULL", "ERROR"]);
}

export function outOfDomain(behavior: DomainBehavior, name: string, ...args: number[]): number | null {
  if (behavior !== "ERROR") return behavior === "NAN" ? Number.NaN : null;
  throw dataError(`${name}(${args.join(", ")}) is not defined`, { hint: "Filter such values out first." });
}

/** For a function that yields NaN outside its domain. A NaN that was passed in is passed on. */
export function checkDomain({ argumentTypes }: CallSite, name: string, behavior: DomainBehavior): Exceptional {
  return (result, a, b) => {
    if (!Number.isNaN(result) || Number.isNaN(a) || Number.isNaN(b)) return result;
    return outOfDomain(behavior, name, ...[a, b].slice(0, argumentTypes.length));
  };
}
