// The entry point `substrait-ts/spark`: the same plans, run by a Spark cluster.
import type { RecordBatch, Table } from "apache-arrow";
import type { Batches } from "../api/batch-stream.ts";
import type { ExecuteOptions } from "../api/execute.ts";
import { GivenTables } from "../api/given-tables.ts";
import { parametersFrom } from "../api/parameters.ts";
import { type QueryResult, queryResult } from "../api/result.ts";
import type { TableProvider } from "../columns/table-source.ts";
import { usageError } from "../errors.ts";
import { confineTo, type Guard } from "../io/locations.ts";
import type { WriteOptions } from "../io/write/write.ts";
import { nodeEnvironment } from "../node/environment.ts";
import { documentOf, type Plan } from "../plan/plan.ts";
import { runOnSpark, type SparkRunOptions, writeOnSpark } from "./run.ts";

export interface SparkOptions extends Pick<ExecuteOptions, "data" | "allow" | "parameters" | "timeZone" | "signal"> {
  /** A connection string, such as `sc://localhost:15002` or `sc://spark.example.com:443/;use_ssl=true;token=SECRET`. */
  readonly engine: string;
  /**
   * By name: a path, pattern or URL that the cluster reads, or Arrow data of up to 32 MiB to upload. A name that is
   * neither here nor in `data` is a table of Spark's catalog.
   */
  readonly tables?: Readonly<Record<string, string | Table | RecordBatch | Batches>>;
}

export interface SparkWriteOptions extends SparkOptions, Pick<WriteOptions, "partitionBy" | "ifExists"> {
  /** By default Parquet. */
  readonly format?: "parquet" | "csv" | "jsonl";
}

/** Like `execute`, with the same names and types in its result. Every failure is raised when the result is read. */
export function executeOnSpark(plan: Plan, options: SparkOptions): QueryResult {
  const uploads = uploadsIn(options);
  return queryResult(
    async () => runOnSpark(documentOf(plan), runOptions(options, uploads)),
    () => uploads.close(),
  );
}

/** Has the cluster write the plan's rows to a folder. None of them passes through this process. */
export async function writeWithSpark(folder: string, plan: Plan, options: SparkWriteOptions): Promise<void> {
  const uploads = uploadsIn(options);
  try {
    await writeOnSpark(documentOf(plan), folder, runOptions(options, uploads), options);
  } finally {
    await uploads.close();
  }
}

function uploadsIn({ tables = {} }: SparkOptions): GivenTables {
  return new GivenTables(
    Object.fromEntries(
      Object.entries(tables).flatMap(([name, table]) => (typeof table === "string" ? [] : [[name, table]])),
    ),
  );
}

function runOptions(options: SparkOptions, uploads: GivenTables): SparkRunOptions {
  const { engine, data, allow = [], timeZone, signal } = options;
  const tables = new Map<string, string | TableProvider>(uploads.providers);
  for (const [name, table] of Object.entries(options.tables ?? {})) {
    if (typeof table === "string") tables.set(name, table);
    else if (typeof table === "object" && table !== null && "open" in table && !("batches" in table))
      throw usageError(`table ${JSON.stringify(name)} is a dataset, which only this process can read`, {
        hint: "Pass its path or URL, for the cluster to read.",
      });
  }
  const guard = clusterGuard([data ?? [], allow].flat());
  return { url: engine, tables, data, guard, parameters: parametersFrom(options.parameters), timeZone, signal };
}

/** Spark expands braces and drops backslashes, either of which could spell a way out of an allowed folder. */
function clusterGuard(allowed: readonly string[]): Guard {
  const [within, nowhere] = [allowed, []].map((roots) => confineTo(roots, nodeEnvironment));
  return (location) => (/[{\\]|%7b|%5c/i.test(location) ? nowhere : within)(location);
}
