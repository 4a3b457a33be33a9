// Scans reuse their arrays from one chunk to the next, so an operator that kept one would give wrong rows here.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { execute, readPlan } from "../../src/node/index.ts";

const ROWS = `SELECT i::INT id, i * 7919 % 1009 AS k, (i * 31 % 9973) / 4 AS x, nullif(i % 11, 3)::INT n,
  'w' || i % 17 word, 'u' || i * 104729 % 30011 AS rare FROM range(30000) t(i)`;

const CASES: Record<string, [plan: string, sql: string]> = {
  "a sort": ["plan: [read: t, filter: k < 100, sort: 'x, id']", "FROM t WHERE k < 100"],
  "a top-N": ["plan: [read: t, sort: 'x desc, id', limit: 50]", "FROM t ORDER BY x DESC, id LIMIT 50"],
  "a join's build side": [
    "plan: [read: t as a, {join: {right: t as b, condition: a.id = b.k + 5000 and a.n < b.n}}, select: [a.x, b.id, b.word, b.rare]]",
    "SELECT a.x, b.id, b.word, b.rare FROM t a JOIN t b ON a.id = b.k + 5000 AND a.n < b.n",
  ],
  "an aggregate": [
    `plan: [read: t, {aggregate: {by: [word, n], measures: {a: min(rare), b: sum(k), c: count(distinct k), d: "string_agg(rare, '' order by id)"}}}]`,
    "SELECT word, n, min(rare), sum(k), count(DISTINCT k), string_agg(rare, '' ORDER BY id) FROM t GROUP BY ALL",
  ],
  "a shared relation": [
    "relations: {s: [read: t, filter: k < 9]}\nplan: [read: s as a, {join: {right: s as b, condition: a.word = b.word}}, select: [a.id, b.x]]",
    "SELECT a.id, b.x FROM t a JOIN t b ON a.word = b.word WHERE a.k < 9 AND b.k < 9",
  ],
  "a reader of the result": ["plan: [read: t, filter: n > 8]", "FROM t WHERE n > 8"],
};

describe.each(["snappy", "uncompressed"])("rows of %s Parquet outlive their pages in", (codec) => {
  const folder = mkdtempSync(join(tmpdir(), "substrait-test-"));
  let duckdb;

  beforeAll(async () => {
    duckdb = await (await DuckDBInstance.create()).connect();
    await duckdb.run(`CREATE TABLE t AS ${ROWS}`);
    await duckdb.run(`COPY t TO '${folder}/t.parquet' (ROW_GROUP_SIZE 10240, COMPRESSION ${codec})`);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const sorted = (rows: unknown[][]) => rows.map((row) => row.map(String).join()).sort();

  test.each(Object.keys(CASES))("%s", async (name) => {
    const [plan, sql] = CASES[name];
    const expected = sorted((await duckdb.runAndReadAll(sql)).getRows());
    const run = async (memoryLimit?: number) => {
      const table = await execute(readPlan(`format: 1\n${plan}`), { data: folder, memoryLimit }).toTable();
      return sorted(table.toArray().map((row) => row.toArray()));
    };
    // At once, as queries on one thread share its arenas.
    expect(await Promise.all([run(), run(2 ** 26), run()])).toEqual([expected, expected, expected]);
  });
});
