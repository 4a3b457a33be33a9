// Present-day timestamps in nanoseconds are past 2^53, so formulas never get them. They are common, though.
import { numberVector, type Vector } from "../../columns/vector.ts";
import { quartersOf } from "../../columns/wide.ts";
import { SECONDS_PER_DAY } from "../../types/calendar.ts";
import type { Type } from "../../types/type.ts";
import type { Component } from "./components.ts";
import { modulo, quotient } from "./primitives.ts";

const BILLION = 1e9;
const TWO_16 = 65_536;

/** Each row's component plus `shift`, or undefined if these are not such timestamps. */
export function componentOfNanoseconds(
  component: Component,
  shift: number,
  type: Type,
  vector: Vector,
  length: number,
): Vector | undefined {
  if (vector.kind !== "wide" || vector.length !== length || !("precision" in type) || type.precision !== 9)
    return undefined;
  const quarters = quartersOf(vector);
  const results = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    // Long division in two steps, of the upper 48 bits and then the lower 16.
    const upper = quarters[4 * row + 1] * TWO_16 + (quarters[4 * row] >>> 16);
    const lower = modulo(upper, BILLION) * TWO_16 + (quarters[4 * row] & 0xffff);
    const seconds = quotient(upper, BILLION) * TWO_16 + quotient(lower, BILLION);
    const days = quotient(seconds, SECONDS_PER_DAY);
    results[row] = component(days, seconds - days * SECONDS_PER_DAY, modulo(lower, BILLION) * 1000) + shift;
  }
  return numberVector(results);
}
