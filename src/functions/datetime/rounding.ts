import { dataError } from "../../errors.ts";
import { civilFromDays, daysFromCivil } from "../../types/calendar.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { type Term, term } from "../term.ts";
import { inRange } from "./arithmetic.ts";
import { partNamed } from "./part-names.ts";
import { modulo, rescaled, sum } from "./primitives.ts";
import { type TimeZone, timeZone, toInstant, toLocal } from "./time-zone.ts";
import { DAY, fromPicoseconds, outOfRange, tickOf, toPicoseconds } from "./timeline.ts";
import { CALENDAR_GRIDS, cellOf, cellStart, type Grid, times, type Unit } from "./units.ts";

/** The start of a stretch of local time, and of the next. */
type Bounds = readonly [bigint, bigint];

/** More months than lie between any two timestamps, and few enough for the calendar's doubles. */
const MOST_MONTHS = 10n ** 13n;

function boundsIn(grid: Grid, local: bigint): Bounds {
  const cell = cellOf(grid, local);
  return [cellStart(grid, cell), cellStart(grid, cell + 1n)];
}

function multipleOf({ unit }: Grid, multiple: bigint): Unit {
  const whole = times(unit, multiple);
  if (multiple < 1n || ("months" in whole && whole.months > MOST_MONTHS))
    throw dataError(`cannot round a time to a multiple of ${multiple} units`, { hint: "Use a positive multiple." });
  return whole;
}

/** Picks one of the local bounds around an instant. Distances are in elapsed time. */
function choose(rounding: string, zone: TimeZone, instant: bigint, unit: Unit, bounds: Bounds): bigint {
  const [earlier, later] = bounds.map((bound) => boundaryNear(zone, instant, unit, bound));
  if (rounding === "FLOOR" || earlier === instant) return earlier;
  const lead = instant - earlier - (later - instant);
  return rounding === "CEIL" || lead > 0n || (lead === 0n && rounding === "ROUND_TIE_UP") ? later : earlier;
}

/** When clocks go back, an hour's boundaries come twice, and the nearer is meant. A day starts only once. */
function boundaryNear(zone: TimeZone, instant: bigint, unit: Unit, local: bigint): bigint {
  const first = toInstant(zone, local);
  if ("months" in unit || unit.length >= DAY) return first;
  const offset = zone.offsetAt(instant);
  const unshifted = local - offset;
  const staysOnGrid = (zone.offsetAt(unshifted) - offset) % unit.length === 0n;
  return staysOnGrid || first > instant !== unshifted > instant ? unshifted : first;
}

function roundTemporal({ enums: [rounding, unitName], type }: CallSite): Kernel {
  const base = partNamed(CALENDAR_GRIDS, unitName);
  return {
    apply(value: Value, multiple: bigint, ...rest: Value[]): Value {
      const zone = timeZone(rest.at(-2));
      const [instant, origin] = [value, rest[rest.length - 1]].map((point) => toPicoseconds(type, point));
      const grid = { unit: multipleOf(base, multiple), origin: toLocal(zone, origin) };
      return fromPicoseconds(type, choose(rounding, zone, instant, grid.unit, boundsIn(grid, toLocal(zone, instant))));
    },
  };
}

/** The multiples start afresh with each origin unit, so the last one in it may be short. */
function roundCalendar({ enums: [rounding, unitName, originName], type }: CallSite): Kernel {
  const [base, origins] = [unitName, originName].map((name) => partNamed(CALENDAR_GRIDS, name));
  return {
    apply(value: Value, multiple: bigint, zoneName?: Value): Value {
      const [zone, instant, unit] = [timeZone(zoneName), toPicoseconds(type, value), multipleOf(base, multiple)];
      const local = toLocal(zone, instant);
      const [origin, nextOrigin] = boundsIn(origins, local);
      const [start, end] = boundsIn({ unit, origin }, local);
      const isLast = end > nextOrigin;
      return fromPicoseconds(type, choose(rounding, zone, instant, unit, [start, isLast ? nextOrigin : end]));
    },
  };
}

function dateTrunc({ argumentTypes: [, input], constants: [literal], type }: CallSite): Kernel {
  const gridFor = rememberLast((name: string) => partNamed(CALENDAR_GRIDS, name));
  const known = typeof literal === "string" ? gridFor(literal) : undefined;
  return {
    apply(name: string, value: Value): Value {
      const grid = gridFor(name);
      return fromPicoseconds(type, cellStart(grid, cellOf(grid, toPicoseconds(input, value))));
    },
    formula: known && ((_, value) => inRange(type, truncationTerm(known, input, type, value))),
  };
}

function truncationTerm({ unit, origin }: Grid, input: Type, result: Type, value: Term): Term {
  const step = "length" in unit && unit.length < DAY ? unit.length : DAY;
  const steps = rescaled(value, tickOf(input), step);
  const start =
    "months" in unit
      ? term(startOfMonths, steps, Number(unit.months))
      : term(startOfSteps, steps, Number(unit.length / step), Number(origin / step));
  return rescaled(start, step, tickOf(result));
}

function startOfMonths(days: number, months: number): number {
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month - modulo(year * 12 + month - 1, months), 1);
}

function startOfSteps(steps: number, count: number, origin: number): number {
  return sum(steps, -modulo(steps - origin, count));
}

/** How many of the part's boundaries lie between two points in time. As in DuckDB, a week is any seven days. */
function dateDiff({ argumentTypes: [, startType, endType], type }: CallSite): Kernel {
  const gridFor = rememberLast((name: string) => partNamed(CALENDAR_GRIDS, name));
  return {
    apply(name: string, start: Value, end: Value): Value {
      const inWeeks = gridFor(name) === CALENDAR_GRIDS.get("week");
      const grid = inWeeks ? (CALENDAR_GRIDS.get("day") as Grid) : gridFor(name);
      const crossed = cellOf(grid, toPicoseconds(endType, end)) - cellOf(grid, toPicoseconds(startType, start));
      const cells = inWeeks ? crossed / 7n : crossed;
      if (cells !== BigInt.asIntN(64, cells)) throw outOfRange(type);
      return cells;
    },
  };
}

export const roundingFunctions: Record<string, ScalarFunction> = {
  round_temporal: roundTemporal,
  round_calendar: roundCalendar,
  date_trunc: dateTrunc,
  date_diff: dateDiff,
};
