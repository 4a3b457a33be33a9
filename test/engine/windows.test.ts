import { DuckDBInstance } from "@duckdb/node-api";
import { beforeAll, expect, test } from "vitest";
import { rowsOf, tableOf } from "../support/run.ts";

const rows = Array.from({ length: 400 }, (_, i) => [
  i,
  i % 37 === 0 ? null : i % 3,
  i % 11 === 0 ? null : (i * 31) % 50,
  i % 7 === 0 ? null : (i * 17) % 23,
]);
const t = tableOf({ id: "i32", p: "i32?", k: "i32?", v: "i32?" }, rows);
const duckdb = await (await DuckDBInstance.create()).connect();

beforeAll(() =>
  duckdb.run(`create table t as from (values ${rows.map((row) => `(${row.map(String)})`)}) t(id, p, k, v)`),
);

test.each([
  "row_number() over (partition by p order by k, id)",
  "rank() over (partition by p order by k desc nulls first)",
  "dense_rank() over (order by k)",
  "percent_rank() over (partition by p order by k)",
  "cume_dist() over (partition by p order by k)",
  "ntile(7) over (partition by p order by id)",
  "lag(v, 2, id) over (partition by p order by id)",
  "lead(v) over (partition by p order by id)",
  "first_value(v) over (partition by p order by id rows between 2 following and 3 following)",
  "last_value(v) over (partition by p order by id rows between 5 preceding and 1 preceding)",
  "nth_value(v, 3) over (partition by p order by id rows between unbounded preceding and current row)",
  "sum(v) over (partition by p)",
  "sum(v) over (partition by p order by k range between unbounded preceding and current row)",
  "sum(v) over (order by id rows between 90 preceding and 33 following)",
  "count(v) over (order by id rows between 1 preceding and 2 preceding)",
  "max(v) over (order by id rows between id % 40 preceding and current row)",
  "count(distinct v) over (partition by p order by id rows between 30 preceding and current row)",
  "sum(v) over (partition by p order by k range between 3 preceding and 2 following)",
  "min(v) over (partition by p order by k desc nulls last range between 4 preceding and 1 preceding)",
  "any_value(v) over (order by id rows between 70 preceding and 70 following)",
])("%s agrees with DuckDB", async (call) => {
  const numbers = (result: unknown[][]) => result.map(([value]) => (value === null ? null : Number(value)));
  const wanted = (await duckdb.runAndReadAll(`select ${call} from t order by id`)).getRows();
  const actual = await rowsOf(
    `  - read: t\n  - extend:\n      w: ${call}\n  - sort: id\n  - select: [w]`,
    { t },
    { batchSize: 64 },
  );
  expect(numbers(actual)).toEqual(numbers(wanted));
});

test("a partition is never cut where a block ends", async () => {
  const big = tableOf(
    { p: "i32" },
    Array.from({ length: 60_000 }, (_, i) => [i % 6]),
  );
  const plan = "  - read: big\n  - extend: {n: count() over (partition by p)}\n  - aggregate: {by: [n]}";
  expect(await rowsOf(plan, { big }, { batchSize: 999 })).toEqual([[10_000n]]);
});
