// Dates, times and timestamps in ISO 8601. Digits of a second beyond the precision are dropped.
import { civilFromDays, daysFromCivil, daysInMonth, splitTimestamp, ticksPerDay, ticksPerSecond } from "./calendar.ts";

const DATE = /^([+-]?\d{4,12})-(\d\d?)-(\d\d?)$/;
const TIME = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?$/;
const TIMESTAMP = /^([+-]?[\d-]+)(?:[T ]([\d:.,]+) ?([Z+U-].*)?)?$/i;
const OFFSET = /^(?:Z|UTC|([+-])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?)$/i;

export function zeroPadded(value: number | bigint, width = 2): string {
  return String(value).padStart(width, "0");
}

/** Years outside 0000 to 9999 take a sign. */
export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${zeroPadded(Math.abs(year), 4)}-${zeroPadded(month)}-${zeroPadded(day)}`;
}

export function formatTime(ticks: bigint, precision: number): string {
  const seconds = Number(ticks / ticksPerSecond(precision));
  const clock = `${zeroPadded(Math.floor(seconds / 3600))}:${zeroPadded(Math.floor(seconds / 60) % 60)}`;
  return `${clock}:${zeroPadded(seconds % 60)}${formatFraction(ticks, precision)}`;
}

export function formatTimestamp(ticks: bigint, precision: number): string {
  const { days, time } = splitTimestamp(ticks, precision);
  return `${formatDate(days)}T${formatTime(time, precision)}`;
}

/** The point and what follows it, without trailing zeros; nothing for a whole second. */
export function formatFraction(ticks: bigint, precision: number): string {
  const fraction = ticks % ticksPerSecond(precision);
  return fraction === 0n ? "" : `.${zeroPadded(fraction, precision).replace(/0+$/, "")}`;
}

/** The digits after the point, as ticks. */
export function parseFraction(digits: string, precision: number): bigint {
  return BigInt(digits.slice(0, precision).padEnd(precision, "0"));
}

export function parseDate(text: string): number | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const year = Number(match[1]);
  const month = Number(match[2]);
  const day = Number(match[3]);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  return daysFromCivil(year, month, day);
}

export function parseTime(text: string, precision: number): bigint | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  const seconds = BigInt(hour * 3600 + minute * 60 + second);
  return seconds * ticksPerSecond(precision) + parseFraction(match[4] ?? "", precision);
}

/** Seconds east of UTC, from `Z`, `UTC`, `+05`, `-0330` or `+05:30`. */
export function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  if (Number(hours) > 23) return undefined;
  const magnitude = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === "-" ? 0 - magnitude : magnitude;
}

/** A space may stand for the `T`, and a date alone is its midnight. With an offset, the result is in UTC. */
export function parseTimestamp(text: string, precision: number): bigint | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const days = parseDate(match[1]);
  const time = match[2] === undefined ? 0n : parseTime(match[2], precision);
  const offset = match[3] === undefined ? 0 : parseOffset(match[3]);
  if (days === undefined || time === undefined || offset === undefined) return undefined;
  return BigInt(days) * ticksPerDay(precision) + time - BigInt(offset) * ticksPerSecond(precision);
}
