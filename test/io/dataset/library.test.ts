import { join } from "node:path";
import { Field, Int32, makeData, RecordBatch, Schema, Struct, Table } from "apache-arrow";
import { expect, test } from "vitest";
import { dataset, execute, readPlan, writeDataset } from "../../../src/node/index.ts";
import { failureOf, parquetOf } from "../../support/datasets.ts";
import { filesIn, scratchFolder } from "../../support/scratch.ts";

const plan = (steps: string) => readPlan(`format: 1\nplan: [${steps}]`);
const rowsOf = async (result: { toTable(): Promise<Table> }) =>
  (await result.toTable()).toArray().map((row) => row.toJSON());

test("a dataset is made of bytes, Blobs and named files", async () => {
  const parts = [parquetOf({ n: "i64" }, [[1n]]), new Blob(['{"n": 2}']), new File(["n\n3\n"], "three.csv")];
  const t = dataset(parts, { fileNameColumn: "file" });
  expect(String(await t.schema())).toContain("n: Int64");
  expect(await rowsOf(execute(plan("read: t"), { tables: { t } }))).toEqual([
    { n: 1n, file: "<bytes 1>" },
    { n: 2n, file: "<bytes 2>" },
    { n: 3n, file: "three.csv" },
  ]);
});

test("a result is written to partitions and read back", async () => {
  const data = scratchFolder({ "t.csv": "n,k\n1,a\n2,b\n" });
  await writeDataset(join(data, "out"), execute(plan("read: t"), { data }), { partitionBy: ["k"] });
  expect(await rowsOf(execute(plan("read: out, filter: k = 'b'"), { data }))).toEqual([{ n: 2n, k: "b" }]);
});

test("metadata goes from a table to a file and on to a result", async () => {
  const fields = [new Field("n", new Int32(), true, new Map([["ARROW:extension:name", "my.id"]]))];
  const children = [makeData({ type: new Int32(), data: [5] })];
  const schema = new Schema(fields, new Map([["origin", "test"]]));
  const table = new Table(new RecordBatch(schema, makeData({ type: new Struct(fields), length: 1, children })));
  const path = join(scratchFolder(), "t.parquet");
  await writeDataset(path, table);
  const result = await execute(plan("read: t, filter: n > 1"), { tables: { t: dataset(path) } }).schema;
  expect([result.fields[0].metadata, result.metadata]).toEqual([fields[0].metadata, schema.metadata]);
});

test("a plan's own files and its writes need the caller's leave", async () => {
  const data = scratchFolder({ "t.csv": "n\n1\n" });
  const own = plan(`read: {files: [path: ${JSON.stringify(join(data, "t.csv"))}], columns: {n: i32}}`);
  expect((await failureOf(execute(own).toTable())).code).toBe("denied");
  expect(await rowsOf(execute(own, { allow: [data] }))).toEqual([{ n: 1 }]);
  const drop = plan("ddl: {table: t, object: table, operation: drop}");
  expect((await failureOf(execute(drop, { data }).toTable())).code).toBe("denied");
  await execute(drop, { data, allowWrite: true }).toTable();
  expect(filesIn(data)).toEqual([]);
});

test.each(["t.csv", "t/x.csv"])("of two updates to %s that overlap, none is lost unnoticed", async (path) => {
  const data = scratchFolder({ [path]: "n\n1\n" });
  const update = (n: number) =>
    execute(plan(`update: {table: t, columns: {n: i64}, set: {n: n + ${n}}}`), { data, allowWrite: true });
  const outcomes = await Promise.allSettled([update(10).toTable(), update(100).toTable()]);
  const added = [10n, 100n].filter((_, i) => outcomes[i].status === "fulfilled").reduce((sum, n) => sum + n, 0n);
  expect(await rowsOf(execute(plan("read: t"), { data }))).toEqual([{ n: 1n + added }]);
});

test("an aborted write leaves no file", async () => {
  const data = scratchFolder({ "t.csv": "n\n1\n" });
  const write = writeDataset(join(data, "out.csv"), execute(plan("read: t"), { data }), {
    signal: AbortSignal.abort(),
  });
  expect([(await failureOf(write)).code, filesIn(data)]).toEqual(["aborted", ["t.csv"]]);
});

test("a type for a column that is not there is a mistake", async () => {
  const error = await failureOf(dataset(new Blob(["price\n1\n"]), { columnTypes: { prize: "i32" } }).schema());
  expect([error.code, error.hint]).toEqual(["usage", 'Did you mean "price"?']);
});
