import { civilFromDays, floorDivide } from "../../types/calendar.ts";
import { plusMonths } from "./arithmetic.ts";
import { DAY, daysOf, SECOND } from "./timeline.ts";

/** A stretch of local time, a number of months or of picoseconds long. */
export type Unit = { readonly months: bigint } | { readonly length: bigint };

/** Local time cut into units, one of which starts at `origin`. */
export interface Grid {
  readonly unit: Unit;
  readonly origin: bigint;
}

const A_SUNDAY = 3n * DAY;
const A_MONDAY = 4n * DAY;

function months(count: bigint): Grid {
  return { unit: { months: count }, origin: 0n };
}

function fixed(length: bigint, origin: bigint = 0n): Grid {
  return { unit: { length }, origin };
}

/** The calendar's own units, by their names in SQL. */
export const CALENDAR_GRIDS: ReadonlyMap<string, Grid> = new Map([
  ["decade", months(120n)],
  ["year", months(12n)],
  ["quarter", months(3n)],
  ["month", months(1n)],
  ["week", fixed(7n * DAY, A_MONDAY)],
  ["monday_week", fixed(7n * DAY, A_MONDAY)],
  ["iso_week", fixed(7n * DAY, A_MONDAY)],
  ["sunday_week", fixed(7n * DAY, A_SUNDAY)],
  ["us_week", fixed(7n * DAY, A_SUNDAY)],
  ["day", fixed(DAY)],
  ["hour", fixed(3600n * SECOND)],
  ["minute", fixed(60n * SECOND)],
  ["second", fixed(SECOND)],
  ["millisecond", fixed(SECOND / 1000n)],
  ["microsecond", fixed(SECOND / 1_000_000n)],
  ["nanosecond", fixed(SECOND / 1_000_000_000n)],
]);

export function times(unit: Unit, multiple: bigint): Unit {
  return "months" in unit ? { months: unit.months * multiple } : { length: unit.length * multiple };
}

/** Where the grid's cell of that number starts. Cell 0 starts at the origin. */
export function cellStart({ unit, origin }: Grid, cell: bigint): bigint {
  return "months" in unit ? plusMonths(origin, Number(cell * unit.months)) : origin + cell * unit.length;
}

export function cellOf(grid: Grid, local: bigint): bigint {
  const { unit, origin } = grid;
  if ("length" in unit) return floorDivide(local - origin, unit.length);
  const cell = floorDivide(monthNumber(local) - monthNumber(origin), unit.months);
  return cellStart(grid, cell) > local ? cell - 1n : cell;
}

function monthNumber(local: bigint): bigint {
  const { year, month } = civilFromDays(daysOf(local));
  return BigInt(year * 12 + month);
}
