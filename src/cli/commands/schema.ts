import type { Command } from "commander";
import { stringify } from "yaml";
import type { TableSource } from "../../columns/table-source.ts";
import { checkStated } from "../../io/dataset/open.ts";
import { parseFileName } from "../../io/formats.ts";
import { baseName } from "../../io/paths.ts";
import { formatType } from "../../types/format-type.ts";
import { uniqueNames } from "../../types/names.ts";
import { addExamples } from "../help.ts";
import { print } from "../output.ts";
import { addReadingOptions, type ReadingFlags, readingOptions } from "../reading.ts";
import { tableAt } from "../tables.ts";

export function define(command: Command): void {
  command
    .description("Print the columns of a file or dataset, as a YAML plan declares a table.")
    .argument("<path>", "a file, folder, pattern or URL")
    .action(printSchema);
  addReadingOptions(command);
  addExamples(command, ["substrait schema sales.csv", "substrait schema 'events/**/*.jsonl' --type id=string"]);
}

async function printSchema(location: string, flags: ReadingFlags): Promise<void> {
  const options = readingOptions(flags);
  const { signal } = new AbortController();
  const table = await tableAt(location, options).open(signal);
  checkStated(options, table.fields);
  await checkDatesAndNumbers(table, signal);
  const names = uniqueNames(table.fields.map((field) => field.name));
  const columns = new Map(table.fields.map(({ type }, i) => [names[i], formatType(type)]));
  // Readers of YAML 1.1 need more quotes, as around a column named `no`.
  print(stringify({ tables: new Map([[tableName(location), columns]]) }, { compat: "yaml-1.1", lineWidth: 0 }));
}

/** Reads the first rows of a text, so that a spelling which is ambiguous is reported now and not at the first run. */
async function checkDatesAndNumbers(table: TableSource, signal: AbortSignal): Promise<void> {
  for await (const morsel of table.scan({ columns: [...table.fields.keys()], constraints: [], signal })) {
    // Formats that know their row counts have types of their own.
    if (morsel.rowCount === undefined) for await (const _ of morsel.read());
    return;
  }
}

function tableName(location: string): string {
  const path = location.replace(/\/?[^/]*[*?[].*/s, "").replace(/\/+$/, "");
  return (
    parseFileName(location.includes("*") ? path : location)?.stem ?? (baseName(path).replace(/^\.*$/, "") || "data")
  );
}
