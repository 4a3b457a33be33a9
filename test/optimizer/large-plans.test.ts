import { expect, test } from "vitest";
import { rowsOf, tableOf } from "../support/run.ts";

const tables = {
  t: tableOf({ a: "i32?", b: "i32?" }, [
    [1, 2],
    [2, 3],
    [3, 1],
  ]),
};

const times = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const read = (name: string) => ({ read: `t as ${name}` });
const firstColumn = async (...steps: object[]) =>
  (await rowsOf(`  ${JSON.stringify(steps)}`, tables)).map(([value]) => value).sort();

test("an or of 10,000 terms gives up its join key", async () => {
  const filter = times(10_000, (i) => `(a = c and b = ${i + 2})`).join(" or ");
  expect(await firstColumn(read("x"), { cross: [read("y"), { select: [{ c: "a" }] }] }, { filter })).toEqual([1, 2]);
});

test("a cross product of 100 tables is never formed", async () => {
  // Each table is linked only to one that is far from it.
  const linked = (i: number) => `t${(i * 37) % 100}`;
  const filter = times(99, (i) => `${linked(i)}.b = ${linked(i + 1)}.a`).join(" and ");
  const product = times(99, (i) => ({ cross: [read(`t${i + 1}`)] }));
  expect(await firstColumn(read("t0"), ...product, { filter })).toEqual([1, 2, 3]);
});

test("projects that each use a column twice are not merged into an exponential expression", async () => {
  const doublings = times(200, () => ({ select: [{ a: "a + a" }] }));
  const rows = await firstColumn(read("x"), { select: [{ a: "a::fp64" }] }, ...doublings, { filter: "a < 2e60" });
  expect(rows).toEqual([2 ** 200]);
});

test("subqueries nest 25 deep, each correlated with the outermost", async () => {
  const level = (depth: number): object[] => {
    const own = depth > 0 ? `x${depth}.a + 1 = x0.a` : "true";
    if (depth === 25) return [read(`x${depth}`), { filter: own }];
    return [read(`x${depth}`), { filter: `${own} and exists(s${depth})`, with: { [`s${depth}`]: level(depth + 1) } }];
  };
  expect(await firstColumn(...level(0))).toEqual([2, 3]);
});

test("too many different windows are refused", async () => {
  const select = times(201, (i) => ({ [`w${i}`]: `rank() over (order by a + ${i})` }));
  await expect(firstColumn(read("x"), { select })).rejects.toMatchObject({ code: "limit" });
});
