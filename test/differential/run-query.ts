import { type RunOptions, runDocument } from "../../src/api/run.ts";
import { valuesOf, vectorFromValues } from "../../src/columns/values.ts";
import { memoryTable } from "../../src/engine/memory-table.ts";
import type { Storage } from "../../src/engine/storage.ts";
import type { Document } from "../../src/plan/graph.ts";
import type { Rel } from "../../src/plan/rel.ts";
import { valueKey } from "../../src/types/compare-values.ts";
import type { Value } from "../../src/types/value.ts";
import type { Query } from "./generate/index.ts";
import type { Table } from "./generate/tables.ts";

export type Settings = Omit<RunOptions, "storage">;

/** Made-up row counts, given by table name, lead the optimizer to plans that tiny tables would never get. */
export function storageOf(tables: readonly Table[], rowCounts: Record<string, number> = {}): Storage {
  return {
    async open(source) {
      const { name, fields, rows } = tables.find((table) => source.kind === "table" && table.name === source.names[0])!;
      const column = (i: number) => rows.map((row) => row[i]);
      const columns = fields.map(({ type }, i) => vectorFromValues(type, column(i)));
      const table = memoryTable(fields, [{ length: rows.length, columns }]);
      if (!(name in rowCounts)) return table;
      return {
        ...table,
        statistics: async (asked) => ({ ...(await table.statistics(asked)), rowCount: rowCounts[name] }),
      };
    },
  };
}

export async function runRows(document: Document, options: RunOptions): Promise<{ rel: Rel; rows: Value[][] }> {
  const { fields, batches, rel } = await runDocument(document, options);
  const rows: Value[][] = [];
  for await (const batch of batches) {
    const columns = fields.map(({ type }, i) => valuesOf(batch.columns[i], type));
    for (let row = 0; row < batch.length; row++) rows.push(columns.map((values) => values[row]));
  }
  return { rel, rows };
}

export function documentOf({ shared, root }: Query): Document {
  const output = root.columns.map(({ type }, i) => ({ name: `c${i}`, type: { ...type, nullable: true } }));
  const trees = [...shared.map((rel) => ({ rel })), { rel: root, output }];
  return { warnings: [], untypedSources: [], graph: () => ({ trees }) };
}

/** The rows as text that is the same for any two right answers. */
export function comparable(rows: readonly (readonly Value[])[], ordered: boolean): string[] {
  const lines = rows.map((row) => valueKey(row.map((value) => (value === 0 ? 0 : value))));
  return ordered ? lines : lines.sort();
}
