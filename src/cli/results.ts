import { type Command, Option } from "commander";
import type { Batch } from "../columns/vector.ts";
import { usageError } from "../errors.ts";
import type { TableSchema } from "../io/format.ts";
import { FORMAT_NAMES, type FormatName, isTextFormat, parseFileName } from "../io/formats.ts";
import { locate } from "../io/locations.ts";
import { encodeBatches } from "../io/write/encode.ts";
import { type WriteOptions, writeData } from "../io/write/write.ts";
import { nodeEnvironment } from "../node/environment.ts";
import { commaSeparated, wholeNumber } from "./flags.ts";
import { writeOutput } from "./output.ts";

export interface ResultFlags extends Omit<WriteOptions, "format"> {
  readonly format?: FormatName | "table";
  readonly output?: string;
}

export interface Rows extends TableSchema {
  readonly batches: AsyncIterable<Batch>;
}

export function addResultOptions(command: Command): Command {
  const formats = ["table", ...FORMAT_NAMES.filter((name) => name !== "arrows")];
  return command
    .optionsGroup("Output:")
    .addOption(new Option("--format <format>", "a table, unless the name after -o shows another").choices(formats))
    .option("-o, --output <path>", "write to a file, or to a folder if it ends in /, in one step or not at all")
    .option("--partition-by <columns>", "write a folder for each value, like year=2024/", commaSeparated)
    .addOption(new Option("--if-exists <action>", "if the folder holds data").choices(["error", "replace", "append"]))
    .option("--max-open-files <count>", "how many partitions to write at a time (default: 128)", wholeNumber(1))
    .option("--escape-formulas", "in CSV, put ' before text that a spreadsheet would run")
    .optionsGroup("Options:");
}

export function goesToStdout({ output }: ResultFlags): boolean {
  return output === undefined || output === "-";
}

/** Refuses flags that do not go together, before any work is done. */
export function checkResultFlags(flags: ResultFlags): void {
  const { format, partitionBy, ifExists } = flags;
  if ((partitionBy || ifExists) && (goesToStdout(flags) || format === "table")) {
    const hint = "Name one with -o, in a format other than table.";
    throw usageError("--partition-by and --if-exists are for writing a folder", { hint });
  }
  if (format && format !== "table" && !isTextFormat(format) && goesToStdout(flags) && process.stdout.isTTY) {
    throw usageError(`${format} is not for a terminal`, { hint: "Pipe it, or name a file with -o." });
  }
}

export async function writeResult(rows: Rows, flags: ResultFlags, signal: AbortSignal): Promise<void> {
  const { output = "-", escapeFormulas } = flags;
  const format = chooseFormat(flags);
  if (format === "table")
    return writeOutput(output, (await import("./table-text.ts")).tableText(rows.fields, rows.batches));
  if (format && output === "-")
    return writeOutput(output, encodeBatches(rows, rows.batches, { format, escapeFormulas }));
  return writeData(await locate(output, nodeEnvironment), rows, rows.batches, { ...flags, format }, signal);
}

/** Undefined leaves it to the name of the output. `arrow` is a stream, except in a folder or a file named as IPC files are. */
function chooseFormat(flags: ResultFlags): ResultFlags["format"] {
  const { format, output = "", partitionBy, ifExists } = flags;
  if (format !== "arrow") return format ?? (goesToStdout(flags) ? "table" : undefined);
  const isFile = parseFileName(output)?.format === "arrow" || output.endsWith("/") || partitionBy || ifExists;
  return isFile ? "arrow" : "arrows";
}
