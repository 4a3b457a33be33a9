import { describe, expect, test, vi } from "vitest";
import type { Value } from "../../src/types/value.ts";
import { rowsOf, tableOf } from "../support/run.ts";

const t = tableOf({ n: "i64?", s: "string?", l: "list?<i32?>" }, [
  [4n, "12", [1, null, 3]],
  [0n, "x", []],
  [null, null, null],
  [2n ** 53n, "12", [5]],
]);

describe.each([true, false])("with generateCode %s", (generateCode) => {
  test.each<[string, Value[]]>([
    ["n + 1", [5n, 1n, null, 2n ** 53n + 1n]],
    ["case when n <> 0 then 8 / n else -1 end", [2n, -1n, -1n, 0n]],
    ["n <> 0 and 8 / n > 1", [true, false, null, false]],
    ["n = 0 or 8 / n > 1", [true, true, null, false]],
    ["n > 1 or s is null", [true, false, true, true]],
    ["coalesce(n, 7, 1 / (n - n))", [4n, 0n, 7n, 2n ** 53n]],
    ["case s when '12' then cast(s as i32) end", [12, null, null, 12]],
    ["n in (4, 9007199254740993)", [true, false, null, false]],
    ["n in (4, null)", [true, null, null, null]],
    ["(n, s) in ((4, '12'), (0, null))", [true, null, null, false]],
    ["l[-1]", [3, null, null, 5]],
    ["[n, n + 1][1]", [5n, 1n, null, 2n ** 53n + 1n]],
    ["transform(l, x -> x + n)", [[5n, null, 7n], [], null, [2n ** 53n + 5n]]],
  ])("%s", async (expr, wanted) => {
    const rows = await rowsOf(`  - read: t\n  - select:\n      r: "${expr}"`, { t }, { generateCode, optimize: false });
    expect(rows.map(([value]) => value)).toEqual(wanted);
  });
});

test("a dictionary entry that no row reaches raises no error", async () => {
  const repetitive = tableOf(
    { s: "string?", keep: "boolean" },
    Array.from({ length: 99 }, (_, i) => [["1", "x", null][i % 3], i % 3 !== 1]),
  );
  const plan = "  - read: repetitive\n  - filter: keep\n  - aggregate: {measures: {total: sum(cast(s as i32))}}";
  expect(await rowsOf(plan, { repetitive })).toEqual([[33n]]);
});

test("a failing value names its place in the plan", async () => {
  await expect(rowsOf("  - read: t\n  - select: {r: 8 / n}", { t })).rejects.toMatchObject({
    code: "data",
    path: expect.stringMatching(/^plan.yaml:4:/),
  });
});

test("expand gives each row's duplicates together", async () => {
  const plan = "  - read: t\n  - limit: 2\n  - expand: {fields: {s: s, a: [1, 2, 3], b: [n, -n, null]}, index: i}";
  expect(await rowsOf(plan, { t })).toEqual([
    ["12", 1, 4n, 0],
    ["12", 2, -4n, 1],
    ["12", 3, null, 2],
    ["x", 1, 0n, 0],
    ["x", 2, 0n, 1],
    ["x", 3, null, 2],
  ]);
});

test("a shared relation is computed once", async () => {
  const counted = { ...t, scan: vi.fn(t.scan) };
  const plan =
    "format: 1\nshared:\n  both: [{read: counted}, {select: [n]}]\nplan:\n  - read: both\n  - union_all: both";
  expect(await rowsOf(plan, { counted })).toHaveLength(8);
  expect(counted.scan).toHaveBeenCalledOnce();
});
