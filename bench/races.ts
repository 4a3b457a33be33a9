// The parts of the benchmark that run queries beside DuckDB.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { barChart } from "./chart.ts";
import type { Query } from "./contestants/contestant.ts";
import { race } from "./race.ts";
import { megabytes, printRace, printTable, ratio, totalOf } from "./report.ts";
import { tpchData, tpchQueries } from "./tpch.ts";

const CHART = new URL("../docs/tpch.svg", import.meta.url);
const CORPUS = fileURLToPath(new URL("../../shared/corpus", import.meta.url));

export async function arrowTables(): Promise<void> {
  const [queries, setup] = [await tpchQueries(), { data: await tpchData(1), inMemory: true, threads: 1 }];
  const results = await race(
    [
      { ...setup, engine: "duckdb" },
      { ...setup, engine: "substrait" },
      { ...setup, engine: "substrait", cold: true },
      { ...setup, engine: "duckdb-wasm" },
    ],
    queries,
  );
  const title = "TPC-H SF1, tables in memory, one thread";
  printRace(title, ["DuckDB", "Ours", "Cold", "Wasm"], queries, results);
  const series = Object.entries({ "substrait-ts": 1, "DuckDB native": 0, "DuckDB-Wasm": 3 }).map(([label, entry]) => ({
    label,
    milliseconds: results[entry].map(({ milliseconds }) => milliseconds),
  }));
  writeFileSync(
    CHART,
    barChart(
      `${title} (shorter is better)`,
      queries.map(({ name }) => name),
      series,
    ),
  );
}

export async function parquetFiles(): Promise<void> {
  const [queries, setup] = [await tpchQueries(), { data: await tpchData(1), inMemory: false, threads: 2 }];
  const results = await race(
    [
      { ...setup, engine: "duckdb" },
      { ...setup, engine: "substrait" },
      { ...setup, engine: "substrait", threads: 1 },
    ],
    queries,
  );
  printRace("TPC-H SF1, Parquet, two threads", ["DuckDB", "Ours", "One thread"], queries, results);
  console.log(
    `\nTwo threads are ${ratio(totalOf(results[2]).milliseconds, totalOf(results[1]).milliseconds)} as fast as one.`,
  );
}

export async function tpcds(): Promise<void> {
  if (!existsSync(CORPUS)) return console.log("\nTPC-DS is skipped: there is no corpus beside the project.");
  const cases = join(CORPUS, "cases", "tpcds");
  const queries = readdirSync(cases, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".plan.pb"))
    .sort()
    .map((file): Query => {
      const name = file.replace(".plan.pb", "");
      const { sql, approximate } = JSON.parse(readFileSync(join(cases, `${name}.answer.json`), "utf8"));
      return { name, sql, approximate, plan: readFileSync(join(cases, file)) };
    });
  const setup = { data: join(CORPUS, "data", "tpcds"), inMemory: false, threads: 2 };
  printRace(
    "TPC-DS SF0.1, Parquet, two threads",
    ["DuckDB", "Ours"],
    queries,
    await race(
      [
        { ...setup, engine: "duckdb" },
        { ...setup, engine: "substrait" },
      ],
      queries,
    ),
  );
}

export async function scaling(): Promise<void> {
  const queries = await tpchQueries();
  const totals = [];
  for (const scale of [0.1, 1]) {
    const setup = { data: await tpchData(scale), inMemory: false, threads: 1 };
    totals.push(
      (
        await race(
          [
            { ...setup, engine: "duckdb" },
            { ...setup, engine: "substrait" },
          ],
          queries,
        )
      ).map(totalOf),
    );
  }
  const [small, large] = totals;
  printTable(
    "TPC-H from SF0.1 to SF1, Parquet, one thread",
    ["Engine", "SF0.1 ms", "SF1 ms", "growth", "SF0.1 MB", "SF1 MB", "growth"],
    ["DuckDB", "Ours"].map((label, i) => [
      label,
      ...[small[i], large[i]].map(({ milliseconds }) => milliseconds.toFixed(0)),
      ratio(large[i].milliseconds, small[i].milliseconds),
      ...[small[i], large[i]].map(({ peakBytes }) => megabytes(peakBytes)),
      ratio(large[i].peakBytes, small[i].peakBytes),
    ]),
  );
}
