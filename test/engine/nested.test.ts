import { expect, test } from "vitest";
import type { Value } from "../../src/types/value.ts";
import { rowsOf, tableOf } from "../support/run.ts";

// biome-ignore format: a row a line
const t = tableOf(
  { id: "i32", l: "list?<i32?>", s: "nstruct?<a:i32?,b:list<nstruct<x:i32,y:string>>>", m: "map?<string,list<i32>>" },
  [
    [0, [1, null, 3, 4], [7, [[1, "p"], [2, "q"]]], [["a", [1, 2]], ["b", [3]]]],
    [1, [], [null, []], []],
    [2, null, null, null],
    [3, [1], [7, [[1, "p"]]], [["b", []]]],
  ],
  3,
);

const column = async (steps: string) => (await rowsOf(`- read: t\n${steps}`, { t })).map(([value]) => value);

// biome-ignore format: a case a line
test.each<[string, Value[]]>([
  ["l[0]", [1, null, null, 1]],
  ["l[-2]", [3, null, null, null]],
  ["l[4]", [null, null, null, null]],
  ["s.b[-1].y", ["q", null, null, "p"]],
  ["m['b'][0]", [3, null, null, null]],
  ["mask(l, items(slice(1, 3)))", [[null, 3], [], null, []]],
  ["mask(l, items(0, -1))", [[1, 4], [], null, [1, 1]]],
  ["mask(s, fields(0))", [7, null, null, 7]],
  ["mask(s, fields(0), singular => keep)", [[7], [null], null, [7]]],
  ["mask(s, fields(0, field(1, items(slice(0, 5), fields(1)))))", [[7, ["p", "q"]], [null, []], null, [7, ["p"]]]],
  ["mask(m, entries('a', items(slice(1, 2))))", [[["a", [2]]], [], null, []]],
  ["struct(id, list(l[0], id))", [[0, [1, 0]], [1, [null, 1]], [2, [null, 2]], [3, [1, 3]]]],
  ["map('k', l)['k']", [[1, null, 3, 4], [], null, [1]]],
  ["coalesce(l, list(id))", [[1, null, 3, 4], [], [2], [1]]],
  ["transform(l, x -> x + id)", [[1, null, 3, 4], [], null, [4]]],
  ["transform(s.b, p -> transform(l, x -> x * p.x))", [[[1, null, 3, 4], [2, null, 6, 8]], [], null, [[1]]]],
  ["case when id = 3 then transform(l, x -> 6 / (x - 3)) end", [null, null, null, [-3]]],
])("%s", async (expression, values) => {
  expect(await column(`- select:\n    v: "${expression}"`)).toEqual(values);
});

test("lists and structs sort part by part, a prefix first", async () => {
  expect(await column("- sort: l")).toEqual([1, 3, 0, 2]);
  expect(await column("- sort: s desc nulls first")).toEqual([2, 1, 0, 3]);
});

test("an empty list, a null list and a list of a null are different keys", async () => {
  const lists = [[], null, [null], [0], [-0], [], [Number.NaN], [Number.NaN], null];
  const u = tableOf(
    { l: "list?<fp64?>" },
    lists.map((list) => [list]),
    2,
  );
  const counts = await rowsOf("- read: u\n- aggregate: {by: [l], measures: {n: count()}}\n- sort: l", { u });
  expect(counts).toEqual([
    [[], 2n],
    [[0], 2n],
    [[Number.NaN], 2n],
    [[null], 1n],
    [null, 2n],
  ]);
});

test("an outer join pads nested columns with nulls", async () => {
  const steps = `
- read: t as a
- join: {right: t as b, type: left, condition: a.id + 3 = b.id}
- sort: a.id
- limit: 2
- select: [b.l, b.s, b.m, b.s.a]`;
  expect(await rowsOf(steps, { t })).toEqual([
    [[1], [7, [[1, "p"]]], [["b", []]], 7],
    [null, null, null, null],
  ]);
});
