import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readYaml } from "../../src/text/read.ts";
import { scratchFolder } from "../support/scratch.ts";
import { createTable, openDuckDb, runInDuckDb } from "./duckdb.ts";
import {
  differences,
  EDGES,
  EXPRESSIONS,
  FAILURES,
  MEASURES,
  measuring,
  runLocally,
  selecting,
} from "./expressions.ts";
import { AMBIGUOUS, AWKWARD, NESTED, RELATIONS } from "./relations.ts";

let duckdb: DuckDBConnection;
beforeAll(async () => {
  duckdb = await openDuckDb();
  await createTable(duckdb, EDGES);
});
afterAll(() => duckdb.closeSync());

async function compare(exprs: readonly string[], document) {
  const { types, rows } = await runLocally(document);
  expect(differences(exprs, types, await runInDuckDb(duckdb, document, [EDGES]), rows)).toEqual([]);
}

test.each(Object.entries(EXPRESSIONS))("DuckDB computes %s as the local engine does", (_, exprs) =>
  compare(exprs, selecting(exprs)),
);

test.each(MEASURES.map((measures) => [measures]))("DuckDB aggregates as the local engine does (%#)", (measures) =>
  compare(measures, measuring(measures)),
);

test.each(Object.entries(RELATIONS))("DuckDB gives the local rows for %s", async (_, text) => {
  const document = readYaml(text);
  expect(await runInDuckDb(duckdb, document, [EDGES])).toEqual((await runLocally(document)).rows);
});

test.each(FAILURES)("%s is an error in both", async (expr) => {
  await expect(runLocally(selecting([expr]))).rejects.toMatchObject({ code: "data" });
  await expect(runInDuckDb(duckdb, selecting([expr]), [EDGES])).rejects.toThrow(
    /^(Out of Range|Conversion|Invalid Input) Error/,
  );
});

test("names and literals stay text", async () => {
  await createTable(duckdb, AWKWARD.table);
  expect(await runInDuckDb(duckdb, AWKWARD.document, [AWKWARD.table])).toEqual(AWKWARD.rows);
});

test("what only DuckDB has", async () => {
  await compare(["product(f)"], measuring(["product(f::fp64 / 7) filter (where f < 9)"]));
  const exprs = [
    "u + 0::u8",
    "time '13:05:00.25'",
    "'00010203-0405-0607-0809-0a0b0c0d0e0f'::uuid",
    "count(distinct i) over (order by id)",
  ];
  await compare(exprs, selecting(exprs));
});

test("a scalar subquery with several rows is an error", async () => {
  await expect(runInDuckDb(duckdb, readYaml(AMBIGUOUS), [EDGES])).rejects.toThrow(/more than one row/i);
});

test("a plan's own Parquet file is read, and the fields of its structs are matched by name", async () => {
  const file = join(scratchFolder(), "nested.parquet");
  await duckdb.run(`COPY (${NESTED.sql}) TO '${file}'`);
  expect(await runInDuckDb(duckdb, readYaml(NESTED.plan(file)), [])).toEqual(NESTED.rows);
});
