import { expect, test } from "vitest";
import { rowsOf, tableOf } from "../support/run.ts";

const column = (...values: (number | null)[]) =>
  tableOf(
    { v: "i32?" },
    values.map((value) => [value]),
  );
const tables = {
  p: column(null, null, 1, 1, 1, 2, 2, 3, 3, 4),
  s: column(null, 1, 1, 2, 5),
  t: column(null, 1, 1, 3, 6),
};

test.each([
  ["union", [1, 2, 3, 4, 5, 6, null]],
  ["except", [4]],
  ["except_all", [2, 3, 4]],
  ["minus_multiset", [2, 2, 3, 3, 4]],
  ["intersection_primary", [1, 2, 3, null]],
  ["intersect", [1, null]],
  ["intersect_all", [1, 1, null]],
])("%s of three inputs follows its duplicate rule, and nulls match", async (operator, wanted) => {
  const rows = await rowsOf(`  - read: p\n  - ${operator}: [s, t]\n  - sort: v`, tables);
  expect(rows.flat()).toEqual(wanted);
});

test("union_all keeps every row in order", async () => {
  expect((await rowsOf("  - read: s\n  - union_all: t", tables)).flat()).toEqual([null, 1, 1, 2, 5, null, 1, 1, 3, 6]);
});
