import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { execute, readPlan, writePlan } from "substrait-ts";
import { COMMAND } from "./command.ts";
import { filesIn } from "./contestants/contestant.ts";
import { loadTable } from "./contestants/substrait.ts";
import { median, printTable, ratio } from "./report.ts";
import { tpchData, tpchQueries } from "./tpch.ts";

const RUNS = 21;
const TINY_PLAN = "format: 1\nplan: [{values: {columns: {n: i32}, rows: [[1], [2]]}}, filter: n > 1]";

export async function startUp(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "substrait-bench-"));
  const [yaml, binary] = [join(folder, "plan.yaml"), join(folder, "plan.pb")];
  writeFileSync(yaml, TINY_PLAN);
  writeFileSync(binary, writePlan(readPlan(TINY_PLAN), { format: "binary" }));
  const commands = {
    "node -e 0": ["-e", "0"],
    "run, binary plan": [COMMAND, "run", binary],
    "run, YAML plan": [COMMAND, "run", yaml],
  };
  const times = await mediansOf(Object.values(commands).map((args) => () => execFileSync(process.execPath, args)));
  rmSync(folder, { recursive: true });
  const rows = Object.keys(commands).map((name, i) => [name, times[i].toFixed(0), (times[i] - times[0]).toFixed(0)]);
  printTable("Start-up", ["Command", "Median ms", "Over bare Node"], rows);
}

export async function planning(): Promise<void> {
  const duckdb = await (await DuckDBInstance.create()).connect();
  const tables: Record<string, Awaited<ReturnType<typeof loadTable>>> = {};
  for (const [name, file] of filesIn(await tpchData(0.1))) {
    tables[name] = await loadTable(file);
    await duckdb.run(`CREATE TABLE ${name} AS FROM '${file.replaceAll("'", "''")}'`);
  }
  const queries = await tpchQueries();
  const work = queries.flatMap(({ sql, plan }) => [
    () => duckdb.run(`EXPLAIN ${sql}`),
    () => execute(readPlan(plan), { tables }).schema,
  ]);
  await mediansOf(work);
  const times = await mediansOf(work);
  const [peer, ours] = [0, 1].map((side) => times.filter((_, i) => i % 2 === side));
  const row = (label: string, of: (values: number[]) => number): string[] => [
    label,
    of(peer).toFixed(1),
    of(ours).toFixed(1),
    ratio(of(ours), of(peer)),
  ];
  printTable(
    "Reading and optimising a TPC-H plan, warm",
    ["Query", "DuckDB EXPLAIN ms", "Ours ms", "ratio"],
    [row("median", median), row("slowest", (values) => Math.max(...values))],
  );
}

/** The tasks take turns. */
async function mediansOf(tasks: readonly (() => unknown)[]): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [i, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      times[i].push(performance.now() - start);
    }
  }
  return times.map(median);
}
