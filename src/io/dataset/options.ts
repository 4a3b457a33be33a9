import type { ErrorCode } from "../../errors.ts";
import { FORMAT_NAMES, type FormatName } from "../formats.ts";
import { checkRules, count, isNames, NAMES, oneOf, type Rule, type Rules } from "../option-rules.ts";
import type { RemoteOptions } from "../remote/options.ts";
import type { TextOptions } from "../text/options.ts";

export interface DatasetOptions extends TextOptions, RemoteOptions {
  /** Told from each file's extension, or else from its content. */
  readonly format?: FormatName;
  /** Types for some columns, in Substrait's notation: `{ price: "decimal<9,2>" }`. */
  readonly columnTypes?: Readonly<Record<string, string>>;
  /** `"hive"`, the default, reads folders like `year=2024`. A list names the column of each level of plain folders. */
  readonly partitioning?: "hive" | "none" | readonly string[];
  /** Adds a column of this name, with the path of each row's file. */
  readonly fileNameColumn?: string;
  /** The most rows in a batch that is read. */
  readonly batchSize?: number;
  /** How many bytes may be fetched before they are needed. */
  readonly readAhead?: number;
}

export const DEFAULT_READ_AHEAD: number = 16 * 2 ** 20;

const CHARACTER: Rule = [(value: string) => /^[!-~]?$/.test(value), "one ASCII character, or empty for none"];

const RULES: Rules<DatasetOptions> = {
  format: oneOf(...FORMAT_NAMES),
  partitioning: [(value: unknown) => value === "hive" || value === "none" || isNames(value), '"hive", "none" or names'],
  batchSize: count(1),
  readAhead: count(0),
  sampleSize: count(1),
  skipRows: count(0),
  delimiter: [(value: string) => /^[^\r\n]+$/.test(value), "one or more characters, without a line break"],
  quote: CHARACTER,
  escape: CHARACTER,
  columnNames: NAMES,
  nullValues: NAMES,
  decimalMark: oneOf(".", ","),
  dateOrder: oneOf("dmy", "mdy"),
  encoding: [isEncoding, "the name of an encoding, such as utf-8, windows-1251 or shift_jis"],
};

export function checkOptions(options: DatasetOptions, code: ErrorCode = "usage"): void {
  checkRules(options, RULES, code);
}

function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== "";
  } catch {
    return false;
  }
}
