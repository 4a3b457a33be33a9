import { Table } from "apache-arrow";
import { dataset, execute, readPlan } from "substrait-ts";
import { batchFromArrow } from "../../src/columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../../src/columns/arrow/from-arrow-type.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { type Engine, filesIn, type Setup, type TextRows } from "./contestant.ts";

export async function start({ data, inMemory, threads }: Setup): Promise<Engine> {
  let loaded: [string, Table][] = [];
  if (inMemory) for (const [name, file] of filesIn(data)) loaded.push([name, await loadTable(file)]);
  return {
    async run({ plan }) {
      const source = inMemory ? { tables: Object.fromEntries(loaded) } : { data };
      const result = await execute(readPlan(plan), { ...source, threads }).toTable();
      return () => textRows(result);
    },
    forget() {
      loaded = loaded.map(([name, table]) => [name, new Table(table.batches)]);
    },
  };
}

/** An ordinary Arrow table: plain strings and 128-bit decimals. */
export function loadTable(file: string): Promise<Table> {
  return execute(readPlan("format: 1\nplan: [read: t]"), { tables: { t: dataset(file) }, threads: 1 }).toTable();
}

function textRows(table: Table): TextRows {
  const fields = fieldsFromArrow(table.schema);
  return table.batches.flatMap((batch) => {
    const columns = batchFromArrow(batch, fields).columns.map((column, i) =>
      valuesOf(column, fields[i].type).map((value) => (value === null ? null : formatValue(fields[i].type, value))),
    );
    return Array.from({ length: batch.numRows }, (_, row) => columns.map((column) => column[row]));
  });
}
