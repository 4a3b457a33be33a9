import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.ts";
import type { Value } from "../../src/types/value.ts";
import { rowsOf, tableOf } from "../support/run.ts";

const measuring = (measure: string, type: string, values: Value[]) =>
  rowsOf(`  - read: t\n  - aggregate:\n      measures:\n        m: ${measure}`, {
    t: tableOf(
      { v: type },
      values.map((value) => [value]),
      2,
    ),
  });

test.each<[string, string, Value[], Value]>([
  ["sum(v)", "i64?", [2n ** 53n - 1n, 2n, null, 2n ** 62n, -(2n ** 62n)], 2n ** 53n + 1n],
  ["sum(v)", "i64?", [null], null],
  ["sum(v)", "i64", [1n, -1n], 0n],
  ["sum(v)", "decimal<38,0>", [10n ** 38n - 1n, 10n ** 38n - 1n, 1n - 10n ** 38n], 10n ** 38n - 1n],
  ["sum(v, overflow => SATURATE)", "i64", [2n ** 63n - 1n, 1n], 2n ** 63n - 1n],
  ["sum0(v)", "fp64", [], 0],
  ["avg(v)", "decimal<5,2>", [-100n, -101n], -101n],
  ["avg(v)", "decimal<38,0>", [10n ** 37n, 10n ** 37n + 2n], 10n ** 37n + 1n],
  ["avg(v)", "fp64?", [1, null, 2], 1.5],
  ["count(distinct v)", "string?", ["a", null, "b", "a"], 2n],
  ["count() filter (where v > 1)", "i32?", [1, 2, null, 3], 2n],
  ["min(v)", "fp64", [Number.NaN, 2, 1], 1],
  ["max(v)", "fp64", [1, Number.NaN, 2], Number.NaN],
  ["min(v)", "i64", [5n, 3n, 2n ** 60n, 4n], 3n],
  ["max(v)", "string?", ["\uffff", null, "\u{10000}", "a"], "\u{10000}"],
  ["bool_and(v)", "boolean?", [true, null, false], false],
  ["product(v)", "i32", [2 ** 30, 2 ** 30, 2 ** 30, 0], 0],
  ["product(v)", "i32", [], 1],
  ["variance(POPULATION, v)", "fp64", [1e9 + 1, 1e9 + 3], 1],
  ["std_dev(SAMPLE, v)", "fp64", [1], null],
  ["corr(v, -v)", "fp64", [1, 1, 3, 3], -1],
  ["median(EXACT, v)", "i32", [4, 1, 2, 3], 2],
  ["median(EXACT, v, rounding => CEILING)", "i32", [4, 1, 2, 3], 3],
  ["mode(v)", "i32", [3, 2, 3, 2, 1], 2],
  ["quantile(BOTH, EXACT, 4::i64, v order by v)", "fp64", [10, 0, 20], [0, 5, 10, 15, 20]],
  ["string_agg(distinct v, '-' order by v desc)", "string?", ["a", "c", null, "b", "c"], "c-b-a"],
  ["any_value(v)", "i32?", [null, 7, 8], 7],
  ["approx_count_distinct(v)", "i32?", [1, 1, null, 2], 2n],
])("%s over %s", async (measure, type, values, wanted) => {
  expect(await measuring(measure, type, values)).toEqual([[wanted]]);
});

test("a sum past its type is an error with a place", async () => {
  await expect(measuring("sum(v)", "i64", [2n ** 63n - 1n, 1n])).rejects.toMatchObject({
    code: "data",
    path: expect.stringContaining("plan.yaml"),
  });
});

test("grouping sets tell a null key from an absent one, and the empty set survives empty input", async () => {
  const plan = "  - read: t\n  - aggregate: {by: [k], sets: [[k], []], set_index: s, measures: {n: count()}}";
  expect(await rowsOf(plan, { t: tableOf({ k: "string?" }, [["a"], [null], ["a"]]) })).toEqual([
    ["a", 2n, 0],
    [null, 1n, 0],
    [null, 3n, 1],
  ]);
  expect(await rowsOf(plan, { t: tableOf({ k: "string?" }, []) })).toEqual([[null, 0n, 1]]);
});

test("every kind of state survives a spill", async () => {
  const rows = Array.from({ length: 12_000 }, (_, i) => [
    i % 5 ? `k${i % 2003}` : null,
    i % 3,
    BigInt(i) * 2n ** 40n,
    `v${i % 11}`,
  ]);
  const t = tableOf(
    { k: "string?", j: "i32", n: "i64", s: "string" },
    rows.filter(([k], i) => k || i < 50),
  );
  const plan = `
  - read: t
  - aggregate:
      by: [k, j]
      sets: [[k, j], [k]]
      measures:
        a: sum(n)
        b: avg(n)
        c: count(distinct s)
        d: max(s)
        e: string_agg(s, '')
        f: any_value(s)
  - extend: {l: char_length(e), g: f is null}
  - drop: [e, f]
  - sort: k, j`;
  const spilled = await rowsOf(plan, { t }, { memoryLimit: 300_000, batchSize: 200, host: nodeHost });
  expect(spilled).toEqual(await rowsOf(plan, { t }));
  await expect(rowsOf(plan, { t }, { memoryLimit: 300_000 })).rejects.toMatchObject({ code: "limit" });
});

test.each<[string, Value]>([
  ["sum", 36n],
  ["count", 6n],
  ["avg", 6n],
  ["max", 11n],
  ["approx_count_distinct", 5n],
])("%s in three phases equals the whole", async (name, wanted) => {
  const t = tableOf({ a: "i32", b: "i32", v: "i64?" }, [
    [0, 0, 1n],
    [0, 1, 3n],
    [0, 1, 3n],
    [1, 0, 8n],
    [1, 1, null],
    [2, 0, 10n],
    [2, 0, 11n],
  ]);
  const plan = `
  - read: t
  - aggregate: {by: [a, b], measures: {m: ${name}(v) phase initial_to_intermediate}}
  - aggregate: {by: [a], measures: {m: ${name}(m) phase intermediate_to_intermediate}}
  - aggregate: {measures: {m: ${name}(m) phase intermediate_to_result}}`;
  expect(await rowsOf(plan, { t })).toEqual([[wanted]]);
});
