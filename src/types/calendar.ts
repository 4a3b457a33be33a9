// The proleptic Gregorian calendar on integers. Days count from 1970-01-01, months and days of the month from 1, and
// there is a year 0. Exact for every date that 64 bits of seconds can reach; a NaN comes out as NaN.

export const SECONDS_PER_DAY = 86_400;

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

// Inside this file years begin in March, so that a leap day is the last of its year. They repeat every 400: an era.
const DAYS_PER_ERA = 146_097;
const MARCH_OF_YEAR_0 = -719_468;

function daysBeforeYear(yearOfEra: number): number {
  return yearOfEra * 365 + (yearOfEra >> 2) - ((yearOfEra / 100) | 0);
}

function daysBeforeMonth(monthsFromMarch: number): number {
  return ((153 * monthsFromMarch + 2) / 5) | 0;
}

/** A month or day past its range carries over. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const months = year * 12 + month - 3;
  const era = Math.floor(months / 4800);
  const monthOfEra = (months - era * 4800) | 0;
  const dayOfEra = daysBeforeYear((monthOfEra / 12) | 0) + daysBeforeMonth(monthOfEra % 12);
  return MARCH_OF_YEAR_0 + era * DAYS_PER_ERA + dayOfEra + day - 1;
}

export function civilFromDays(days: number): CivilDate {
  const era = Math.floor((days - MARCH_OF_YEAR_0) / DAYS_PER_ERA);
  const dayOfEra = (days - MARCH_OF_YEAR_0 - era * DAYS_PER_ERA) | 0;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - daysBeforeYear(yearOfEra);
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  // Zero, unless `days` is NaN: the integer arithmetic above would hide that.
  const taint = era - era;
  return {
    year: era * 400 + yearOfEra + (fromMarch < 10 ? 0 : 1),
    month: fromMarch + (fromMarch < 10 ? 3 : -9) + taint,
    day: dayOfYear - daysBeforeMonth(fromMarch) + 1 + taint,
  };
}

export function daysInMonth(year: number, month: number): number {
  return daysFromCivil(year, month + 1, 1) - daysFromCivil(year, month, 1);
}

export function isLeapYear(year: number): boolean {
  return daysInMonth(year, 2) === 29;
}

/** A day that the new month lacks becomes its last: a month after 31 January is the end of February. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  return Math.min(daysFromCivil(year, month + months, day), daysFromCivil(year, month + months + 1, 0));
}

/** 0 for Sunday to 6 for Saturday. */
export function weekdayOf(days: number): number {
  return days + 4 - 7 * Math.floor((days + 4) / 7);
}

const TICKS_PER_SECOND = Array.from({ length: 13 }, (_, precision) => 10n ** BigInt(precision));

export function ticksPerSecond(precision: number): bigint {
  return TICKS_PER_SECOND[precision];
}

export function ticksPerDay(precision: number): bigint {
  return TICKS_PER_SECOND[precision] * 86_400n;
}

/** Division towards the past, by a positive divisor. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

export function floorModulo(dividend: bigint, divisor: bigint): bigint {
  const remainder = dividend % divisor;
  return remainder < 0n ? remainder + divisor : remainder;
}

/** A timestamp as its day and the ticks since that day's midnight. */
export function splitTimestamp(ticks: bigint, precision: number): { days: number; time: bigint } {
  const days = floorDivide(ticks, ticksPerDay(precision));
  return { days: Number(days), time: ticks - days * ticksPerDay(precision) };
}
