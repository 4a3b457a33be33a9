// Integers, decimals, dates and ticks all count whole units, at some scale and within some range.
import { INTEGER_RANGES, isInteger, valueClassOf } from "./classes.ts";
import type { Type } from "./type.ts";

export type Range = readonly [least: bigint, most: bigint];

const POWERS_OF_TEN: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  POWERS_OF_TEN[exponent] ??= 10n ** BigInt(exponent);
  return POWERS_OF_TEN[exponent];
}

export function scaleOf(type: Type): number {
  return type.kind === "decimal" ? type.scale : 0;
}

/** The units that a type can count. Dates and ticks count like the integers that hold them. */
export function rangeOf(type: Type): Range {
  if (isInteger(type)) return INTEGER_RANGES[type.kind];
  if (type.kind === "decimal") return [1n - powerOfTen(type.precision), powerOfTen(type.precision) - 1n];
  return valueClassOf(type) === "number" ? INTEGER_RANGES.i32 : INTEGER_RANGES.i64;
}
