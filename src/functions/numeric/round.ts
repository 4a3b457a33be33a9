import { powerOfTen, scaleOf } from "../../types/exact-units.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { type Primitive, type Term, term } from "../term.ts";
import { absolute, rescale, resultFitter, unitsOf } from "./exact.ts";
import { boundsOf, factorOf, rescaleTerm } from "./exact-terms.ts";
import { toFp32 } from "./float.ts";

/** Whether a number between two whole ones goes to the one further from zero. `pastHalf` is only a sign. */
type Rule = (pastHalf: number, negative: boolean, truncatedIsOdd: boolean) => boolean;

const RULES = {
  TIE_AWAY_FROM_ZERO: (pastHalf) => pastHalf >= 0,
  TIE_TOWARDS_ZERO: (pastHalf) => pastHalf > 0,
  TIE_TO_EVEN: (pastHalf, _, odd) => pastHalf > 0 || (pastHalf === 0 && odd),
  TIE_TO_ODD: (pastHalf, _, odd) => pastHalf > 0 || (pastHalf === 0 && !odd),
  TIE_DOWN: (pastHalf, negative) => pastHalf > 0 || (pastHalf === 0 && negative),
  TIE_UP: (pastHalf, negative) => pastHalf > 0 || (pastHalf === 0 && !negative),
  TRUNCATE: () => false,
  AWAY_FROM_ZERO: () => true,
  FLOOR: (_, negative) => negative,
  CEILING: (_, negative) => !negative,
} satisfies Record<string, Rule>;

type Mode = keyof typeof RULES;
const MODES = Object.keys(RULES) as Mode[];
const RULE_LIST: readonly Rule[] = Object.values(RULES);

/** Dropping this many digits leaves nothing of any integer or decimal. */
const ALL_DIGITS = 80;
const MAX_DOUBLE_EXPONENT = 308;
const DOUBLE_POWERS: number[] = [];

/** `a / divisor` as a whole number. `mode` is a position in `MODES`. */
export const roundQuotient: Primitive = (a, divisor, mode) => {
  const truncated = Math.trunc(a / divisor);
  const remainder = Math.abs(a - truncated * divisor);
  const away = remainder > 0 && RULE_LIST[mode](2 * remainder - divisor, a < 0, truncated % 2 !== 0);
  return away ? truncated + Math.sign(a) : truncated;
};

export function modeIndex(mode: Mode): number {
  return MODES.indexOf(mode);
}

/**
 * Scales, rounds and scales back, as SQL engines do. A float that is the nearest to a number of so many places is
 * that number: 1.1 does not round up to 1.2 for being a little more.
 */
const roundFloat: Primitive = (a, places, mode, isSingle) => {
  const digits = Math.min(Math.abs(places), MAX_DOUBLE_EXPONENT);
  DOUBLE_POWERS[digits] ??= Number(`1e${digits}`);
  const factor = DOUBLE_POWERS[digits];
  const scaled = places >= 0 ? a * factor : a / factor;
  if (!(Math.abs(scaled) < 2 ** 52) || places > MAX_DOUBLE_EXPONENT) return a;
  const nearest = places >= 0 ? Math.round(scaled) / factor : Math.round(scaled) * factor;
  if ((isSingle ? Math.fround(nearest) : nearest) === a) return a;
  const vanishes = scaled === 0 || places < -MAX_DOUBLE_EXPONENT;
  const whole = roundQuotient(vanishes ? Math.sign(a) * Number.MIN_VALUE : scaled, 1, mode, 0);
  if (whole !== 0 && places < -MAX_DOUBLE_EXPONENT) return whole * Number.POSITIVE_INFINITY;
  return places >= 0 ? whole / factor : whole * factor;
};

function floatRounding(site: CallSite): Kernel {
  const mode = modeIndex(site.option("rounding", MODES));
  const isSingle = Number(site.type.kind === "fp32");
  return {
    apply(a: Value, places: Value = 0): Value {
      const result = roundFloat(a as number, places as number, mode, isSingle);
      return isSingle ? Math.fround(result) : result;
    },
    formula(a: Term, places: Term = 0): Term {
      const result = term(roundFloat, a, places, mode, isSingle);
      return isSingle ? term(toFp32, result) : result;
    },
  };
}

function exactRounding({ argumentTypes, constants, type }: CallSite, name: string, mode: Mode): Kernel {
  const [scale, target] = [scaleOf(argumentTypes[0]), scaleOf(type)];
  const fit = resultFitter(name, type, "ERROR");
  const droppedFor = (places: Value): number => Math.min(Math.max(scale - (places as number), 0), ALL_DIGITS);
  const apply = (a: Value, places: Value = 0): Value => {
    const [units, dropped] = [unitsOf(a), droppedFor(places)];
    const divisor = powerOfTen(dropped);
    const [truncated, remainder] = [units / divisor, absolute(units % divisor)];
    const away = remainder > 0n && RULES[mode](Number(2n * remainder - divisor), units < 0n, (truncated & 1n) === 1n);
    return fit(rescale(away ? truncated + (units < 0n ? -1n : 1n) : truncated, scale - dropped, target));
  };
  const places = argumentTypes.length > 1 ? constants[1] : 0;
  if (typeof places !== "number") return { apply };
  const dropped = droppedFor(places);
  const formula = (a: Term): Term =>
    rescaleTerm(term(roundQuotient, a, factorOf(dropped), modeIndex(mode)), scale - dropped, target, boundsOf(type));
  return { apply, formula };
}

export const exactRoundingFunctions: Readonly<Record<string, ScalarFunction>> = {
  round: (site) => exactRounding(site, "round", site.option("rounding", MODES)),
  ceil: (site) => exactRounding(site, "ceil", "CEILING"),
  floor: (site) => exactRounding(site, "floor", "FLOOR"),
};

export const floatRoundingFunctions: Readonly<Record<string, ScalarFunction>> = { round: floatRounding };
