import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tableFromArrays } from "apache-arrow";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { valuesOf } from "../../src/columns/values.ts";
import { execute, readPlan } from "../../src/node/index.ts";
import type { Document } from "../../src/plan/graph.ts";
import { parseConnectionString } from "../../src/spark/connection-string.ts";
import { executeOnSpark, writeWithSpark } from "../../src/spark/index.ts";
import { sqlRelation } from "../../src/spark/results.ts";
import { runOnSpark } from "../../src/spark/run.ts";
import { Session } from "../../src/spark/session.ts";
import { readYaml } from "../../src/text/read.ts";
import type { Value } from "../../src/types/value.ts";
import type { Table } from "../differential/generate/tables.ts";
import { comparable, documentOf, storageOf } from "../differential/run-query.ts";
import { PLAN } from "../spark/fake-server.ts";
import { openDuckDb } from "../sql/duckdb.ts";
import { differences, EDGES, EXPRESSIONS, MEASURES, measuring, runLocally, selecting } from "../sql/expressions.ts";
import { sqlQuery } from "../sql/random-query.ts";
import { AMBIGUOUS, AWKWARD, NESTED, RELATIONS } from "../sql/relations.ts";
import { substrait } from "../support/cli.ts";
import { filesIn, scratchFolder } from "../support/scratch.ts";
import { startSpark } from "./spark-server.ts";

const TPCH = fileURLToPath(new URL("../../plans/tpch", import.meta.url));

const ONLY_IN_SPARK = ["assume_timezone(ts, 'Europe/Berlin')", "mode(i) over (partition by b)"];

let spark: Awaited<ReturnType<typeof startSpark>>;
beforeAll(async () => {
  spark = await startSpark();
});
afterAll(() => spark?.stop());

/** Uploads the tables. */
async function sparkRows(document: Document, tables: readonly Table[] = [EDGES]): Promise<Value[][]> {
  const providers = tables.map(
    ({ name }) =>
      [
        name,
        { open: (signal) => storageOf(tables).open({ kind: "table", names: [name] }, undefined, signal) },
      ] as const,
  );
  const { fields, batches } = await runOnSpark(document, { url: spark.engine, tables: new Map(providers) });
  const found: Value[][] = [];
  for await (const batch of batches) {
    const columns = fields.map(({ type }, i) => valuesOf(batch.columns[i], type));
    for (let row = 0; row < batch.length; row++) found.push(columns.map((values) => values[row]));
  }
  return found;
}

async function tellSpark(statement: string): Promise<void> {
  const session = new Session(parseConnectionString(spark.engine), {}, new AbortController().signal);
  for await (const _ of session.query(sqlRelation(statement)));
  await session.close();
}

/** The names, types and values. */
async function contentOf(result: ReturnType<typeof execute>) {
  const table = await result.toTable();
  const fields = table.schema.fields.map(({ name, type, nullable }) => `${name}: ${type}${nullable ? "?" : ""}`);
  return { fields, rows: table.toArray().map((row) => row.toArray().map(String)) };
}

const planOf = (...steps: object[]) => readPlan(JSON.stringify({ format: 1, plan: steps }));

describe("Spark gives the local engine's rows", () => {
  const queries = readdirSync(TPCH).filter((file) => /^q\d+\.yaml$/.test(file));

  test.each(queries)("for TPC-H %s", async (file) => {
    expect(queries).toHaveLength(22);
    const [plan, data] = [readPlan(readFileSync(join(TPCH, file))), join(TPCH, "data")];
    const local = await contentOf(execute(plan, { data }));
    expect(local.rows).not.toEqual([]);
    expect(await contentOf(executeOnSpark(plan, { engine: spark.engine, data }))).toEqual(local);
  });

  test("for names and strings full of quotes and backslashes", async () => {
    expect(await sparkRows(AWKWARD.document, [AWKWARD.table])).toEqual(AWKWARD.rows);
  });

  test.each([
    ...Object.entries({ ...EXPRESSIONS, "only in Spark": ONLY_IN_SPARK }).map(
      ([name, exprs]) => [name, exprs, selecting(exprs)] as const,
    ),
    ...MEASURES.map((measures) => [measures[0], measures, measuring(measures)] as const),
  ])("for edge values: %s", async (_, exprs, document) => {
    const local = await runLocally(document);
    expect(differences(exprs, local.types, await sparkRows(document), local.rows)).toEqual([]);
  });

  test.each(Object.entries(RELATIONS))("for %s", async (_, text) => {
    expect(await sparkRows(readYaml(text))).toEqual((await runLocally(readYaml(text))).rows);
  });

  test.each(Array.from({ length: 10 }, (_, seed) => seed))("for the random plan %i", async (seed) => {
    const query = sqlQuery(seed);
    const [got, local] = [
      await sparkRows(documentOf(query), query.tables),
      await runLocally(documentOf(query), query.tables),
    ];
    expect(comparable(got, query.ordered)).toEqual(comparable(local.rows, query.ordered));
  });
});

