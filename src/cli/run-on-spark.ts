import type { Bindings } from "../api/runnable.ts";
import { usageError } from "../errors.ts";
import type { Document } from "../plan/graph.ts";
import { checkReading } from "../spark/files.ts";
import { runOnSpark, writeOnSpark } from "../spark/run.ts";
import { interruption } from "./interrupt.ts";
import { readingOptions } from "./reading.ts";
import { type ResultFlags, writeResult } from "./results.ts";
import type { TableFlags } from "./tables.ts";

/** `substrait run --engine`. The cluster writes a folder itself; any other output passes through this process. */
export async function runWithEngine(
  url: string,
  document: Document,
  flags: TableFlags & ResultFlags,
  { parameters, timeZone }: Bindings,
): Promise<void> {
  const { table: tables, data, output = "", format, partitionBy, ifExists } = flags;
  const signal = interruption();
  const options = { url, tables, data, reading: checkReading(readingOptions(flags)), parameters, timeZone, signal };
  if (!output.endsWith("/") && !partitionBy && !ifExists)
    return writeResult(await runOnSpark(document, options), flags, signal);
  if (format === "table")
    throw usageError("a folder cannot be written as a table", { hint: "Choose another --format." });
  return writeOnSpark(document, output, options, { ...flags, format });
}
