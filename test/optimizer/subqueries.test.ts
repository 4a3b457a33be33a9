import { describe, expect, test } from "vitest";
import { rowsOf, tableOf } from "../support/run.ts";

const tables = {
  t: tableOf({ a: "i32?" }, [[2], [0], [null], [1]]),
  u: tableOf({ k: "i32?", v: "i32?" }, [
    [1, 10],
    [2, 20],
    [2, 20],
    [2, null],
    [null, 40],
  ]),
};

describe.each([false, true])("with optimize: %s", (optimize) => {
  /** The expression's value for a = 2, 0, null and 1, with `s` standing for the steps after a read of `u`. */
  const valuesOf = async (expr: string, steps: string) =>
    (
      await rowsOf(`- read: t\n- select: [x: "${expr}"]\n  with: {s: [read: u, ${steps}]}`, tables, { optimize })
    ).flat();

  test.each([
    ["exists(s)", "filter: k = a", [true, false, false, true]],
    ["unique(s)", "filter: k = a", [false, true, true, true]],
    ["unique(s)", "filter: k = a and v is null, union_all: [read: u, filter: v is null]", [true, true, true, true]],
    ["a in s", "select: [k]", [true, null, null, true]],
    ["a not in s", "filter: v > 99, select: [k]", [true, true, true, true]],
    ["10 in s", "filter: k = a, select: [v]", [null, false, false, true]],
    ["15 < any(s)", "filter: k = a, select: [v]", [true, false, false, false]],
    ["15 < all(s)", "filter: k = a, select: [v]", [null, true, true, false]],
    ["scalar(s)", "filter: k = a, aggregate: {measures: {n: count(v)}}", [2n, 0n, 0n, 1n]],
    ["scalar(s)", "filter: k >= a, limit: 1, select: [v]", [20, 10, null, 10]],
    ["scalar(s)", "filter: k is not distinct from a, aggregate: {measures: {m: max(v)}}", [20, null, 40, 10]],
  ])("%s over %s", async (expr, steps, expected) => {
    expect(await valuesOf(expr, steps)).toEqual(expected);
  });

  test.each([
    ["case when a <> 2 then scalar(s) end", "filter: k = a, select: [v]", [null, null, null, 10]],
    ["case when a > 5 then scalar(s) end", "select: [v]", [null, null, null, null]],
    ["case when a > 5 then scalar(s) end", "aggregate: {measures: {m: max(v / 0)}}", [null, null, null, null]],
    ["a = 0 or exists(s)", "filter: v / a = 40", [false, true, null, true]],
    ["coalesce(a, 7, scalar(s))", "select: [v]", [2, 0, 7, 1]],
    ["case a when 0 then 0::i64 else scalar(s) end", "aggregate: {measures: {n: count() / a}}", [2n, 0n, null, 5n]],
  ])("no error comes from the branch not taken in %s over %s", async (expr, steps, expected) => {
    expect(await valuesOf(expr, steps)).toEqual(expected);
  });

  test("nor from a conjunct that no row reaches", async () => {
    const plan = "- read: t\n- filter: a > 5 and a = scalar(s)\n  with: {s: [read: u, select: [x: v / 0]]}";
    expect(await rowsOf(plan, tables, { optimize })).toEqual([]);
  });

  test.each([
    ["scalar(s)", "filter: k = a, select: [v]", /more than one/],
    ["case when a = 1 then scalar(s) end", "select: [v]", /more than one/],
    ["exists(s)", "filter: v / a = 1", /division by zero/],
  ])("a row that does reach it fails %s over %s", async (expr, steps, message) => {
    await expect(valuesOf(expr, steps)).rejects.toThrow(message);
  });

  test("a limit and a virtual table take subqueries", async () => {
    const count = "with: {s: [read: u, filter: v = 20, aggregate: {measures: {n: count()}}]}";
    expect(await rowsOf(`- read: t\n- limit: {count: scalar(s)}\n  ${count}`, tables, { optimize })).toEqual([
      [2],
      [0],
    ]);
    const values = `- values: {columns: {n: i64?}, rows: [[5], [{expr: scalar(s)}]]}\n  ${count}`;
    expect(await rowsOf(values, tables, { optimize })).toEqual([[5n], [2n]]);
  });

  test("a lambda may hold a subquery, unless that depends on the items", async () => {
    const greatest = "aggregate: {measures: {m: max(k)}}";
    expect(await valuesOf("transform([1], x -> x + scalar(s))", `filter: k = a, ${greatest}`)).toEqual([
      [3],
      [null],
      [null],
      [2],
    ]);
    expect(await valuesOf("(x -> scalar(s))(a + 1)", `filter: k = x, ${greatest}`)).toEqual([null, 1, null, 2]);
    await expect(valuesOf("transform([1], x -> scalar(s))", `filter: k = x, ${greatest}`)).rejects.toMatchObject({
      code: "unsupported",
    });
  });
});
