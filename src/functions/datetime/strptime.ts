import { dataError } from "../../errors.ts";
import { daysFromCivil, daysInMonth } from "../../types/calendar.ts";
import { quote } from "../../types/quote.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { modulo } from "./primitives.ts";
import { type TimeFields, timeScanner } from "./scan-time.ts";
import { timeZone, toInstant } from "./time-zone.ts";
import { fromPicoseconds, midnightOf, SECOND } from "./timeline.ts";
import { firstWeekStart, ISO_WEEKS, MONDAY_WEEKS, SUNDAY_WEEKS, type WeekRule, weekYear } from "./weeks.ts";

/** Two digits alone are a year from 1969 to 2068. */
function yearOf({ year, century, shortYear }: TimeFields): number {
  if (year !== undefined) return year;
  if (century !== undefined) return century * 100 + (shortYear ?? 0);
  return shortYear === undefined ? 1970 : shortYear + (shortYear < 69 ? 2000 : 1900);
}

function dayInWeek(year: number, week: number, rule: WeekRule, weekday: number = rule.firstDay): number {
  return firstWeekStart(year, rule) + (week - 1) * 7 + modulo(weekday - rule.firstDay, 7);
}

/** Undefined for a day that its month or year does not have. What the text leaves out is as on 1970-01-01. */
function dateOf(fields: TimeFields): number | undefined {
  const year = yearOf(fields);
  const { month = 1, day = 1, dayOfYear, weekday, isoYear = year, isoWeek, sundayWeek, mondayWeek } = fields;
  if (fields.day === undefined) {
    if (dayOfYear !== undefined) {
      const days = daysFromCivil(year, 1, dayOfYear);
      return days < daysFromCivil(year + 1, 1, 1) ? days : undefined;
    }
    if (isoWeek !== undefined) {
      const days = dayInWeek(isoYear, isoWeek, ISO_WEEKS, weekday);
      return weekYear(days, ISO_WEEKS) === isoYear ? days : undefined;
    }
    if (sundayWeek !== undefined) return dayInWeek(year, sundayWeek, SUNDAY_WEEKS, weekday);
    if (mondayWeek !== undefined) return dayInWeek(year, mondayWeek, MONDAY_WEEKS, weekday);
  }
  return day <= daysInMonth(year, month) ? daysFromCivil(year, month, day) : undefined;
}

function localTimeOf(fields: TimeFields): bigint | undefined {
  const { epoch, hourOnDial = 0, halfOfDay = 0, minute = 0, second = 0, picosecond = 0n } = fields;
  if (epoch !== undefined) return epoch * SECOND + picosecond;
  const days = dateOf(fields);
  const hour = fields.hour ?? (hourOnDial % 12) + 12 * halfOfDay;
  if (days === undefined) return undefined;
  return midnightOf(days) + BigInt(hour * 3600 + minute * 60 + second) * SECOND + picosecond;
}

/** For dates, times and timestamps alike. A zone in the text comes before the zone argument, and that before UTC. */
export function strptime({ type }: CallSite): Kernel {
  const scannerFor = rememberLast(timeScanner);
  return {
    apply(text: string, format: string, zoneOrPrecision?: Value): Value {
      const given = timeZone(zoneOrPrecision);
      const fields = scannerFor(format)(text);
      const local = fields && localTimeOf(fields);
      if (!fields || local === undefined) throw dataError(`${quote(text)} is no time in the format ${quote(format)}`);
      if (type.kind !== "precision_timestamp_tz" || fields.epoch !== undefined) return fromPicoseconds(type, local);
      return fromPicoseconds(type, toInstant(fields.zone === undefined ? given : timeZone(fields.zone), local));
    },
  };
}
