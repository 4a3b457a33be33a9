import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import { runDocument } from "../../src/api/run.ts";
import { storageFor } from "../../src/cli/tables.ts";
import { documentOf, type Plan } from "../../src/plan/plan.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { rowsOfBatch } from "./arbitrary-table.ts";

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

export const CASES = PRODUCERS.flatMap((producer) =>
  QUERIES.map((query) => ({
    ...query,
    id: `${producer}/${query.name}`,
    read: () => readFileSync(planPath(producer, query.name)),
  })),
);

export const planPath = (producer: string, query: string) => fixture(`${producer}/${query}.pb`);

/** The tables as Parquet files in a new folder, and DuckDB's rows for each query, as `comparable` spells them. */
export async function openNursery() {
  const folder = mkdtempSync(join(tmpdir(), "substrait-nursery-"));
  const names = TABLE_DEFINITIONS.map((definition) => definition.split(" ")[2]);
  const files = Object.fromEntries(names.map((name) => [name, join(folder, `${name}.parquet`)]));
  const database = await (await DuckDBInstance.create()).connect();
  for (const statement of [...TABLE_DEFINITIONS, ...statementsOf("data.sql")]) await database.run(statement);
  for (const name of names) await database.run(`COPY ${name} TO '${files[name]}'`);
  const answers: Record<string, Row[]> = {};
  for (const { name, sql, ordered } of QUERIES) {
    answers[name] = comparable((await database.runAndReadAll(sql)).getRows(), ordered);
  }
  database.closeSync();
  return { folder, files, answers, remove: () => rmSync(folder, { recursive: true }) };
}

/** Our rows for a plan, on the tables in these files. */
export async function ourRows(plan: Plan, files: Record<string, string>, ordered: boolean): Promise<Row[]> {
  const storage = await storageFor({ table: new Map(Object.entries(files)) });
  const { fields, batches } = await runDocument(documentOf(plan), { storage });
  const rows: Row[] = [];
  for await (const batch of batches) {
    for (const row of rowsOfBatch(batch, fields)) {
      rows.push(row.map((value, i) => (value === null ? null : formatValue(fields[i].type, value))));
    }
  }
  return comparable(rows, ordered);
}

export type Row = (string | null)[];

/** Rows as text, without the trailing zeros in which engines' decimals differ, and sorted unless their order counts. */
export function comparable(rows: readonly (readonly unknown[])[], ordered: boolean): Row[] {
  const spell = (value: unknown) =>
    value === null ? null : String(value).replace(/^(-?\d+)(?:\.0+|(\.\d*?)0+)$/, "$1$2");
  const spelt = rows.map((row) => row.map(spell));
  return ordered ? spelt : spelt.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
}
