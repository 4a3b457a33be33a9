import { libraryStorage } from "../../src/api/files.ts";
import { type RunOptions, runDocument } from "../../src/api/run.ts";
import type { TableSource } from "../../src/columns/table-source.ts";
import { valuesOf, vectorFromValues } from "../../src/columns/values.ts";
import { memoryTable } from "../../src/engine/memory-table.ts";
import { readYaml } from "../../src/text/read.ts";
import { parseType } from "../../src/types/parse-type.ts";
import type { Value } from "../../src/types/value.ts";

/** A table from column types in Substrait's notation and rows of exact values, in morsels of `morselRows`. */
export function tableOf(types: Record<string, string>, rows: Value[][], morselRows = 2 ** 17): TableSource {
  const fields = Object.entries(types).map(([name, type]) => ({ name, type: parseType(type) }));
  const batches = Array.from({ length: Math.ceil(rows.length / morselRows) }, (_, i) => {
    const part = rows.slice(i * morselRows, (i + 1) * morselRows);
    return {
      length: part.length,
      columns: fields.map(({ type }, c) =>
        vectorFromValues(
          type,
          part.map((row) => row[c]),
        ),
      ),
    };
  });
  return memoryTable(fields, batches);
}

export type TestOptions = Omit<RunOptions, "storage">;

/** Starts the YAML steps, or a whole YAML plan if it says its format. */
export async function startPlan(yaml: string, tables: Record<string, TableSource> = {}, options: TestOptions = {}) {
  const text = yaml.includes("format: 1") ? yaml : `format: 1\nplan:\n${yaml}`;
  const providers = Object.entries(tables).map(([name, table]) => [name, { open: async () => table }] as const);
  return runDocument(readYaml(text, { file: "plan.yaml" }), {
    storage: await libraryStorage(new Map(providers), {}),
    ...options,
  });
}

export async function rowsOf(...args: Parameters<typeof startPlan>): Promise<Value[][]> {
  const { fields, batches } = await startPlan(...args);
  const rows: Value[][] = [];
  for await (const batch of batches) {
    const columns = batch.columns.map((column, i) => valuesOf(column, fields[i].type));
    for (let row = 0; row < batch.length; row++) rows.push(columns.map((column) => column[row]));
  }
  return rows;
}
