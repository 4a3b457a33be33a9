// The formats of strftime(3) and strptime(3), in the C locale.
import { dataError } from "../../errors.ts";
import { quote } from "../../types/quote.ts";

export const WEEKDAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Such as `%d`, or `%-d` with a flag. */
export interface Conversion {
  readonly letter: string;
  readonly flags: string;
  readonly width?: number;
}

export type FormatItem = string | Conversion;

const ABBREVIATIONS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

/** The modifiers E and O ask for a locale's other numerals, and the C locale has none. */
const ITEM = /%([-_0^:]{0,3})([1-9]\d?)?[EO]?(.?)|[^%]+/gs;

/** `known` has a key for each letter that the caller can convert. */
export function parseFormat(format: string, known: object): FormatItem[] {
  return [...format.matchAll(ITEM)].flatMap(([text, flags, width, letter]) => {
    if (letter === undefined) return text;
    if (letter === "%") return letter;
    if (letter in ABBREVIATIONS) return parseFormat(ABBREVIATIONS[letter], known);
    if (letter in known) return { letter, flags, width: width ? Number(width) : undefined };
    throw dataError(`unknown conversion ${quote(text)} in the time format ${quote(format)}`, {
      hint: "Write %% for a percent sign.",
    });
  });
}
