import { civilFromDays, daysFromCivil, weekdayOf } from "../../types/calendar.ts";

export const SUNDAY = 0;
export const MONDAY = 1;

/** A way to number weeks: they start on `firstDay`, and belong to the year that the day `decidingDay` later is in. */
export interface WeekRule {
  readonly firstDay: number;
  readonly decidingDay: number;
}

export const ISO_WEEKS: WeekRule = { firstDay: MONDAY, decidingDay: 3 };
export const US_WEEKS: WeekRule = { firstDay: SUNDAY, decidingDay: 3 };
export const MONDAY_WEEKS: WeekRule = { firstDay: MONDAY, decidingDay: 0 };
export const SUNDAY_WEEKS: WeekRule = { firstDay: SUNDAY, decidingDay: 0 };

/** From 0 on `firstDay`. */
export function dayOfWeek(days: number, firstDay: number): number {
  return weekdayOf(days - firstDay);
}

/** From 1. */
export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 0);
}

function decidingDayOf(days: number, { firstDay, decidingDay }: WeekRule): number {
  return days - dayOfWeek(days, firstDay) + decidingDay;
}

export function weekYear(days: number, rule: WeekRule): number {
  return civilFromDays(decidingDayOf(days, rule)).year;
}

/** From 1. */
export function weekNumber(days: number, rule: WeekRule): number {
  return Math.ceil(dayOfYear(decidingDayOf(days, rule)) / 7);
}

/** The first day of a year's week 1. */
export function firstWeekStart(year: number, rule: WeekRule): number {
  const seventh = daysFromCivil(year, 1, 7) - rule.decidingDay;
  return seventh - dayOfWeek(seventh, rule.firstDay);
}
