// The exact road of the datetime functions counts picoseconds, the finest precision, whatever the types at hand.
import { dataError } from "../../errors.ts";
import { floorDivide, floorModulo, ticksPerDay, ticksPerSecond } from "../../types/calendar.ts";
import { INTEGER_RANGES } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import type { TickType, Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";

export const PRECISION = 12;
export const SECOND = ticksPerSecond(PRECISION);
export const DAY = ticksPerDay(PRECISION);

export const MAX_INTERVAL_MONTHS = 120_000;
export const MAX_INTERVAL_DAYS = 3_650_000;

/** How many picoseconds one step of the type is. An integer counts days, as it does beside a date. */
export function tickOf(type: Type): bigint {
  return "precision" in type ? ticksPerSecond(PRECISION - (type as TickType).precision) : DAY;
}

export function toPicoseconds(type: Type, value: Value): bigint {
  return BigInt(value as number | bigint) * tickOf(type);
}

/** What is finer than the type is dropped. A time of day wraps around at midnight. */
export function fromPicoseconds(type: Type, picoseconds: bigint): number | bigint {
  if (type.kind === "precision_time") return floorModulo(picoseconds, DAY) / tickOf(type);
  const ticks = floorDivide(picoseconds, tickOf(type));
  const [least, greatest] = rangeOf(type);
  if (ticks < least || ticks > greatest) throw outOfRange(type);
  return type.kind === "date" ? Number(ticks) : ticks;
}

function rangeOf(type: Type): readonly [bigint, bigint] {
  if (type.kind !== "interval_day") return INTEGER_RANGES[type.kind === "date" ? "i32" : "i64"];
  const greatest = BigInt(MAX_INTERVAL_DAYS) * ticksPerDay(type.precision);
  return [-greatest, greatest];
}

export function outOfRange(type: Type): Error {
  return dataError(`the result is out of the range of ${formatType({ ...type, nullable: false })}`);
}

export function daysOf(picoseconds: bigint): number {
  return Number(floorDivide(picoseconds, DAY));
}

export function midnightOf(days: number): bigint {
  return BigInt(days) * DAY;
}

/** A reading of calendar and clock, in parts that each fit a double. */
export interface Reading {
  readonly days: number;
  readonly secondOfDay: number;
  readonly picosecond: number;
}

export function readingOf(picoseconds: bigint): Reading {
  const time = floorModulo(picoseconds, DAY);
  return { days: daysOf(picoseconds), secondOfDay: Number(time / SECOND), picosecond: Number(time % SECOND) };
}
