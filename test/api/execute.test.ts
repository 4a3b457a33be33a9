import * as arrow from "apache-arrow";
import { expect, test } from "vitest";
import { execute, readPlan } from "../../src/node/index.ts";

const plan = (steps: string, tables = "") =>
  readPlan(`format: 1\n${tables && `tables: {t: ${tables}}\n`}plan: [${steps}]`);
const rows = async (result: ReturnType<typeof execute>) =>
  (await result.toTable()).toArray().map((row) => Object.values(row.toJSON()));
const numbers = (...values: number[]) => arrow.tableFromArrays({ n: Int32Array.from(values) });

test("gives the schema before it pulls a second batch, and pulls no more than a limit needs", async () => {
  const log: string[] = [];
  async function* endless() {
    try {
      for (let i = 0; ; i++) {
        log.push("pull");
        yield numbers(i).batches[0];
      }
    } finally {
      log.push("closed");
    }
  }
  const result = execute(plan("{read: t}, {select: {twice: n * 2}}, {limit: 2}"), { tables: { t: endless() } });
  expect((await result.schema).fields.map(String)).toEqual(["twice: Int32"]);
  expect(log).toEqual(["pull"]);
  expect(await rows(result)).toEqual([[0], [2]]);
  expect(log).toEqual(["pull", "pull", "closed"]);
});

test("batches that come once can be joined with themselves", async () => {
  const t = [numbers(1, 2), numbers(3)].map((table) => table.batches[0]).values();
  const result = execute(
    plan("{read: t as a}, {join: {right: t as b, condition: a.n + 1 = b.n}}, {select: [b.n]}, {sort: n}"),
    { tables: { t } },
  );
  expect(await rows(result)).toEqual([[2], [3]]);
});

test("binds by name in any case, and casts where no value changes", async () => {
  const T = arrow.tableFromArrays({ S: ["héé", "b"], N: Float64Array.of(1, 2) });
  expect(await rows(execute(plan("{read: t}", '{n: i64, s: "varchar<3>"}'), { tables: { T } }))).toEqual([
    [1n, "héé"],
    [2n, "b"],
  ]);
});

test.each([
  ["{n: i8}", numbers(1, 300), /column "n" of table "t" is i32\?? where i8 is expected.*300/],
  ["{n: i32}", arrow.tableFromArrays({ n: Float64Array.of(1.5) }), /is fp64\?? where i32 is expected.*1.5/],
  [
    "{n: i32}",
    new arrow.Table({ n: arrow.vectorFromArray([1, null], new arrow.Int32()) }),
    /is i32\? where i32 is expected.*null/,
  ],
  ['{n: "varchar<2>"}', arrow.tableFromArrays({ n: ["abc"] }), /"abc" is too long/],
  ["{m: i32}", numbers(1), /has no column "m"[\s\S]*Did you mean "n"/],
])("refuses data that does not fit %s", async (declared, t, message) => {
  await expect(execute(plan("{read: t}", declared), { tables: { t } }).toTable()).rejects.toMatchObject({
    code: "data",
    message: expect.stringMatching(message),
  });
});

test("a missing table, a failing source and an abort are raised by the iterator", async () => {
  const read = plan("{read: t}");
  await expect(execute(read).toTable()).rejects.toMatchObject({ code: "data" });
  function* failing() {
    yield numbers(1).batches[0];
    throw new Error("the source broke");
  }
  await expect(execute(read, { tables: { t: failing() } }).toTable()).rejects.toThrow("the source broke");

  const controller = new AbortController();
  const iterator = execute(read, {
    tables: { t: [...numbers(1).batches, ...numbers(2).batches] },
    signal: controller.signal,
  })[Symbol.asyncIterator]();
  await iterator.next();
  controller.abort();
  await expect(iterator.next()).rejects.toMatchObject({ code: "aborted" });
});

test("parameters take the declared type and are never rounded", async () => {
  const filtered = plan('{read: t}, {filter: "n > $1::decimal<4,1>"}');
  const tables = { t: numbers(1, 2, 3) };
  expect(await rows(execute(filtered, { tables, parameters: { 1: "1.5" } }))).toEqual([[2], [3]]);
  await expect(execute(filtered, { tables, parameters: { 1: 1.55 } }).toTable()).rejects.toMatchObject({
    code: "usage",
  });
  await expect(execute(filtered, { tables }).toTable()).rejects.toThrow("parameter 1 has no value");
});

test("the current date goes by the time zone", async () => {
  const today = plan("{read: t}, {select: {d: current_date(), z: current_timezone()}}");
  const [[east, zone]] = await rows(execute(today, { tables: { t: numbers(1) }, timeZone: "Pacific/Kiritimati" }));
  const [[west]] = await rows(execute(today, { tables: { t: numbers(1) }, timeZone: "Pacific/Pago_Pago" }));
  expect(zone).toBe("Pacific/Kiritimati");
  expect(Number(east)).toBeGreaterThan(Number(west));
});

test("metadata follows a column that passes through", async () => {
  const field = new arrow.Field("n", new arrow.Int32(), true, new Map([["unit", "kg"]]));
  const schema = new arrow.Schema([field], new Map([["origin", "scale"]]));
  const t = new arrow.Table(schema, new arrow.RecordBatch(schema, numbers(1).batches[0].data));
  const { fields, metadata } = await execute(plan("{read: t}, {select: {weight: n, more: n + 1}}"), { tables: { t } })
    .schema;
  expect([...fields.map((column) => column.metadata.get("unit")), metadata.get("origin")]).toEqual([
    "kg",
    undefined,
    "scale",
  ]);
});

test("changing a result does not change the table", async () => {
  const tables = { t: numbers(1) };
  (await execute(plan("{read: t}"), { tables }).toTable()).batches[0].data.children[0].values[0] = 9;
  expect(await rows(execute(plan("{read: t}"), { tables }))).toEqual([[1]]);
});

test("an extension relation runs through the caller's implementation", async () => {
  const text =
    "format: 1\nplan: [{read: t}, {extension: {detail: {type_url: example/Repeat, value: Ag==}, columns: {n: i32}}}]";
  const relations = {
    "example/Repeat": {
      fields: (_: Uint8Array, [input]: any) => input,
      async *run([times]: Uint8Array, [input]: any) {
        for await (const batch of input) yield* Array(times).fill(batch);
      },
    },
  };
  const tables = { t: numbers(7) };
  expect(await rows(execute(readPlan(text, { relations }), { tables, relations }))).toEqual([[7], [7]]);
  await expect(execute(readPlan(text), { tables }).toTable()).rejects.toMatchObject({ code: "unsupported" });
});
