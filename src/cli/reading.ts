import { type Command, Option } from "commander";
import type { DatasetOptions } from "../io/dataset/options.ts";
import { FORMAT_NAMES, type FormatName } from "../io/formats.ts";
import { assignments, commaSeparated, parseSize, repeated, wholeNumber } from "./flags.ts";

export interface ReadingFlags extends Omit<DatasetOptions, "format" | "columnTypes" | "nullValues"> {
  readonly inputFormat?: FormatName;
  readonly type?: ReadonlyMap<string, string>;
  readonly null?: readonly string[];
}

export function addReadingOptions(command: Command): Command {
  return command
    .optionsGroup("Reading files:")
    .addOption(new Option("--input-format <format>", "where names do not tell").choices(FORMAT_NAMES))
    .option("--type <column=type>", "a column's type, such as price=decimal<9,2>; repeatable", assignments)
    .option("--partitioning <columns>", "hive (the default), none, or a column for each folder level", partitioning)
    .option("--file-name-column <name>", "add a column with each row's file")
    .option("--batch-size <rows>", "the most rows read in one batch", wholeNumber(1))
    .option("--read-ahead <size>", "how much to fetch before it is needed (default: 16MiB)", parseSize)
    .optionsGroup("Reading CSV and JSON (what is left out is worked out from each file):")
    .option("--delimiter <text>", "what stands between fields; \\t for a tab", (text) => text.replace("\\t", "\t"))
    .option("--quote <character>", "what encloses a field; '' for nothing")
    .option("--escape <character>", "what takes the meaning away from the next character")
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is data")
    .option("--column-names <names>", "names for the columns, separated by commas", commaSeparated)
    .option("--skip-rows <lines>", "lines to skip at the top", wholeNumber(0))
    .option("--null <text>", "a spelling of null; repeatable", repeated)
    .option("--keep-empty-rows", "read empty rows as rows of nulls")
    .option("--trim", "drop the spaces around unquoted text")
    .option("--encoding <name>", "such as windows-1251 or shift_jis")
    .addOption(new Option("--decimal-mark <mark>", "what comes before a fraction").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "how to read 03/04/2021").choices(["dmy", "mdy"]))
    .option("--sample-size <size>", "how much of each file to infer types from (default: 32MiB in all)", parseSize)
    .optionsGroup("Options:");
}

function partitioning(text: string): DatasetOptions["partitioning"] {
  return text === "hive" || text === "none" ? text : commaSeparated(text);
}

/** Picked one by one, as a command's other flags have some of the same names. */
export function readingOptions(flags: ReadingFlags): DatasetOptions {
  return {
    format: flags.inputFormat,
    columnTypes: flags.type && Object.fromEntries(flags.type),
    nullValues: flags.null,
    ...Object.fromEntries(SAME_NAME.map((name) => [name, flags[name]])),
  };
}

const SAME_NAME = [
  "partitioning",
  "fileNameColumn",
  "batchSize",
  "readAhead",
  "delimiter",
  "quote",
  "escape",
  "header",
  "columnNames",
  "skipRows",
  "keepEmptyRows",
  "trim",
  "encoding",
  "decimalMark",
  "dateOrder",
  "sampleSize",
] as const;
