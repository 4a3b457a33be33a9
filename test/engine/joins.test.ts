import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { nodeHost } from "../../src/node/host.ts";
import { valueKey } from "../../src/types/compare-values.ts";
import { rowsOf, tableOf } from "../support/run.ts";

type Row = (number | null)[];
type Truth = boolean | null;

const bag = (rows: any[]) => rows.map(valueKey).sort();
const sides = (left: Row[], right: Row[]) => ({
  l: tableOf({ a: "i32?", b: "i32?" }, left),
  r: tableOf({ x: "i32?", y: "i32?" }, right),
});
const joinPlan = (type: string, condition: string) => `
  - read: l
  - join: {right: r, type: ${type}, condition: "${condition}"${type.endsWith("mark") ? ", mark: m" : ""}}`;

const sql = (test: (a: number, b: number) => boolean) => (a: number | null, b: number | null) =>
  a === null || b === null ? null : test(a, b);
const [equal, less] = [sql((a, b) => a === b), sql((a, b) => a < b)];
const and = (p: Truth, q: Truth) => (p === false || q === false ? false : p && q);
const CONDITIONS: Record<string, (l: Row, r: Row) => Truth> = {
  "a = x": ([a], [x]) => equal(a, x),
  "a is not distinct from x": ([a], [x]) => a === x,
  "a = x and b = y": ([a, b], [x, y]) => and(equal(a, x), equal(b, y)),
  "a = x and b < y": ([a, b], [x, y]) => and(equal(a, x), less(b, y)),
  "b < y": ([, b], [, y]) => less(b, y),
};

/** Each join type as the specification words it, over all pairs. */
function expected(type: string, left: Row[], right: Row[], holds: (l: Row, r: Row) => Truth): any[] | "error" {
  const none = [null, null];
  if (type.startsWith("right")) {
    const mirrored = expected(type.replace("right", "left"), right, left, (r, l) => holds(l, r));
    return mirrored === "error"
      ? mirrored
      : mirrored.map((row) => (row.length === 4 ? [...row.slice(2), ...row.slice(0, 2)] : row));
  }
  const partners = (l: Row) => right.filter((r) => holds(l, r));
  if (type === "left_single" && left.some((l) => partners(l).length > 1)) return "error";
  if (type === "left_semi" || type === "left_anti")
    return left.filter((l) => partners(l).length > 0 === (type === "left_semi"));
  if (type === "left_mark")
    return left.map((l) => [...l, partners(l).length > 0 || (right.some((r) => holds(l, r) === null) ? null : false)]);
  const rows = left.flatMap((l) =>
    (partners(l).length > 0 || type === "inner" ? partners(l) : [none]).map((r) => [...l, ...r]),
  );
  return type === "outer"
    ? [...rows, ...right.filter((r) => !left.some((l) => holds(l, r))).map((r) => [...none, ...r])]
    : rows;
}

const TYPES = [
  "inner",
  "outer",
  ...["left", "right"].flatMap((side) => ["", "_semi", "_anti", "_single", "_mark"].map((kind) => side + kind)),
];
const cell = fc.option(fc.oneof(fc.integer({ min: 0, max: 3 }), fc.constantFrom(-(2 ** 31), 2 ** 31 - 1)), { freq: 6 });
const rows = fc.array(fc.tuple(cell, cell), { maxLength: 7 });

describe.each(TYPES)("%s join", (type) => {
  test("gives the rows of its definition", async () => {
    const conditions = fc.constantFrom(...Object.keys(CONDITIONS));
    const property = fc.asyncProperty(
      rows,
      rows,
      conditions,
      fc.constantFrom(1, 3, 1024),
      async (left, right, condition, batchSize) => {
        const actual = rowsOf(joinPlan(type, condition), sides(left, right), { optimize: false, batchSize });
        const wanted = expected(type, left, right, CONDITIONS[condition]);
        if (wanted === "error") await expect(actual).rejects.toThrow("more than one row");
        else expect(bag(await actual)).toEqual(bag(wanted));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test("gives the same rows when it spills", async () => {
    const keys = (step: number) => Array.from({ length: 1000 }, (_, i) => [i * step, i % 7]);
    const tables = sides(keys(2), keys(3));
    const host = { ...nodeHost, createSpillFile: vi.fn(nodeHost.createSpillFile) };
    const spilled = await rowsOf(joinPlan(type, "a = x"), tables, { optimize: false, memoryLimit: 16_000, host });
    expect(host.createSpillFile.mock.calls.length).toBeGreaterThan(0);
    expect(bag(spilled)).toEqual(bag(await rowsOf(joinPlan(type, "a = x"), tables)));
  });
});

test("keys match across layouts: small and huge integers, zeros and NaN", async () => {
  const big = 2n ** 60n;
  const l = tableOf(
    { a: "i64", b: "fp64" },
    [
      [1n, -0],
      [big, Number.NaN],
      [big + 1n, 1.5],
      [2n ** 40n, 2],
    ],
    1,
  );
  const r = tableOf({ x: "i64", y: "fp64" }, [
    [big, Number.NaN],
    [1n, 0],
    [2n ** 40n, 2],
    [big + 1n, 2.5],
  ]);
  const found = await rowsOf(`${joinPlan("inner", "a = x and b = y")}\n  - select: [a]`, { l, r }, { optimize: false });
  expect(found).toEqual([[1n], [big], [2n ** 40n]]);
});

test("a join that cannot spill says so", async () => {
  const many = Array.from({ length: 3000 }, (_, i) => [i, i]);
  const run = rowsOf(joinPlan("inner", "b < y"), sides(many, many), {
    optimize: false,
    memoryLimit: 16_000,
    host: nodeHost,
  });
  await expect(run).rejects.toMatchObject({ code: "limit", path: expect.stringContaining("plan.yaml") });
});

test.each([1500, 3000])(
  "a filter on a subquery of %i rows keeps its input's order when the join spills",
  async (length) => {
    const left = Array.from({ length: 2000 }, (_, i) => [(i * 37) % 2000, i]);
    const tables = sides(
      left,
      Array.from({ length }, (_, i) => [2 * i, i]),
    );
    const plan = "  - read: l\n  - filter: a in keys\n    with: {keys: [read: r, select: [x]]}";
    const host = { ...nodeHost, createSpillFile: vi.fn(nodeHost.createSpillFile) };
    expect(await rowsOf(plan, tables, { memoryLimit: 30_000, host })).toEqual(left.filter(([a]) => a % 2 === 0));
    expect(host.createSpillFile).toHaveBeenCalled();
  },
);

test("a key that fails on a row which no pair reaches raises no error", async () => {
  const plan = joinPlan("right", "a = 6 / x");
  expect(await rowsOf(plan, sides([], [[0, 1]]), { optimize: false })).toEqual([[null, null, 0, 1]]);
  await expect(rowsOf(plan, sides([[1, 1]], [[0, 1]]), { optimize: false })).rejects.toMatchObject({ code: "data" });
});
