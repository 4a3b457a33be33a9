import { civilFromDays, weekdayOf } from "../../types/calendar.ts";
import { modulo, quotient } from "./primitives.ts";
import {
  dayOfWeek,
  dayOfYear,
  ISO_WEEKS,
  MONDAY,
  MONDAY_WEEKS,
  SUNDAY_WEEKS,
  US_WEEKS,
  weekNumber,
  weekYear,
} from "./weeks.ts";

/** A part of a date or time, from the fields of a `Reading`. Each is a primitive of formulas too. */
export type Component = (days: number, secondOfDay: number, picosecond: number) => number;

function year(days: number): number {
  return civilFromDays(days).year;
}

/** The components of the standard `extract`, counted from 1 where there is a choice. */
export const COMPONENTS = {
  YEAR: year,
  ISO_YEAR: (days) => weekYear(days, ISO_WEEKS),
  US_YEAR: (days) => weekYear(days, US_WEEKS),
  QUARTER: (days) => Math.ceil(civilFromDays(days).month / 3),
  MONTH: (days) => civilFromDays(days).month,
  DAY: (days) => civilFromDays(days).day,
  DAY_OF_YEAR: dayOfYear,
  MONDAY_DAY_OF_WEEK: (days) => dayOfWeek(days, MONDAY) + 1,
  SUNDAY_DAY_OF_WEEK: (days) => weekdayOf(days) + 1,
  MONDAY_WEEK: (days) => weekNumber(days, MONDAY_WEEKS),
  SUNDAY_WEEK: (days) => weekNumber(days, SUNDAY_WEEKS),
  ISO_WEEK: (days) => weekNumber(days, ISO_WEEKS),
  US_WEEK: (days) => weekNumber(days, US_WEEKS),
  HOUR: (_, second) => quotient(second, 3600),
  MINUTE: (_, second) => modulo(quotient(second, 60), 60),
  SECOND: (_, second) => modulo(second, 60),
  MILLISECOND: (_, __, picosecond) => quotient(picosecond, 1e9),
  MICROSECOND: (_, __, picosecond) => modulo(quotient(picosecond, 1e6), 1000),
  NANOSECOND: (_, __, picosecond) => modulo(quotient(picosecond, 1e3), 1000),
  PICOSECOND: (_, __, picosecond) => modulo(picosecond, 1000),
  SUBSECOND: (_, __, picosecond) => quotient(picosecond, 1e6),
} satisfies Record<string, Component>;

/** Centuries and millennia start with a year that ends in 1, and there is none numbered 0. */
function ordinalPeriod(days: number, years: number): number {
  return Math.ceil(year(days) / years) - (year(days) > 0 ? 0 : 1);
}

/** The parts of SQL's `date_part`. Its fractions of a second include the whole seconds. */
export const SQL_PARTS: ReadonlyMap<string, Component> = new Map<string, Component>([
  ["millennium", (days) => ordinalPeriod(days, 1000)],
  ["century", (days) => ordinalPeriod(days, 100)],
  ["decade", (days) => Math.trunc(year(days) / 10)],
  ["year", year],
  ["isoyear", COMPONENTS.ISO_YEAR],
  ["quarter", COMPONENTS.QUARTER],
  ["month", COMPONENTS.MONTH],
  ["week", COMPONENTS.ISO_WEEK],
  ["day", COMPONENTS.DAY],
  ["doy", dayOfYear],
  ["dow", weekdayOf],
  ["isodow", COMPONENTS.MONDAY_DAY_OF_WEEK],
  ["hour", COMPONENTS.HOUR],
  ["minute", COMPONENTS.MINUTE],
  ["second", COMPONENTS.SECOND],
  ["millisecond", (_, second, picosecond) => modulo(second, 60) * 1e3 + quotient(picosecond, 1e9)],
  ["microsecond", (_, second, picosecond) => modulo(second, 60) * 1e6 + quotient(picosecond, 1e6)],
  ["nanosecond", (_, second, picosecond) => modulo(second, 60) * 1e9 + quotient(picosecond, 1e3)],
]);
