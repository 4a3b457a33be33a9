import type { DuckDBConnection } from "@duckdb/node-api";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTable, openDuckDb, runInDuckDb } from "../sql/duckdb.ts";
import { sqlQuery } from "../sql/random-query.ts";
import { comparable, documentOf, runRows, storageOf } from "./run-query.ts";

/** For a longer search: SEEDS=500-5000 npx vitest run test/differential/duckdb */
const [FIRST, END] = (process.env.SEEDS ?? "0-400").split("-").map(Number);
const SEEDS_PER_TEST = 100;
const STARTS = Array.from({ length: Math.ceil((END - FIRST) / SEEDS_PER_TEST) }, (_, i) => FIRST + i * SEEDS_PER_TEST);

let duckdb: DuckDBConnection;
beforeAll(async () => {
  duckdb = await openDuckDb();
});
afterAll(() => duckdb.closeSync());

// DuckDB gets most plans as they were written, subqueries and all, and so checks the optimizer as well as the engine.
test.each(STARTS)("random plans from seed %i give the rows that DuckDB gives for their SQL", async (start) => {
  for (let seed = start; seed < Math.min(start + SEEDS_PER_TEST, END); seed++) {
    const query = sqlQuery(seed);
    const { tables, ordered } = query;
    for (const table of tables) await createTable(duckdb, table);
    const [{ rows: ours }, theirs] = await Promise.all([
      runRows(documentOf(query), { storage: storageOf(tables) }),
      runInDuckDb(duckdb, documentOf(query), tables),
    ]).catch((cause) => Promise.reject(new Error(`seed ${seed} failed`, { cause })));
    expect(comparable(ours, ordered), `seed ${seed}`).toEqual(comparable(theirs, ordered));
  }
});
