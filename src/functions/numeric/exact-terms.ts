// The counterparts of exact.ts over doubles. A sum or product of safe integers is exact whenever it is itself safe, so
// one range check covers both the type's overflow and the double's.

import { powerOfTen, rangeOf } from "../../types/exact-units.ts";
import type { Type } from "../../types/type.ts";
import { type Primitive, type Term, term } from "../term.ts";

const SAFE = Number.MAX_SAFE_INTEGER;

export type Bounds = readonly [least: number, most: number];
export const SAFE_BOUNDS: Bounds = [-SAFE, SAFE];

export function boundsOf(type: Type): Bounds {
  const [least, most] = rangeOf(type);
  return [Math.max(Number(least), -SAFE), Math.min(Number(most), SAFE)];
}

const within: Primitive = (a, least, most) => (a >= least && a <= most ? a : Number.NaN);

export const addWithin: Primitive = (a, b, least, most) => {
  const sum = a + b;
  return sum >= least && sum <= most ? sum : Number.NaN;
};

export const subtractWithin: Primitive = (a, b, least, most) => {
  const difference = a - b;
  return difference >= least && difference <= most ? difference : Number.NaN;
};

export const multiplyWithin: Primitive = (a, b, least, most) => {
  const product = a * b;
  return product >= least && product <= most ? product : Number.NaN;
};

/** A quotient of safe integers never rounds across a whole number, so truncating it is exact. */
export const divideWithin: Primitive = (a, b, least, most) => {
  const quotient = Math.trunc(a / b);
  return quotient >= least && quotient <= most ? quotient : Number.NaN;
};

export const divideRoundingWithin: Primitive = (a, b, least, most) => {
  const truncated = Math.trunc(a / b);
  const quotient = 2 * Math.abs(a - truncated * b) >= Math.abs(b) ? truncated + Math.sign(a / b) : truncated;
  return quotient >= least && quotient <= most ? quotient : Number.NaN;
};

export function factorOf(digits: number): number {
  return Number(powerOfTen(digits));
}

/** Units of another scale. Without a change of scale, only `bounds` that are given are checked. */
export function rescaleTerm(units: Term, from: number, to: number, bounds?: Bounds): Term {
  if (from === to) return bounds ? term(within, units, ...bounds) : units;
  const primitive = to > from ? multiplyWithin : divideRoundingWithin;
  return term(primitive, units, factorOf(Math.abs(to - from)), ...(bounds ?? SAFE_BOUNDS));
}
