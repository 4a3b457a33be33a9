// Numbers and dates as people and spreadsheets write them, respelled as `parseValue` reads them.

import { MONTH_NAMES } from "../../types/calendar.ts";
import { parseDate } from "../../types/datetime-text.ts";
import type { DateOrder, DecimalMark } from "./options.ts";

/** What exports put for a missing number or date. In a text column these are words like any other. */
export const NULL_WORDS: ReadonlySet<string> = new Set(["", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "\\N"]);

export const NOT_FINITE = /^[+-]?(?:nan|inf|infinity)$/i;
/** `(35)` and `35-`. */
export const ACCOUNTING_NEGATIVE = /^\((.+)\)$|^(.+)-$/;

const NUMBERS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^([+-]?)(?=\.?\d)(\d*|[1-9]\d{0,2}(?:[,'’\u00a0\u202f]\d{3})+)(?:\.(\d*))?([eE][+-]?\d+)?$/,
  ",": /^([+-]?)(?=,?\d)(\d*|[1-9]\d{0,2}(?:[.'’\u00a0\u202f]\d{3})+)(?:,(\d*))?([eE][+-]?\d+)?$/,
};

export interface WrittenNumber {
  readonly sign: string;
  /** Without the marks between thousands. */
  readonly whole: string;
  readonly fraction: string | undefined;
  readonly exponent: string | undefined;
}

export function readNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  const match = NUMBERS[mark].exec(text) ?? NUMBERS[mark].exec(plainCharacters(text));
  if (!match) return undefined;
  const [, sign, whole, fraction, exponent] = match;
  return { sign, whole: whole.replace(/\D/g, ""), fraction, exponent };
}

export function plainNumber({ sign, whole, fraction, exponent = "" }: WrittenNumber): string {
  return `${sign}${whole}${fraction ? `.${fraction}` : ""}${exponent}`;
}

/** Whether reading it as a number would lose something, as with the postcode 00123 or the telephone +4930123456. */
export function isCode({ sign, whole, fraction }: WrittenNumber): boolean {
  return (whole.length > 1 && whole[0] === "0") || (sign === "+" && whole.length > 6 && fraction === undefined);
}

function plainCharacters(text: string): string {
  return text
    .replace(/[\uff0b-\uff19]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace("\u2212", "-")
    .replace(ACCOUNTING_NEGATIVE, "-$1$2");
}

const MONTHS = MONTH_NAMES.map((name) => name.toLowerCase());

const CLOCK = /(?:T|,? )(\d\d?)(:\d\d(?::\d\d(?:[.,](\d+))?)?) ?([AP]M)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/](\d\d?)[-/](\d\d?)|\.(\d\d)\.(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const DAY_THEN_NAME = /^(\d\d?)[ -]([a-z]{3,9})\.?,?[ -](\d{4})$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i;

export interface WrittenMoment {
  /** In ISO 8601. */
  readonly date: string;
  readonly time?: string;
  readonly fraction?: string;
  readonly zone?: string;
}

/** A date, perhaps with a time. */
export function readMoment(text: string, order: DateOrder): WrittenMoment | undefined {
  const clock = CLOCK.exec(text);
  const date = readDate(text.slice(0, clock?.index), order);
  if (date === undefined || parseDate(date) === undefined) return undefined;
  if (!clock) return { date };
  const [, hours, rest, fraction, half, zone] = clock;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === "PM" ? 12 : 0) : hours;
  return { date, time: hour + rest, fraction, zone };
}

export function plainMoment({ date, time, zone = "" }: WrittenMoment): string {
  return time === undefined ? date : `${date}T${time}${zone}`;
}

function readDate(text: string, order: DateOrder): string | undefined {
  const iso = (year: string, month: string | number, day: string): string => `${year}-${Number(month)}-${Number(day)}`;
  let match = YEAR_FIRST.exec(text);
  if (match) return iso(match[1], match[2] ?? match[4], match[3] ?? match[5]);
  match = YEAR_LAST.exec(text);
  if (match) return order === "dmy" ? iso(match[4], match[3], match[1]) : iso(match[4], match[1], match[3]);
  match = DAY_THEN_NAME.exec(text);
  if (match) return iso(match[3], monthNamed(match[2]), match[1]);
  match = NAME_THEN_DAY.exec(text);
  return match ? iso(match[3], monthNamed(match[1]), match[2]) : undefined;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}
