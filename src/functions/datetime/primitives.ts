// Arithmetic on ticks for formulas. Each is exact on safe integers, and gives NaN rather than leave them.
import { SECONDS_PER_DAY } from "../../types/calendar.ts";
import type { Type } from "../../types/type.ts";
import { type Term, term } from "../term.ts";
import { DAY, type Reading, SECOND, tickOf } from "./timeline.ts";

export function within(value: number, greatest: number): number {
  return Math.abs(value) <= greatest ? value : Number.NaN;
}

export function quotient(dividend: number, divisor: number): number {
  return Math.floor(dividend / divisor);
}

export function modulo(dividend: number, divisor: number): number {
  return dividend - divisor * Math.floor(dividend / divisor);
}

export function product(a: number, b: number): number {
  return within(a * b, Number.MAX_SAFE_INTEGER);
}

export function sum(a: number, b: number): number {
  return within(a + b, Number.MAX_SAFE_INTEGER);
}

/** A count of steps of `from` picoseconds as one of `to`, rounded down. One of the two divides the other. */
export function rescaled(ticks: Term, from: bigint, to: bigint): Term {
  if (from === to) return ticks;
  return from > to ? term(product, ticks, Number(from / to)) : term(quotient, ticks, Number(to / from));
}

/** The formula's counterpart of `readingOf`. */
export function readingTerms(type: Type, value: Term): Record<keyof Reading, Term> {
  const tick = tickOf(type);
  if (tick === DAY) return { days: value, secondOfDay: term(modulo, value, 1), picosecond: term(modulo, value, 1) };
  return {
    days: rescaled(value, tick, DAY),
    secondOfDay: term(modulo, rescaled(value, tick, SECOND), SECONDS_PER_DAY),
    picosecond: rescaled(term(modulo, value, Number(SECOND / tick)), tick, 1n),
  };
}
