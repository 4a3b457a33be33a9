import { ioError, unsupported, usageError } from "../errors.ts";
import { WriteOperation_SaveMode as SaveMode } from "../gen/proto/spark/connect/connect_pb.ts";
import type { WriteOptions } from "../io/write/write.ts";
import { findName, suggestName } from "../types/names.ts";
import type { Field } from "../types/type.ts";
import { hasCondition } from "./failure.ts";
import { checkReplaceable, clusterPath } from "./files.ts";
import { sqlRelation } from "./results.ts";
import type { Session } from "./session.ts";

const MODES = { error: SaveMode.ERROR_IF_EXISTS, replace: SaveMode.OVERWRITE, append: SaveMode.APPEND } as const;

/** Spark's defaults cut timestamps to milliseconds, trim text and escape quotes with backslashes. */
const TIMES = {
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};
const CSV = {
  ...TIMES,
  header: "true",
  escape: '"',
  ignoreLeadingWhiteSpace: "false",
  ignoreTrailingWhiteSpace: "false",
};

const FORMATS: Readonly<Record<string, { source: string; options: Record<string, string> }>> = {
  parquet: { source: "parquet", options: {} },
  csv: { source: "csv", options: CSV },
  jsonl: { source: "json", options: { ...TIMES, ignoreNullFields: "false" } },
};

/** Checks the options at once. The function that it gives has Spark write a query's rows. */
export function folderWriter(
  location: string,
  fields: readonly Field[],
  options: WriteOptions,
): (session: Session, sql: string) => Promise<void> {
  const { format = "parquet", partitionBy = [], ifExists = "error", escapeFormulas } = options;
  if (!Object.hasOwn(FORMATS, format) || escapeFormulas) {
    const hint = `Choose from ${Object.keys(FORMATS).join(", ")}, or write a single file.`;
    throw unsupported(
      `${escapeFormulas ? "escaping formulas in" : `the format ${format} for`} a folder that Spark writes`,
      { hint },
    );
  }
  if (!Object.hasOwn(MODES, ifExists)) throw usageError(`ifExists must be one of ${Object.keys(MODES).join(", ")}`);
  const names = fields.map(({ name }) => name);
  const partitioningColumns = partitionBy.map((name) => {
    if (findName(names, name) >= 0) return names[findName(names, name)];
    throw usageError(`the result has no column ${JSON.stringify(name)} to partition by`, {
      hint: suggestName(name, names),
    });
  });
  const path = clusterPath(location);
  return async (session, sql) => {
    if (ifExists === "replace") await checkReplaceable(session, path);
    const value = { ...FORMATS[format], input: sqlRelation(sql), path, mode: MODES[ifExists], partitioningColumns };
    try {
      await session.run({ commandType: { case: "writeOperation", value } });
    } catch (error) {
      if (!hasCondition(error, "PATH_ALREADY_EXISTS")) throw error;
      throw ioError(`${path} exists already`, {
        hint: "Choose --if-exists replace or append (ifExists), or a new folder.",
      });
    }
  };
}
