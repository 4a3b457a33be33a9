import { type Run, type RunOptions, runDocument } from "../../api/run.ts";
import type { TableProvider } from "../../columns/table-source.ts";
import { valuesOf, vectorFromValues } from "../../columns/values.ts";
import { memoryTable } from "../../engine/memory-table.ts";
import { limitError, SubstraitError } from "../../errors.ts";
import { FileStorage } from "../../io/storage/file-storage.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { nodeHost } from "../../node/host.ts";
import type { Rel } from "../../plan/rel.ts";
import { cellsOf, readCell, readFields } from "../../text/reader/data.ts";
import { anchorOf } from "../../text/reader/outline.ts";
import type { Node } from "../../text/yaml/node.ts";
import { parseType } from "../../types/parse-type.ts";
import type { Field, Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { interruption } from "../interrupt.ts";
import { loadPlan, type PlanFlags } from "../load-plan.ts";
import { tableAt } from "../tables.ts";
import type { PlanTest } from "./test-file.ts";

export type Row = readonly Value[];

export interface Result {
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
  readonly isSorted: boolean;
}

const MOST_ROWS = 100_000;

/** What the plan gives, or the error that it ends in. A fault in the test itself is thrown. */
export async function runTest(test: PlanTest, flags: PlanFlags): Promise<Result | SubstraitError> {
  const path = test.resolve(test.setting("plan") ?? test.node.need("plan"));
  const options = runOptions(test);
  try {
    const { document, functions } = await loadPlan(path, flags);
    const run = await runDocument(document, { ...options, functions });
    return { fields: run.fields, rows: await rowsOf(run), isSorted: isSorted(run.rel) };
  } catch (error) {
    if (error instanceof SubstraitError && error.code !== "aborted" && error.code !== "internal") return error;
    throw error;
  }
}

function runOptions(test: PlanTest): RunOptions {
  const data = test.setting("data");
  const tables = new Map(
    test.entries("tables").map(({ key, value }) => {
      return [key.text, value.kind === "scalar" ? tableAt(test.resolve(value), {}) : inlineTable(value)];
    }),
  );
  const parameters = new Map(
    test.entries("parameters").map(({ key, value }) => [anchorOf(key), (type: Type) => readCell(value, type)]),
  );
  const storage = new FileStorage(nodeEnvironment, { tables, folder: data && test.resolve(data), allow: "anything" });
  return { storage, parameters, signal: interruption(), host: nodeHost };
}

function inlineTable(table: Node): TableProvider {
  const fields = readFields(table.need("columns"), parseType);
  const untyped = fields.find(({ type }) => type.kind === "unknown");
  if (untyped) throw table.need("columns").error(`the column ${JSON.stringify(untyped.name)} needs a type`);
  const rows = table.need("rows").items.map((row) => readRow(row, fields));
  const columns = fields.map(({ type }, i) =>
    vectorFromValues(
      type,
      rows.map((row) => row[i]),
    ),
  );
  return { open: async () => memoryTable(fields, rows.length > 0 ? [{ length: rows.length, columns }] : []) };
}

export function readRow(row: Node, fields: readonly Field[]): Row {
  return cellsOf(row, fields.length).map((cell, i) => readCell(cell, fields[i].type));
}

async function rowsOf({ fields, batches }: Run): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const { length, columns } of batches) {
    if (rows.length + length > MOST_ROWS) {
      throw limitError(`the plan gives more than ${MOST_ROWS} rows`, { hint: "Test it on smaller tables." });
    }
    const values = columns.map((column, i) => valuesOf(column, fields[i].type));
    for (let row = 0; row < length; row++) rows.push(values.map((column) => column[row]));
  }
  return rows;
}

function isSorted(rel: Rel): boolean {
  if (rel.kind === "project" || rel.kind === "filter" || rel.kind === "fetch") return isSorted(rel.input);
  return rel.kind === "sort" || rel.kind === "top_n";
}
