// Runs the named parts of the benchmark, or all of them. docs/performance.md has the method.
import { cpus } from "node:os";
import { planning, startUp } from "./latency.ts";
import { spilling, streaming } from "./memory.ts";
import { arrowTables, parquetFiles, scaling, tpcds } from "./races.ts";

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  arrow: arrowTables,
  parquet: parquetFiles,
  tpcds,
  "start-up": startUp,
  planning,
  streaming,
  spilling,
  scaling,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (names.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run bench -- [${Object.keys(PARTS).join("|")}]...`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of names) await PARTS[name]();