describe("tables", () => {
  test("an Arrow table is uploaded, and a large result comes back whole", async () => {
    const tables = { t: tableFromArrays({ n: Int32Array.from({ length: 50_000 }, (_, i) => i) }) };
    const plan = planOf({ read: "t" }, { sort: "n desc" });
    const table = await executeOnSpark(plan, { engine: spark.engine, tables }).toTable();
    expect(table.batches.length).toBeGreaterThan(1);
    expect(table.getChild("n")!.toArray()).toEqual(tables.t.getChild("n")!.toArray().toReversed());
  });

  test("an unbound name is a table of the catalog", async () => {
    await tellSpark("CREATE TABLE default.kept USING parquet AS SELECT 7 AS n");
    const read = (name: string) =>
      contentOf(executeOnSpark(planOf({ read: name }), { engine: spark.engine, data: TPCH }));
    expect(await read("KEPT")).toEqual({ fields: ["n: Int32?"], rows: [["7"]] });
    await expect(read("lost")).rejects.toMatchObject({
      code: "data",
      message: expect.stringContaining('no table "lost"'),
    });
  });

  test("text files are read as they are locally, and a value that the plan's type lacks is an error", async () => {
    const data = join(scratchFolder({ "a b/T.csv": 'n,s\n1,""\n2,\n3.5,"x ""y""\nz\\"\n' }), "a b");
    const plan = (type: string) =>
      readPlan(
        JSON.stringify({ format: 1, tables: { t: { n: type, s: "string?" } }, plan: [{ read: "t" }, { sort: "n" }] }),
      );
    const options = { engine: spark.engine, data };
    expect(await contentOf(executeOnSpark(plan("decimal<2,1>"), options))).toEqual(
      await contentOf(execute(plan("decimal<2,1>"), options)),
    );
    await expect(executeOnSpark(plan("i32"), options).toTable()).rejects.toThrow(
      /column "n" has a value that i32 cannot hold/,
    );
  });

  test("a partition's value keeps its leading zeros", async () => {
    const data = join(scratchFolder({ "[a]/t/code=007/a.jsonl": '{"n": 12345678901234567.89}\n' }), "[a]");
    const tables = { t: { code: "string", n: "decimal<19,2>" } };
    const plan = readPlan(JSON.stringify({ format: 1, tables, plan: [{ read: "t" }] }));
    const { rows } = await contentOf(executeOnSpark(plan, { engine: spark.engine, data }));
    expect(rows).toEqual([["007", "1234567890123456789"]]);
  });

  test("a plan's own file is read, and the fields of its structs are matched by name", async () => {
    const [file, duckdb] = [join(scratchFolder(), "nested.parquet"), await openDuckDb()];
    await duckdb.run(`COPY (${NESTED.sql}) TO '${file}'`).finally(() => duckdb.closeSync());
    expect(await sparkRows(readYaml(NESTED.plan(file)))).toEqual(NESTED.rows);
  });

  test("Spark writes a folder, and replaces only one that holds nothing but data", async () => {
    const data = scratchFolder({ "mixed/notes.txt": "keep" });
    const tables = { t: tableFromArrays({ n: Int32Array.of(1, 2, 3), part: Int32Array.of(0, 0, 1) }) };
    const write = (folder: string, ifExists?) =>
      writeWithSpark(join(data, folder), planOf({ read: "t" }), {
        engine: spark.engine,
        tables,
        partitionBy: ["part"],
        ifExists,
      });
    await write("out");
    await expect(write("out")).rejects.toThrow(/exists already/);
    await write("out", "replace");
    await write("out", "append");
    const total = planOf({ read: "out" }, { aggregate: { by: ["part"], measures: { n: "sum(n)" } } }, { sort: "part" });
    for (const result of [execute(total, { data }), executeOnSpark(total, { engine: spark.engine, data })])
      expect((await contentOf(result)).rows).toEqual([
        ["0", "6"],
        ["1", "6"],
      ]);
    await expect(write("mixed", "replace")).rejects.toThrow(/would delete notes.txt/);
    expect(filesIn(join(data, "mixed"))).toEqual(["notes.txt"]);
  });
});

describe("failures", () => {
  test.each(["big + big", "i / n", "d::decimal<4,2>"])(
    "%s fails the job, though the cluster's default is not ANSI",
    async (expr) => {
      await expect(sparkRows(selecting([expr]))).rejects.toMatchObject({ code: "data" });
    },
  );

  test("a scalar subquery with several rows fails the job", async () => {
    await expect(sparkRows(readYaml(AMBIGUOUS))).rejects.toThrow(/more than one row/);
  });

  test("a wrong token is refused", async () => {
    const result = executeOnSpark(readPlan(PLAN), { engine: `${spark.address}/;token=wrong` });
    await expect(result.toTable()).rejects.toThrow(/refused access/);
  });

  test("an abort frees the executors", async () => {
    await tellSpark("CREATE VIEW default.endless AS SELECT id FROM range(0, 1000000000000000, 1, 2)");
    const most = planOf({ read: "endless" }, { aggregate: { measures: { most: "max(id % 7)" } } });
    const result = executeOnSpark(most, { engine: spark.engine, signal: AbortSignal.timeout(10_000) });
    await expect(result.toTable()).rejects.toMatchObject({ code: "aborted" });
    const first = executeOnSpark(planOf({ read: "endless" }, { limit: 1 }), {
      engine: spark.engine,
      signal: AbortSignal.timeout(60_000),
    });
    expect((await contentOf(first)).rows).toEqual([["0"]]);
  });
});

describe("the command line", () => {
  test("prints what a local run prints, and has Spark write a folder", async () => {
    const cwd = scratchFolder();
    const args = ["run", join(TPCH, "q01.yaml"), "--data", join(TPCH, "data"), "--format", "csv"];
    const [local, remote] = [await substrait(args), await substrait([...args, "--engine", spark.engine])];
    expect(remote).toMatchObject({ status: 0, stdout: local.stdout });
    expect(await substrait([...args, "--engine", spark.engine, "-o", "out/"], { cwd })).toMatchObject({
      status: 0,
      stdout: "",
    });
    const parts = filesIn(join(cwd, "out")).filter((file) => /^part.*\.csv$/.test(file));
    expect(parts.map((file) => readFileSync(join(cwd, "out", file), "utf8"))).toEqual([local.stdout]);
  });
});
