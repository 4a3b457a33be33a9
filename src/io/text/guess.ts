import { decodeText } from "../../columns/bytes.ts";
import { parseTime, parseTimestamp } from "../../types/datetime-text.ts";
import { simpleType, type Type } from "../../types/type.ts";
import { POINT } from "./ascii.ts";
import { NumberRange } from "./number-range.ts";
import type { DateOrder, DecimalMark, TextOptions } from "./options.ts";
import { fractionLength, scanBoolean, scanDate, scanInteger, scanUnscaled, timestampScanner } from "./scanners.ts";
import { ACCOUNTING_NEGATIVE, NOT_FINITE, NULL_WORDS, plainMoment, readMoment, readNumber } from "./spellings.ts";

// The ways to read a value, as bits.
export const BOOLEAN = 1;
export const POINT_NUMBER = 2;
export const COMMA_NUMBER = 4;
const DAY_FIRST = 8;
const MONTH_FIRST = 16;
export const TIME = 32;
const NUMBER = POINT_NUMBER | COMMA_NUMBER;
export const MOMENT = DAY_FIRST | MONTH_FIRST;
export const ANY_READING = BOOLEAN | NUMBER | MOMENT | TIME;

/** The readings that the caller's options rule out. */
export function excludedReadings({ decimalMark, dateOrder }: TextOptions): number {
  const marks = decimalMark ? (decimalMark === "." ? COMMA_NUMBER : POINT_NUMBER) : 0;
  return marks | (dateOrder ? (dateOrder === "dmy" ? MONTH_FIRST : DAY_FIRST) : 0);
}

const MICROS = 6;
const NANOS = 9;
const scanLocalTimestamp = timestampScanner(MICROS, false);
const scanUtcTimestamp = timestampScanner(MICROS, true);

/** Narrows down how a column's values can be read, one value after the other. */
export class Guess {
  /** The readings that all values so far allow. */
  #readings: number;
  /** The readings that some value shows. `NaN` allows a number, but is no proof of one. */
  #shown = 0;
  #isEmpty = true;
  readonly #nullWords: ReadonlySet<string>;
  readonly #numbers = { ".": new NumberRange(), ",": new NumberRange() };
  #hasTime = false;
  #fractionDigits = 0;
  #zoned = false;
  #local = false;
  #differs = false;

  constructor(readings: number, nullWords: ReadonlySet<string> = NULL_WORDS) {
    this.#readings = readings;
    this.#nullWords = nullWords;
  }

  /** Whether more values can change anything. */
  get isOpen(): boolean {
    return this.#readings !== 0 || this.#isEmpty;
  }

  /** Whether these settings leave two ways to read the values, with different results. */
  isAmbiguousUnder({ decimalMark, dateOrder }: TextOptions): boolean {
    return this.#differs && ((this.#readings === NUMBER && !decimalMark) || (this.#readings === MOMENT && !dateOrder));
  }

  /** The decimal mark that the values prove, if any. Thousands alone, as in 1.200.000, prove none. */
  get decimalMark(): DecimalMark | undefined {
    const mark = this.#readings === POINT_NUMBER ? "." : this.#readings === COMMA_NUMBER ? "," : undefined;
    return mark && this.#numbers[mark].fractional ? mark : undefined;
  }

  get dateOrder(): DateOrder | undefined {
    return this.#readings === DAY_FIRST ? "dmy" : this.#readings === MONTH_FIRST ? "mdy" : undefined;
  }

  /** Takes in a value. `allowed` are the readings that its place in the file leaves open. */
  add(bytes: Uint8Array, start: number, end: number, allowed = ANY_READING): void {
    const simple = this.#simpleReadings(bytes, start, end);
    if (simple === 0) this.#addText(decodeText(bytes, start, end).trim(), allowed);
    else this.#narrow(simple & allowed, true);
  }

