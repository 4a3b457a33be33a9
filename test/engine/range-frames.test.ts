import { expect, test } from "vitest";
import type { Value } from "../../src/types/value.ts";
import { rowsOf, tableOf } from "../support/run.ts";

const SECOND = 1_000_000n;
const ONE = 10n ** 10n;

test.each<[string, string, Value[], number[]]>([
  ["i32?", "1.5", [1, 2, 3, null], [2, 3, 2, 1]],
  ["u64", "1", [0n, 2n ** 64n - 2n, 2n ** 64n - 1n], [1, 2, 2]],
  ["fp64", "1", [0, 1, Number.POSITIVE_INFINITY, Number.NaN, Number.NaN], [2, 2, 1, 2, 2]],
  ["decimal<38,10>", "1", [1n, 2n, ONE + 1n, ONE + 2n], [3, 4, 4, 3]],
  ["decimal<38,0>", "1", [0n, 10n ** 38n - 1n], [1, 1]],
  ["date", "interval '1' month", [0, 1, 31, 32], [3, 4, 4, 3]],
  ["time", "interval '1' minute", [0n, SECOND, 3600n * SECOND, 86_399n * SECOND], [2, 2, 1, 1]],
  ["interval_day<6>", "interval '1' second", [-SECOND, 0n, SECOND + 1n], [2, 2, 1]],
])("%s keys within %s of each row", async (type, offset, keys, counts) => {
  const t = tableOf(
    { k: type },
    keys.map((key) => [key]),
  );
  for (const order of ["asc", "desc"]) {
    const call = `count() over (order by k ${order} range between ${offset} preceding and ${offset} following)`;
    const rows = await rowsOf(`- read: t\n- extend:\n    n: ${call}\n- sort: k`, { t });
    expect(rows.map(([, count]) => Number(count))).toEqual(counts);
  }
});

test("an abort ends an aggregate that must go through every frame", async () => {
  const t = tableOf(
    { i: "i32" },
    Array.from({ length: 200_000 }, (_, i) => [i]),
  );
  const steps = "- read: t\n- select:\n    n: count(distinct i % 7) over (order by i)";
  await expect(rowsOf(steps, { t }, { signal: AbortSignal.timeout(500) })).rejects.toMatchObject({ code: "aborted" });
});
