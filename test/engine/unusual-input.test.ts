import * as arrow from "apache-arrow";
import { expect, test } from "vitest";
import { vectorFromArrow } from "../../src/columns/arrow/from-arrow.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { execute, readPlan } from "../../src/node/index.ts";
import { simpleType } from "../../src/types/type.ts";

const rows = async (yaml: string, options: any) =>
  (await execute(readPlan(`format: 1\n${yaml}`), options).toTable())
    .toArray()
    .map((row) => Object.values(row.toJSON()));
const t = arrow.tableFromArrays({ n: Int32Array.of(1, 2, 3) });

test("some rows of an array of text hold only their own bytes", () => {
  const [data] = arrow.vectorFromArray(["ab", "c", null, "de", "f"], new arrow.Utf8()).data;
  const vector = vectorFromArrow(data, simpleType("string"), 1, 4);
  expect(valuesOf(vector, simpleType("string"))).toEqual(["c", null, "de"]);
  expect(vector).toHaveProperty("bytes.length", 3);
});

test("what lies under a null struct need not fit the declared type", async () => {
  const child = arrow.makeData({ type: new arrow.Int64(), length: 2, data: BigInt64Array.of(1n, 2n ** 40n) });
  const type = new arrow.Struct([new arrow.Field("v", child.type, true)]);
  const s = arrow.makeVector(
    arrow.makeData({ type, length: 2, nullCount: 1, nullBitmap: Uint8Array.of(1), children: [child] }),
  );
  const plan = 'tables: {t: {s: "nstruct?<v:i32?>"}}\nplan: [read: t, select: [s.v]]';
  expect(await rows(plan, { tables: { t: new arrow.Table({ s }) } })).toEqual([[1], [null]]);
});

test.each([0, 1])("an abort ends the wait for a source that stalls after %i batches", async (count) => {
  const controller = new AbortController();
  async function* stalling() {
    yield* t.batches.slice(0, count);
    setTimeout(() => controller.abort());
    await new Promise(() => {});
  }
  const result = rows("plan: [read: t]", { tables: { t: stalling() }, signal: controller.signal });
  await expect(result).rejects.toMatchObject({ code: "aborted" });
});

test.each([undefined, {}])("%s is not the text of a parameter", async (value) => {
  const result = rows("plan: [read: t, select: [$1::string]]", { tables: { t }, parameters: { 1: value } });
  await expect(result).rejects.toMatchObject({ code: "usage" });
});

test("without a sort key, all rows of a top-N tie", async () => {
  expect(await rows("plan: [read: t, top: {by: [], count: 1}]", { tables: { t } })).toEqual([[1]]);
  expect(await rows("plan: [read: t, top: {by: [], count: 1, with_ties: true}]", { tables: { t } })).toHaveLength(3);
});

test("small partitions of wide rows fit a memory limit", async () => {
  const texts = Array.from({ length: 20_000 }, (_, i) => String(i).padEnd(500));
  const wide = new arrow.Table({ s: arrow.vectorFromArray(texts, new arrow.Utf8()) });
  const plan = "plan: [read: t, extend: {n: row_number() over (partition by s)}, aggregate: {measures: {n: sum(n)}}]";
  expect(await rows(plan, { tables: { t: wide }, memoryLimit: 12 * 2 ** 20 })).toEqual([[20_000n]]);
});
