export type DecimalMark = "." | ",";
export type DateOrder = "dmy" | "mdy";

/** How to read CSV, TSV and JSON. What is left out is worked out from each file. */
export interface TextOptions {
  /** One or more characters. Found among comma, semicolon, tab and `|`. */
  readonly delimiter?: string;
  /** One ASCII character, `"` by default, or the empty string for none. */
  readonly quote?: string;
  /** One ASCII character that takes the meaning away from the next, such as a backslash. */
  readonly escape?: string;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** Names for the columns, in place of the header's. */
  readonly columnNames?: readonly string[];
  /** How many lines to skip at the top. Without it, a title above the header is found and skipped. */
  readonly skipRows?: number;
  /** The spellings of null. By default an empty cell, and outside text columns also `NA`, `null` and the like. */
  readonly nullValues?: readonly string[];
  /** Reads a row without any value as a row of nulls, instead of skipping it. */
  readonly keepEmptyRows?: boolean;
  /** Drops the spaces around unquoted text. */
  readonly trim?: boolean;
  /** A label that `TextDecoder` knows, such as `shift_jis`. UTF-8, UTF-16 and Windows-1252 need none. */
  readonly encoding?: string;
  readonly decimalMark?: DecimalMark;
  /** Whether 03/04/2021 is in April (`dmy`) or in March (`mdy`). */
  readonly dateOrder?: DateOrder;
  /** From how many bytes of each file the types are inferred. */
  readonly sampleSize?: number;
}

/** An option as both the command line and the library spell it, for hints. */
export function optionName(option: keyof TextOptions): string {
  const flag = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return flag === option ? `--${flag}` : `--${flag} (${option})`;
}
