import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";

/** A plant nursery's tables, queries on them, and the plans that real producers made of those. */
const fixture = (file: string) => fileURLToPath(new URL(`../fixtures/producers/${file}`, import.meta.url));

function statementsOf(file: string): string[] {
  const statements = readFileSync(fixture(file), "utf8").split(";");
  return statements.map((statement) => statement.trim()).filter(Boolean);
}

export const PRODUCERS = ["datafusion", "isthmus"];
export const TABLE_DEFINITIONS = statementsOf("schema.sql");

export const QUERIES = statementsOf("queries.sql").map((statement) => {
  const [, name, sql] = /^-- (\S+)\n(.*)$/s.exec(statement)!;
  return { name, sql, ordered: /ORDER BY [^()]*$/.test(sql) };
});

export const planPath = (producer: string, query: string) => fixture(`${producer}/${query}.pb`);

export const TABLES = TABLE_DEFINITIONS.map((definition) => definition.split(" ")[2]);

/** Writes each table to `folder` as Parquet, and gives DuckDB's rows for each query, as `comparable` spells them. */
export async function openNursery(folder: string): Promise<Record<string, Row[]>> {
  const database = await (await DuckDBInstance.create()).connect();
  for (const statement of [...TABLE_DEFINITIONS, ...statementsOf("data.sql")]) await database.run(statement);
  for (const table of TABLES) await database.run(`COPY ${table} TO '${join(folder, table)}.parquet'`);
  const answers: Record<string, Row[]> = {};
  for (const { name, sql, ordered } of QUERIES) {
    answers[name] = comparable((await database.runAndReadAll(sql)).getRows(), ordered);
  }
  database.closeSync();
  return answers;
}

export type Row = (string | null)[];

/** Rows as text, without the trailing zeros in which engines' decimals differ, and sorted unless their order counts. */
export function comparable(rows: readonly (readonly unknown[])[], ordered: boolean): Row[] {
  const spell = (value: unknown) =>
    value === null ? null : String(value).replace(/^(-?\d+)(?:\.0+|(\.\d*?)0+)$/, "$1$2");
  const spelt = rows.map((row) => row.map(spell));
  return ordered ? spelt : spelt.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
}
