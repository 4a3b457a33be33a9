// The fast road for the commonest spellings, straight from bytes. NaN means "not that simple", never "wrong".
import { daysFromCivil, daysInMonth, SECONDS_PER_DAY } from "../../types/calendar.ts";
import { COLON, isDigit, MINUS, POINT, SPACE, ZERO } from "./ascii.ts";

export type Scanner = (bytes: Uint8Array, start: number, end: number) => number;

/** So many digits always make a safe integer. */
export const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: 39 }, (_, power) => Number(`1e${power}`));

const DATE_LENGTH = "2024-01-31".length;
const TIMESTAMP_LENGTH = "2024-01-31T23:59:59".length;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;

/** The value of one or more digits. It is exact for up to 15. */
function digits(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    if (!isDigit(bytes[at])) return Number.NaN;
    value = value * 10 + (bytes[at] - ZERO);
  }
  return end > start ? value : Number.NaN;
}

/** Leaves a leading zero to the slow road, which knows whether 007 may be a number. */
export function scanInteger(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end - first > SAFE_DIGITS || (bytes[first] === ZERO && end - start > 1)) return Number.NaN;
  return first > start ? -digits(bytes, first, end) : digits(bytes, first, end);
}

/** How many bytes follow the last `mark`, or 0 without one. */
export function fractionLength(bytes: Uint8Array, start: number, end: number, mark: number): number {
  for (let at = end - 1; at > start; at--) if (bytes[at] === mark) return end - 1 - at;
  return 0;
}

/** The digits of `-12.50` as the integer -1250, given that two of them follow the mark. */
export function scanUnscaled(bytes: Uint8Array, start: number, end: number, scale: number): number {
  if (scale === 0) return scanInteger(bytes, start, end);
  const first = bytes[start] === MINUS ? start + 1 : start;
  const mark = end - scale - 1;
  if (end - first > SAFE_DIGITS + 1 || (bytes[first] === ZERO && mark - first > 1)) return Number.NaN;
  const magnitude = digits(bytes, first, mark) * POWERS_OF_TEN[scale] + digits(bytes, mark + 1, end);
  return first > start ? -magnitude : magnitude;
}

/** Both sides of the division are exact, so the quotient is the nearest double. */
export function floatScanner(mark: number): Scanner {
  return (bytes, start, end) => {
    const scale = fractionLength(bytes, start, end, mark);
    return scale > SAFE_DIGITS ? Number.NaN : scanUnscaled(bytes, start, end, scale) / POWERS_OF_TEN[scale];
  };
}

export function decimalScanner(mark: number, precision: number, scale: number): Scanner {
  const limit = POWERS_OF_TEN[Math.min(precision, SAFE_DIGITS)];
  return (bytes, start, end) => {
    const written = fractionLength(bytes, start, end, mark);
    if (written > scale) return Number.NaN;
    const unscaled = scanUnscaled(bytes, start, end, written) * POWERS_OF_TEN[scale - written] + 0;
    return Math.abs(unscaled) < limit ? unscaled : Number.NaN;
  };
}

export function integerScanner(least: number, greatest: number): Scanner {
  return (bytes, start, end) => {
    const value = scanInteger(bytes, start, end);
    return value >= least && value <= greatest ? value : Number.NaN;
  };
}

/** `true` and `false`, in any case. */
export function scanBoolean(bytes: Uint8Array, start: number, end: number): number {
  const word = end - start === 4 ? "true" : "false";
  if (end - start !== word.length) return Number.NaN;
  for (let i = 0; i < word.length; i++) if ((bytes[start + i] | 0x20) !== word.charCodeAt(i)) return Number.NaN;
  return word === "true" ? 1 : 0;
}

export function scanDate(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== DATE_LENGTH || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return Number.NaN;
  const year = digits(bytes, start, start + 4);
  const month = digits(bytes, start + 5, start + 7);
  const day = digits(bytes, start + 8, end);
  const exists = year >= 0 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
  return exists ? daysFromCivil(year, month, day) : Number.NaN;
}

/** `2024-01-31T23:59:59.5`, with a `Z` after it exactly when `zoned`. */
export function timestampScanner(precision: number, zoned: boolean): Scanner {
  return (bytes, start, zoneEnd) => {
    if (zoned && bytes[zoneEnd - 1] !== LETTER_Z) return Number.NaN;
    const end = zoned ? zoneEnd - 1 : zoneEnd;
    const clockEnd = start + TIMESTAMP_LENGTH;
    const separator = bytes[start + DATE_LENGTH];
    if (end < clockEnd || (separator !== LETTER_T && separator !== SPACE)) return Number.NaN;
    const seconds = scanDate(bytes, start, start + DATE_LENGTH) * SECONDS_PER_DAY + scanClock(bytes, clockEnd - 8);
    const whole = seconds * POWERS_OF_TEN[precision];
    const ticks = whole + scanFraction(bytes, clockEnd, end, precision);
    return Number.isSafeInteger(whole) && Number.isSafeInteger(ticks) ? ticks : Number.NaN;
  };
}

function scanClock(bytes: Uint8Array, at: number): number {
  const hour = digits(bytes, at, at + 2);
  const minute = digits(bytes, at + 3, at + 5);
  const second = digits(bytes, at + 6, at + 8);
  const exists = bytes[at + 2] === COLON && bytes[at + 5] === COLON && hour < 24 && minute < 60 && second < 60;
  return exists ? hour * 3600 + minute * 60 + second : Number.NaN;
}

function scanFraction(bytes: Uint8Array, start: number, end: number, precision: number): number {
  if (start === end) return 0;
  const missing = precision - (end - start - 1);
  return bytes[start] === POINT && missing >= 0 ? digits(bytes, start + 1, end) * POWERS_OF_TEN[missing] : Number.NaN;
}
