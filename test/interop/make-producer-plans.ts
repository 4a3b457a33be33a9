import { mkdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { PRODUCERS, planPath, QUERIES, TABLE_DEFINITIONS } from "../support/nursery.ts";
import { DATAFUSION, ISTHMUS, peer } from "./peers/index.ts";
import { runJava } from "./support/java.ts";
import { askPython } from "./support/python.ts";

for (const producer of PRODUCERS) {
  const folder = dirname(planPath(producer, "any"));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}

const queriesFor = (producer: string) => QUERIES.map(({ name, sql }) => [planPath(producer, name), sql]);

await askPython(DATAFUSION, peer("datafusion_produce.py"), {
  tables: TABLE_DEFINITIONS,
  queries: Object.fromEntries(queriesFor("datafusion")),
});
await runJava(ISTHMUS, peer("IsthmusProduce.java"), [TABLE_DEFINITIONS.join(";"), ...queriesFor("isthmus").flat()]);
