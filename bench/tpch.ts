import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ISTHMUS, peer } from "../test/interop/peers/index.ts";
import { cachedFolder } from "../test/interop/support/cache.ts";
import { runJava } from "../test/interop/support/java.ts";
import { run } from "../test/interop/support/process.ts";
import { askPython, pythonWith } from "../test/interop/support/python.ts";
import type { Query } from "./contestants/contestant.ts";

const GENERATOR = ["tpchgen-cli"];
const QUERY_SOURCE = ["duckdb==1.5.5", "duckdb-extension-tpch==1.5.5"];

/** A folder of Parquet files at this scale factor. */
export function tpchData(scale: number, tables?: string): Promise<string> {
  return cachedFolder(`tpch-sf${scale}`, [tables ?? "all"], async (folder) => {
    const program = join(dirname(await pythonWith(GENERATOR)), "tpchgen-cli");
    await run(program, [
      "parquet",
      "-s",
      String(scale),
      "--output-dir",
      folder,
      ...(tables ? ["--tables", tables] : []),
    ]);
  });
}

/** The 22 queries as DuckDB words them, with the plans that Isthmus makes of them: cross products and subqueries. */
export async function tpchQueries(): Promise<Query[]> {
  const script = fileURLToPath(new URL("tpch_queries.py", import.meta.url));
  const { tables, queries }: { tables: string; queries: string[] } = await askPython(
    QUERY_SOURCE,
    script,
    await tpchData(0.1),
  );
  const nameOf = (index: number): string => `q${String(index + 1).padStart(2, "0")}`;
  const folder = await cachedFolder("tpch-plans", [tables, ...queries], async (target) => {
    const pairs = queries.flatMap((sql, i) => [join(target, nameOf(i)), sql]);
    await runJava(ISTHMUS, peer("IsthmusProduce.java"), [tables, ...pairs]);
  });
  return Promise.all(
    queries.map(async (sql, i) => ({ name: nameOf(i), sql, plan: await readFile(join(folder, nameOf(i))) })),
  );
}