  /** "unknown" while there has been no value. */
  type(mark: DecimalMark = "."): Type {
    const readings = this.#readings & this.#shown;
    if (this.#isEmpty) return simpleType("unknown", true);
    if (readings & BOOLEAN) return simpleType("boolean", true);
    if (readings & (mark === "." ? POINT_NUMBER : COMMA_NUMBER)) return this.#numbers[mark].type();
    if (!(readings & (MOMENT | TIME)) || this.#fractionDigits > NANOS || (this.#zoned && this.#local)) {
      return simpleType("string", true);
    }
    const precision = this.#fractionDigits > MICROS ? NANOS : MICROS;
    if (readings & TIME) return { kind: "precision_time", precision, nullable: true };
    if (!this.#hasTime) return simpleType("date", true);
    return { kind: this.#zoned ? "precision_timestamp_tz" : "precision_timestamp", precision, nullable: true };
  }

  #narrow(readings: number, isProof: boolean): void {
    this.#readings &= readings;
    this.#isEmpty = false;
    if (isProof) this.#shown |= readings;
  }

  #simpleReadings(bytes: Uint8Array, start: number, end: number): number {
    const open = this.#readings;
    if (open & NUMBER && !Number.isNaN(scanInteger(bytes, start, end))) return NUMBER;
    if (open === POINT_NUMBER) {
      const scale = fractionLength(bytes, start, end, POINT);
      const range = this.#numbers["."];
      return scale <= range.scale && !Number.isNaN(scanUnscaled(bytes, start, end, scale)) ? POINT_NUMBER : 0;
    }
    if (open & BOOLEAN && !Number.isNaN(scanBoolean(bytes, start, end))) return BOOLEAN;
    if (!(open & MOMENT)) return 0;
    // The first value of each form goes the slow way, which takes note of the form.
    const scan = this.#zoned ? scanUtcTimestamp : this.#hasTime ? scanLocalTimestamp : scanDate;
    return (this.#zoned || this.#local) && !Number.isNaN(scan(bytes, start, end)) ? MOMENT : 0;
  }

  #addText(text: string, allowed: number): void {
    if (this.#nullWords.has(text)) return;
    if (NOT_FINITE.test(text)) {
      for (const range of Object.values(this.#numbers)) range.floating = true;
      this.#narrow(NUMBER, false);
      return;
    }
    const open = this.#readings & allowed;
    const readings =
      (open & NUMBER && this.#numberReadings(text)) ||
      (open & MOMENT && this.#momentReadings(text)) ||
      (open & TIME && this.#timeReadings(text)) ||
      (/^(?:true|false)$/i.test(text) ? BOOLEAN : 0);
    this.#narrow(readings & allowed, !ACCOUNTING_NEGATIVE.test(text));
  }

  #numberReadings(text: string): number {
    const point = this.#readings & POINT_NUMBER ? readNumber(text, ".") : undefined;
    const comma = this.#readings & COMMA_NUMBER ? readNumber(text, ",") : undefined;
    if (point && comma && point.whole !== comma.whole) this.#differs = true;
    return (
      (point && this.#numbers["."].add(point) ? POINT_NUMBER : 0) |
      (comma && this.#numbers[","].add(comma) ? COMMA_NUMBER : 0)
    );
  }

  #momentReadings(text: string): number {
    const dayFirst = readMoment(text, "dmy");
    // Wherever dates are written with dots, the day comes first.
    const monthFirst = this.#readings & DAY_FIRST && /^\d\d?\./.test(text) ? undefined : readMoment(text, "mdy");
    const moment = dayFirst ?? monthFirst;
    if (!moment || parseTimestamp(plainMoment(moment), 0) === undefined) return 0;
    if (dayFirst && monthFirst && dayFirst.date !== monthFirst.date) this.#differs = true;
    this.#hasTime ||= moment.time !== undefined;
    this.#fractionDigits = Math.max(this.#fractionDigits, moment.fraction?.length ?? 0);
    if (moment.zone) this.#zoned = true;
    else this.#local = true;
    return (dayFirst ? DAY_FIRST : 0) | (monthFirst ? MONTH_FIRST : 0);
  }

  /** Only with seconds: 10:30 may as well be a score. */
  #timeReadings(text: string): number {
    const match = /^\d\d:\d\d:\d\d(?:\.(\d+))?$/.exec(text);
    if (!match || parseTime(text, 0) === undefined) return 0;
    this.#fractionDigits = Math.max(this.#fractionDigits, match[1]?.length ?? 0);
    return TIME;
  }
}
