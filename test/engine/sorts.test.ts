import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.ts";
import { compareValues } from "../../src/types/compare-values.ts";
import type { Value } from "../../src/types/value.ts";
import { rowsOf, tableOf } from "../support/run.ts";

const KEYS: [string, fc.Arbitrary<Value>][] = [
  ["i32", fc.oneof(fc.integer(), fc.nat(3))],
  ["i64", fc.oneof(fc.bigIntN(3), fc.bigIntN(50))],
  ["decimal<38,0>", fc.oneof(fc.bigIntN(3), fc.bigIntN(120))],
  ["fp64", fc.oneof(fc.double(), fc.constantFrom(0, -0, Number.NaN))],
  ["string", fc.oneof(fc.fullUnicodeString({ maxLength: 2 }), fc.constantFrom("", "a", "\uffff", "\u{10000}"))],
  ["list<i32>", fc.array(fc.nat(2), { maxLength: 2 })],
];

function comparator(descending: boolean, nullsFirst: boolean) {
  return ([a]: Value[], [b]: Value[]) =>
    a === null || b === null
      ? (nullsFirst ? -1 : 1) * compareValues(a, b)
      : (descending ? -1 : 1) * compareValues(a, b);
}

test.each(KEYS)("%s keys sort stably in every direction", async (type, key) => {
  const property = fc.asyncProperty(
    fc.array(fc.option(key), { maxLength: 30 }),
    fc.boolean(),
    fc.boolean(),
    async (keys, descending, nullsFirst) => {
      const rows = keys.map((value, i) => [value, i]);
      const t = tableOf({ k: type.replace(/^\w+/, "$&?"), i: "i32" }, rows);
      const order = `k ${descending ? "desc" : "asc"} nulls ${nullsFirst ? "first" : "last"}`;
      expect(await rowsOf(`  - read: t\n  - sort: ${order}`, { t })).toEqual(
        rows.toSorted(comparator(descending, nullsFirst)),
      );
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

const many = Array.from({ length: 40_000 }, (_, i) => [(i * 7919) % 1013, i, `row ${i}`]);
const t = tableOf({ k: "i32", i: "i32", s: "string" }, many);
const sorted = many.toSorted(comparator(false, false));

test("runs on disk merge to the same stable order, in more than one pass", async () => {
  const rows = await rowsOf("  - read: t\n  - sort: k", { t }, { memoryLimit: 30_000, batchSize: 256, host: nodeHost });
  expect(rows.map((row) => row.join())).toEqual(sorted.map((row) => row.join()));
});

test("top-N keeps the earliest of equal rows, and with ties all of them", async () => {
  expect(await rowsOf("  - read: t\n  - top: {by: k, offset: 30, count: 20}", { t }, { batchSize: 500 })).toEqual(
    sorted.slice(30, 50),
  );
  const tied = await rowsOf(
    "  - read: t\n  - top: {by: k, offset: 30, count: 20, with_ties: true}",
    { t },
    { batchSize: 500 },
  );
  expect(tied).toEqual(sorted.filter(([k]) => k === 0 || k === 1).slice(30));
});

test("a fetch counts rows across chunks, and refuses a negative count", async () => {
  expect(await rowsOf("  - read: t\n  - limit: {offset: 5, count: 4}", { t }, { batchSize: 3 })).toEqual(
    many.slice(5, 9),
  );
  await expect(rowsOf("  - read: t\n  - limit: {count: 1 - 2}", { t })).rejects.toThrow("negative count");
});
