import { usageError } from "../../errors.ts";
import { writeChunks } from "../chunks.ts";
import type { TableSchema } from "../format.ts";
import { FORMAT_NAMES, type FormatName } from "../formats.ts";
import type { Place } from "../locations.ts";
import { checkRules, count, NAMES, oneOf, type Rules } from "../option-rules.ts";
import { type Batches, encodeBatches, encodingOf } from "./encode.ts";
import type { IfExists } from "./write-folder.ts";

export interface WriteOptions {
  /** For a file, told from its extension. For a folder, Parquet. */
  readonly format?: FormatName;
  /** Writes a folder for each value of these columns, like `year=2024/`. */
  readonly partitionBy?: readonly string[];
  /** What to do if a folder holds data already. An error by default; a single file is always replaced. */
  readonly ifExists?: IfExists;
  /** How many files of a folder are written to at a time. */
  readonly maxOpenFiles?: number;
  /** In CSV and TSV, puts `'` before text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
}

const RULES: Rules<WriteOptions> = {
  format: oneOf(...FORMAT_NAMES),
  partitionBy: NAMES,
  ifExists: oneOf("error", "replace", "append"),
  maxOpenFiles: count(1),
};

/** Writes one file, or a folder of them if the path ends in a slash or the options speak of a folder. */
export async function writeData(
  place: Place,
  schema: TableSchema,
  batches: Batches,
  options: WriteOptions,
  signal: AbortSignal,
): Promise<void> {
  checkRules(options, RULES, "usage");
  const { fileSystem, path } = place;
  const named = encodingOf(path);
  const format = options.format ?? named?.format;
  const encoding = { gzip: named?.gzip, escapeFormulas: options.escapeFormulas };
  if (path.endsWith("/") || options.partitionBy?.length || options.ifExists) {
    const { writeFolder } = await import("./write-folder.ts");
    return writeFolder(place, schema, batches, { ...options, ...encoding, format: format ?? "parquet" }, signal);
  }
  if (!format) {
    const hint =
      "End it in .parquet, .arrow, .arrows, .csv, .tsv, .json or .jsonl, or in / for a folder; or name the format.";
    throw usageError(`the name ${path} does not show which format to write`, { hint });
  }
  const chunks = encodeBatches(schema, batches, { ...encoding, format });
  return writeChunks(await fileSystem.create(path, signal), chunks, signal);
}
