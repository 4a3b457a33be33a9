import type { Document } from "../plan/graph.ts";

export type Configuration = Readonly<Record<string, string>>;

/** What the SQL assumes, whatever the cluster's defaults are. It holds for this session alone. */
const SETTINGS: Configuration = {
  "spark.sql.ansi.enabled": "true",
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.caseSensitive": "false",
  "spark.sql.variable.substitute": "false",
  "spark.sql.parser.escapedStringLiterals": "false",
  "spark.sql.decimalOperations.allowPrecisionLoss": "true",
  // Otherwise a plan could pass any file off as a table, by a name such as parquet.`/path`.
  "spark.sql.runSQLOnFiles": "false",
  "spark.sql.files.ignoreCorruptFiles": "false",
  "spark.sql.files.ignoreMissingFiles": "false",
  "spark.sql.sources.partitionOverwriteMode": "STATIC",
  "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
};

export function configurationFor({ untypedSources }: Document): Configuration {
  // Where the plan has types, a folder such as `code=007` is read as text, so that no guess changes its value.
  const infers = untypedSources.length > 0;
  return { ...SETTINGS, "spark.sql.sources.partitionColumnTypeInference.enabled": String(infers) };
}
