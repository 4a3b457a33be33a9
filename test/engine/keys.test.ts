import fc from "fast-check";
import { expect, test } from "vitest";
import { findTuples, insertTuples, newTupleTable } from "../../src/engine/keys/tuple-table.ts";

const code = fc.oneof(fc.integer({ min: -5, max: 40 }), fc.integer(), fc.constant(-(2 ** 31)));

test("codes are numbered in order of first appearance, whether or not they begin by ascending", () => {
  const numbered = fc.property(fc.array(code), fc.array(code), fc.integer({ min: 1, max: 5 }), (first, rest, size) => {
    const codes = [...first.toSorted((a, b) => a - b), ...rest];
    const distinct = [...new Set(codes)];
    const table = newTupleTable(1);
    const ids = [];
    for (let at = 0; at < codes.length; at += size)
      ids.push(...insertTuples(table, [Int32Array.from(codes.slice(at, at + size))]));
    expect(ids).toEqual(codes.map((one) => distinct.indexOf(one)));
    const sought = [...codes, 7, 2 ** 30];
    expect([...findTuples(table, [Int32Array.from(sought)])]).toEqual(sought.map((one) => distinct.indexOf(one)));
  });
  fc.assert(numbered, { seed: 1, numRuns: 1000 });
});
