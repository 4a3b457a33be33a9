import { describe, expect, test } from "vitest";
import { visitExpr } from "../../src/plan/traverse-expr.ts";
import { exprsOf, visitAllRels } from "../../src/plan/traverse-rel.ts";
import { randomQuery } from "./generate/index.ts";
import { comparable, documentOf, runRows } from "./run-query.ts";
import { plainest, variantsOf } from "./variants.ts";

/** For a longer search: SEEDS=5000-50000 npx vitest run test/differential */
const [FIRST, END] = (process.env.SEEDS ?? "0-600").split("-").map(Number);
const SEEDS_PER_TEST = 100;
const range = (start: number, end: number, step = 1) =>
  Array.from({ length: Math.ceil((end - start) / step) }, (_, i) => start + i * step);

describe("random plans give the same rows however they are run", () => {
  test.each(range(FIRST, END, SEEDS_PER_TEST))("seeds from %i", async (start) => {
    for (const seed of range(start, Math.min(start + SEEDS_PER_TEST, END))) {
      const query = randomQuery(seed);
      const answer = (options) =>
        runRows(documentOf(query), options).then(
          ({ rows }) => comparable(rows, query.ordered),
          (cause) => Promise.reject(new Error(`seed ${seed} failed`, { cause })),
        );
      const expected = await answer(plainest(query));
      for (const [name, options] of Object.entries(variantsOf(query, seed))) {
        expect(await answer(options), `seed ${seed}, ${name}`).toEqual(expected);
      }
    }
  });
});

test("the plans use every join type, set operator and kind of subquery", () => {
  const used = new Set<string>();
  for (const seed of range(0, 600)) {
    visitAllRels(randomQuery(seed).root, (rel) => {
      used.add(rel.kind === "join" ? `${rel.type} join` : rel.kind === "set" ? `${rel.operator} set` : rel.kind);
      for (const expr of exprsOf(rel)) {
        visitExpr(expr, (node) => used.add(node.kind === "subquery" ? `${node.test.kind} subquery` : node.kind));
      }
    });
  }
  const count = (suffix: string) => [...used].filter((name) => name.endsWith(suffix)).length;
  expect([count(" join"), count(" set"), count(" subquery")]).toEqual([12, 8, 6]);
  expect([...used]).toEqual(expect.arrayContaining(["aggregate", "window", "expand", "top_n", "reference", "values"]));
});
