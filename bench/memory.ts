import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { DuckDBInstance } from "@duckdb/node-api";
import { RecordBatchReader } from "apache-arrow";
import { measureCommand } from "./command.ts";
import { megabytes, printTable, ratio } from "./report.ts";
import { tpchData } from "./tpch.ts";

const LIMIT = "256MB";
const SUMMARY = "{aggregate: {measures: {n: count(), a: sum(l_partkey), b: sum(l_quantity), c: max(l_comment)}}}";
const SQL_SUMMARY = "SELECT count(*), sum(l_partkey), sum(l_quantity), max(l_comment) FROM";
const ORDER = "l_shipdate, l_extendedprice, l_orderkey, l_linenumber";

/** Each ends in a few rows, which depend on all the work before them. */
const SPILLING: Readonly<Record<string, { plan: string; sql: string }>> = {
  sort: {
    plan: `[read: lineitem, sort: "${ORDER}", limit: {offset: 6001200}]`,
    sql: `FROM lineitem ORDER BY ${ORDER} OFFSET 6001200`,
  },
  "group by order key": {
    plan: `[read: lineitem, {aggregate: {by: [l_orderkey], measures: {l_partkey: max(l_partkey), l_quantity: sum(l_quantity), l_comment: min(l_comment)}}}, ${SUMMARY}]`,
    sql: `${SQL_SUMMARY} (SELECT max(l_partkey) l_partkey, sum(l_quantity) l_quantity, min(l_comment) l_comment FROM lineitem GROUP BY l_orderkey)`,
  },
  "self-join": {
    plan: `[read: lineitem as a, {join: {right: lineitem as b, condition: a.l_orderkey = b.l_orderkey and a.l_comment < b.l_comment}}, select: [a.l_partkey, b.l_quantity, a.l_comment], ${SUMMARY}]`,
    sql: `${SQL_SUMMARY} (SELECT a.l_partkey, b.l_quantity, a.l_comment FROM lineitem a JOIN lineitem b ON a.l_orderkey = b.l_orderkey AND a.l_comment < b.l_comment)`,
  },
};

export async function spilling(): Promise<void> {
  const data = await tpchData(1);
  const duckdb = await (
    await DuckDBInstance.create(":memory:", { memory_limit: LIMIT, temp_directory: join(data, "..", "duckdb-spill") })
  ).connect();
  await duckdb.run(`CREATE VIEW lineitem AS FROM '${join(data, "lineitem.parquet").replaceAll("'", "''")}'`);
  const rows: string[][] = [];
  for (const [name, { plan, sql }] of Object.entries(SPILLING)) {
    const start = performance.now();
    const expected = (await duckdb.runAndReadAll(sql)).getRows().map((row) => row.map(String).join());
    const peer = performance.now() - start;
    const { milliseconds, peakBytes } = await measureCommand(
      plan,
      ["--data", data, "--memory-limit", LIMIT, "--format", "csv"],
      async (output) => {
        const actual = (await text(output)).replaceAll('"', "").split(/\r?\n/).slice(1, -1);
        if (actual.join("\n") !== expected.join("\n")) throw new Error(`${name} gave ${actual[0]}, not ${expected[0]}`);
      },
    );
    rows.push([name, peer.toFixed(0), milliseconds.toFixed(0), ratio(milliseconds, peer), megabytes(peakBytes)]);
  }
  printTable(
    `SF1 lineitem with a memory limit of ${LIMIT}`,
    ["Work", "DuckDB ms", "Ours ms", "ratio", "Our peak MB"],
    rows,
  );
}

export async function streaming(): Promise<void> {
  const rows: string[][] = [];
  for (const [scale, data] of [
    [1, await tpchData(1)],
    [10, await tpchData(10, "lineitem")],
  ] as const) {
    let count = 0;
    const { milliseconds, peakBytes } = await measureCommand(
      "[read: lineitem]",
      ["--data", data, "--format", "arrow"],
      async (output) => {
        for await (const batch of await RecordBatchReader.from(output)) {
          count += batch.numRows;
          await setTimeout(batch.numRows / 1000);
        }
      },
    );
    rows.push([`SF${scale}`, String(count), (milliseconds / 1000).toFixed(0), megabytes(peakBytes)]);
  }
  printTable("Streaming lineitem from Parquet to a slow reader", ["Scale", "Rows", "Seconds", "Peak MB"], rows);
}
