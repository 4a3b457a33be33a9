import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../support/scratch.ts";
import { runJava } from "../support/java.ts";
import { askPython } from "../support/python.ts";
import { DATAFUSION, DUCKDB_1_1, PYARROW, peer, SUBSTRAIT_JAVA } from "./index.ts";

const REQUIREMENTS = { datafusion: DATAFUSION, acero: PYARROW, duckdb: DUCKDB_1_1 };

export type Engine = keyof typeof REQUIREMENTS;
export type Outcome = { rows: (string | null)[][]; error?: undefined } | { error: string };

function saved(plans: readonly Uint8Array[]): string[] {
  const folder = scratchFolder();
  const files = plans.map((_, i) => join(folder, `${i}.pb`));
  for (const [i, file] of files.entries()) writeFileSync(file, plans[i]);
  return files;
}

/** What somebody else's engine makes of each plan, on the tables in these Parquet files. */
export function runElsewhere(
  engine: Engine,
  plans: readonly Uint8Array[],
  tables: Record<string, string>,
): Promise<Outcome[]> {
  return askPython(REQUIREMENTS[engine], peer("consume.py"), { engine, tables, plans: saved(plans) });
}

/** Each plan as substrait-java writes it again from its own model. Throws if it refuses any. */
export async function throughJava(plans: readonly Uint8Array[]): Promise<Uint8Array[]> {
  const files = saved(plans);
  const refusals = await runJava(SUBSTRAIT_JAVA, peer("StrictRead.java"), files);
  if (refusals) throw new Error(refusals);
  return files.map((file) => readFileSync(`${file}.java.pb`));
}
