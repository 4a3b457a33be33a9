import type { Schema } from "apache-arrow";
import { fieldsFromArrow } from "../columns/arrow/from-arrow-type.ts";
import { type SubstraitError, usageError } from "../errors.ts";
import type { Graph, SchemaLookup } from "../plan/graph.ts";
import { documentOf, type Plan } from "../plan/plan.ts";
import { resolveName } from "../plan/table-name.ts";
import { writeBinary, writeJson } from "../producer/write.ts";
import { writeYaml } from "../text/write.ts";
import { checkFormatOptions } from "./format-options.ts";
import { graphToSql } from "./write-sql.ts";

const WRITERS = { binary: writeBinary, json: writeJson, yaml: writeYaml, sql: graphToSql };

export interface WriteOptions<Format extends string = "binary" | "json" | "yaml" | "sql"> {
  /** By default "binary". */
  readonly format?: Format;
  /** The release of Substrait whose forms to use, such as "0.53", or "datafusion". What it lacks is an error. */
  readonly target?: string;
  /** Whose SQL to write. */
  readonly dialect?: "duckdb" | "spark";
  /** By name, tables that give the column types which the plan leaves out. Only their schemas are used. */
  readonly tables?: Readonly<Record<string, { readonly schema: Schema }>>;
}

/** Writes a plan in standard form, whatever dialect it was read from. The same plan always gives the same output. */
export function writePlan(plan: Plan, options?: WriteOptions<"binary">): Uint8Array;
export function writePlan(plan: Plan, options: WriteOptions & { readonly format: "json" | "yaml" | "sql" }): string;
export function writePlan(plan: Plan, options?: WriteOptions): Uint8Array | string;
export function writePlan(plan: Plan, options: WriteOptions = {}): Uint8Array | string {
  const { format = "binary" } = options;
  if (!Object.hasOwn(WRITERS, format)) throw unknownFormat(format, '"binary", "json", "yaml" or "sql"');
  checkFormatOptions(format, options);
  return WRITERS[format](graphToWrite(plan, options), options);
}

/** @internal */
export function graphToWrite(plan: Plan, { tables }: WriteOptions): Graph {
  return documentOf(plan).graph(tables && schemasIn(tables));
}

function schemasIn(tables: NonNullable<WriteOptions["tables"]>): SchemaLookup {
  return (source) => {
    const name = source.kind === "table" ? resolveName(Object.keys(tables), source) : undefined;
    return name === undefined ? undefined : fieldsFromArrow(tables[name].schema);
  };
}

/** @internal */
export function unknownFormat(format: unknown, choices: string): SubstraitError {
  return usageError(`unknown format ${JSON.stringify(format)}`, { hint: `Choose ${choices}.` });
}
