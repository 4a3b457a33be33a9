import { readdirSync } from "node:fs";
import { basename, join } from "node:path";

export interface Query {
  readonly name: string;
  readonly sql: string;
  readonly plan: Uint8Array;
  /** The columns that DuckDB computes in doubles where the plan has decimals, which round at each step. */
  readonly approximate?: readonly number[];
}

export interface Setup {
  readonly engine: "substrait" | "duckdb" | "duckdb-wasm";
  /** A folder with a Parquet file for each table. */
  readonly data: string;
  /** Whether the tables are loaded before the clock starts. */
  readonly inMemory: boolean;
  readonly threads: number;
}

export type TextRows = (string | null)[][];

export interface Engine {
  /** Runs a query to its last row. Turning the rows into text is not timed. */
  run(query: Query): Promise<() => TextRows>;
  /** Drops whatever was cached about the tables. */
  forget?(): void;
}

export function filesIn(folder: string): [table: string, file: string][] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".parquet"))
    .map((name) => [basename(name, ".parquet"), join(folder, name)]);
}
