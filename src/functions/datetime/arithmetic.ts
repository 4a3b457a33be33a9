import { addMonths, floorDivide } from "../../types/calendar.ts";
import { isInteger } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { type Term, term } from "../term.ts";
import { product, rescaled, sum, within } from "./primitives.ts";
import { timeZone, toInstant, toLocal } from "./time-zone.ts";
import {
  DAY,
  daysOf,
  fromPicoseconds,
  MAX_INTERVAL_DAYS,
  MAX_INTERVAL_MONTHS,
  midnightOf,
  outOfRange,
  tickOf,
  toPicoseconds,
} from "./timeline.ts";

type Sign = 1 | -1;

function daysInMonthsFrom(days: number, months: number): number {
  return addMonths(days, months) - days;
}

export function plusMonths(local: bigint, months: number): bigint {
  return local + midnightOf(daysInMonthsFrom(daysOf(local), months));
}

/** Any right operand as months and a length of time. */
function partsOf(type: Type, value: Value): [months: number, length: bigint] {
  if (type.kind === "interval_year") return [value as number, 0n];
  if (type.kind !== "interval_compound") return [0, toPicoseconds(type, value)];
  const [months, days, ticks] = value as readonly [number, number, bigint];
  return [months, midnightOf(days) + toPicoseconds(type, ticks)];
}

/** Adds or subtracts an interval, a number of days or another point in time. Months go first, by the zone's calendar. */
function shift(site: CallSite, sign: Sign): Kernel {
  const [left, right] = site.argumentTypes;
  return {
    apply(start: Value, amount: Value, zoneName?: Value): Value {
      const zone = timeZone(zoneName);
      const [months, length] = partsOf(right, amount);
      const instant = toPicoseconds(left, start);
      const moved = months === 0 ? instant : toInstant(zone, plusMonths(toLocal(zone, instant), sign * months));
      return fromPicoseconds(site.type, sign > 0 ? moved + length : moved - length);
    },
    formula: shiftFormula(site, sign),
  };
}

function shiftFormula({ argumentTypes, constants, type }: CallSite, sign: Sign): Kernel["formula"] {
  const [left, right, zone] = argumentTypes;
  const [leftTick, rightTick, tick] = [left, right, type].map(tickOf);
  // Rounding both operands down to the result's ticks could lose a carry.
  if (zone || type.kind === "precision_time" || leftTick < tick) return undefined;
  const signed = (amount: Term): Term => (sign > 0 ? amount : term(product, amount, -1));
  const monthsLater = (start: Term, months: Term): Term =>
    rescaled(term(daysInMonthsFrom, rescaled(start, leftTick, DAY), signed(months)), DAY, tick);
  const plus = (start: Term, ticks: Term): Term => inRange(type, term(sum, rescaled(start, leftTick, tick), ticks));

  if (right.kind === "interval_year") return (start, months) => plus(start, monthsLater(start, months));
  if (right.kind !== "interval_compound")
    return (start, steps) => plus(start, rescaled(signed(steps), rightTick, tick));
  if (!constants[1]) return undefined;
  const [months, length] = partsOf(right, constants[1]);
  const ticks = within(Number(floorDivide(BigInt(sign) * length, tick)), Number.MAX_SAFE_INTEGER);
  return (start) => plus(start, months === 0 ? ticks : term(sum, monthsLater(start, months), ticks));
}

/** Every safe integer is a timestamp, but not a date or an interval. */
export function inRange(type: Type, ticks: Term): Term {
  if (type.kind === "date") return term(within, ticks, 2 ** 31 - 1);
  if (type.kind === "interval_year") return term(within, ticks, MAX_INTERVAL_MONTHS);
  if (type.kind === "interval_day") return term(within, ticks, MAX_INTERVAL_DAYS * Number(DAY / tickOf(type)));
  return ticks;
}

function monthsInRange(type: Type, months: bigint): number {
  if (Math.abs(Number(months)) > MAX_INTERVAL_MONTHS) throw outOfRange(type);
  return Number(months);
}

function add(site: CallSite, sign: Sign): Kernel {
  const { type } = site;
  if (type.kind !== "interval_year") return shift(site, sign);
  return {
    apply: (a: number, b: number) => monthsInRange(type, BigInt(a + sign * b)),
    formula: (a, b) => inRange(type, term(sum, a, term(product, b, sign))),
  };
}

function multiply({ argumentTypes, type }: CallSite): Kernel {
  const interval = argumentTypes[isInteger(argumentTypes[0]) ? 1 : 0];
  return {
    apply(a: number | bigint, b: number | bigint): Value {
      const total = BigInt(a) * BigInt(b);
      if (type.kind === "interval_year") return monthsInRange(type, total);
      return fromPicoseconds(type, toPicoseconds(interval, total));
    },
    formula: (a, b) => inRange(type, rescaled(term(product, a, b), tickOf(interval), tickOf(type))),
  };
}

export const arithmeticFunctions: Record<string, ScalarFunction> = {
  add: (site) => add(site, 1),
  add_intervals: (site) => add(site, 1),
  subtract: (site) => add(site, -1),
  multiply,
};
