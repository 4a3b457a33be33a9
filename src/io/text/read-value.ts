import { isFloat, isNumeric } from "../../types/classes.ts";
import { parseDecimal, parseNumeral } from "../../types/decimal-text.ts";
import { scaleOf } from "../../types/exact-units.ts";
import { parseValue } from "../../types/parse-value.ts";
import { MAX_DECIMAL_PRECISION, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { DateOrder, DecimalMark } from "./options.ts";
import { isCode, plainMoment, plainNumber, readMoment, readNumber } from "./spellings.ts";

/** How the values of a column are written. */
export interface Spelling {
  /** Undefined if the file leaves it open. A value that depends on it is then refused. */
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly nullWords: ReadonlySet<string>;
  /** Whether the type is only our guess, so that a value which would have led to another must be refused. */
  readonly inferred: boolean;
}

/** Reads a scalar in any spelling that we know. Undefined unless it has one meaning, which the type holds. */
export function readValue(text: string, type: Type, spelling: Spelling): Value | undefined {
  const [plain, other] = meanings(text, type, spelling);
  if (plain === undefined || other !== undefined) return undefined;
  if (isFloat(type)) return parseValue(type, plain);
  if (isNumeric(type)) return exactNumber(plain, type);
  return losesFraction(plain, type) ? undefined : parseValue(type, plain);
}

const PLAIN: Spelling = { decimalMark: ".", nullWords: new Set(), inferred: false };

/** The same for a value that stands alone, with no file around it to show its spelling. */
export function readPlainValue(text: string, type: Type): Value | undefined {
  return readValue(text, type, PLAIN);
}

/** What a text may stand for, in the spelling of `parseValue`: nothing, one thing, or two if it is ambiguous. */
export function meanings(text: string, type: Type, { decimalMark, dateOrder, inferred }: Spelling): string[] {
  if (isNumeric(type)) {
    const marks = decimalMark ? [decimalMark] : ([".", ","] as const);
    return distinct(marks.map((mark) => numberMeaning(text, type, mark, inferred)));
  }
  if (type.kind === "date" || type.kind === "precision_timestamp" || type.kind === "precision_timestamp_tz") {
    const orders = dateOrder ? [dateOrder] : (["dmy", "mdy"] as const);
    const found = distinct(orders.map((order) => momentMeaning(text, type, order, inferred)));
    // Years of more than four digits are known only to ISO 8601.
    return /^[+-]\d{4}/.test(text) ? [text] : found;
  }
  return [text];
}

function distinct(texts: readonly (string | undefined)[]): string[] {
  return texts.filter((text, i): text is string => text !== undefined && texts.indexOf(text) === i);
}

function numberMeaning(text: string, type: Type, mark: DecimalMark, inferred: boolean): string | undefined {
  const number = readNumber(text, mark);
  if (!number) return /^[+-]?[a-z]+$/i.test(text) ? text : undefined;
  if (!inferred) return plainNumber(number);
  const isInteger = number.fraction === undefined && number.exponent === undefined;
  const loses = isCode(number) || (isFloat(type) && isInteger && !Number.isSafeInteger(Number(number.whole)));
  return loses ? undefined : plainNumber(number);
}

function momentMeaning(text: string, type: Type, order: DateOrder, inferred: boolean): string | undefined {
  const moment = readMoment(text, order);
  if (!moment) return undefined;
  if (type.kind === "date") return /[1-9]/.test(`${moment.time}${moment.zone}`) ? undefined : moment.date;
  const fitsZone = (moment.zone !== undefined) === (type.kind === "precision_timestamp_tz");
  return fitsZone || !inferred ? plainMoment(moment) : undefined;
}

/** An integer or decimal. `12.0` and `1.2e1` are integers; nothing is rounded. */
function exactNumber(text: string, type: Type): Value | undefined {
  const numeral = parseNumeral(text);
  if (!numeral) return undefined;
  const excess = -numeral.exponent - scaleOf(type);
  if (excess > 0 && /[1-9]/.test(numeral.digits.slice(-excess))) return undefined;
  if (type.kind === "decimal") return parseDecimal(text, type);
  return parseValue(type, String(parseDecimal(text, { precision: MAX_DECIMAL_PRECISION, scale: 0 })));
}

function losesFraction(text: string, type: Type): boolean {
  return "precision" in type && /[1-9]/.test(/[.,](\d+)/.exec(text)?.[1].slice(type.precision) ?? "");
}
