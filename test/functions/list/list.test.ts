import { expect, test } from "vitest";
import { listFunctions } from "../../../src/functions/list/index.ts";
import { bind, column } from "../../support/call-function.ts";

test.each([
  ["ASC_NULLS_FIRST", [null, -1, 2, Number.NaN]],
  ["ASC_NULLS_LAST", [-1, 2, Number.NaN, null]],
  ["DESC_NULLS_FIRST", [null, Number.NaN, 2, -1]],
  ["DESC_NULLS_LAST", [Number.NaN, 2, -1, null]],
])("sort %s", (direction, sorted) => {
  expect(bind("sort", [column("list<fp64?>")], { direction }).apply([2, null, Number.NaN, -1])).toEqual(sorted);
});

test("cardinality counts nulls, by row and by batch", () => {
  const { apply, batch } = bind("cardinality", [column("list?<i32?>")]);
  expect(apply([null, 1])).toBe(2n);
  expect(batch([[[null, 1]], [null], [[]]])).toEqual([2n, null, 0n]);
});

test("index_in counts from 0, and finds NaN unless told not to", () => {
  const args = [column("fp64"), column("list<fp64?>")];
  const haystack = [null, 0, Number.NaN, 0];
  expect([-0, Number.NaN, 7].map((needle) => bind("index_in", args).apply(needle, haystack))).toEqual([1n, 2n, null]);
  expect(bind("index_in", args, { nan_equality: "NAN_IS_NOT_NAN" }).apply(Number.NaN, haystack)).toBeNull();
});

test.each([
  [[], false, true, []],
  [[true, null], true, null, [0]],
  [[null, false], null, false, []],
  [[false, true], true, false, [1]],
])("a predicate that gives %j", (results, any, all, kept) => {
  const list = results.map((_, i) => i);
  const apply = (name) => listFunctions[name]({} as any).apply(list, results);
  expect(["any_match", "all_match", "filter", "transform"].map(apply)).toEqual([any, all, kept, results]);
});
