import fc from "fast-check";
import { expect, test } from "vitest";
import type { Constraint } from "../../../src/columns/table-source.ts";
import { parquet } from "../../../src/io/parquet/index.ts";
import { compareValues } from "../../../src/types/compare-values.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import type { Value } from "../../../src/types/value.ts";
import { arbitraryValue, batchOfRows, named, STORED_SCALARS } from "../../support/arbitrary-table.ts";
import { batchesOf, encodeFile, fileOf } from "../../support/files.ts";

function meets(value: Value, constraint: any): boolean {
  if (value === null || constraint.kind === "null") return value === null && constraint.kind === "null";
  if (constraint.kind === "not_null") return true;
  const order = compareValues(value, constraint.value);
  return { lt: order < 0, lte: order <= 0, gt: order > 0, gte: order >= 0, in: order === 0 }[constraint.kind as "in"];
}

async function isRead(type: any, values: Value[], constraint: object) {
  const table = { fields: named([type]), rows: values.map((value) => [value]) };
  const source = await parquet.open(fileOf(encodeFile(parquet, table, [batchOfRows(table)])));
  return (await batchesOf(source, { constraints: [{ column: 0, ...constraint } as Constraint] })).length > 0;
}

test("a row group is skipped only if no row meets the constraint, and always if its bounds show that", async () => {
  const cases = fc.constantFrom(...STORED_SCALARS).chain((type) =>
    fc.record({
      type: fc.constant(type),
      values: fc.array(arbitraryValue(type), { minLength: 1, maxLength: 4 }),
      kind: fc.constantFrom("lt", "lte", "gt", "gte", "in", "null", "not_null"),
      other: arbitraryValue({ ...type, nullable: false }),
      pick: fc.nat(6),
    }),
  );
  const sound = fc.asyncProperty(cases, async ({ type, values, kind, other, pick }) => {
    const value = values[pick] ?? other;
    const constraint = { kind, value, values: [value] };
    const wanted = values.some((row) => meets(row, constraint));
    const exact = kind !== "in" && !values.some(Number.isNaN) && !String(values).includes("\ufffd");
    if (wanted || exact) expect(await isRead(type, values, constraint)).toBe(wanted);
  });
  await fc.assert(sound, { seed: 1, numRuns: 600 });
});

test("NaN is not pruned away, though the bounds leave it out", async () => {
  expect(await isRead(parseType("fp64"), [1, Number.NaN], { kind: "gt", value: 5 })).toBe(true);
  expect(await isRead(parseType("fp64"), [1, 2], { kind: "gt", value: 5 })).toBe(false);
});

const fields = named([parseType("i32"), parseType("i32?"), parseType("i32")]);
const rows = Array.from({ length: 300_000 }, (_, i) => [i, i % 3 === 0 ? null : i % 50, i >> 3]);
const bytes = encodeFile(parquet, { fields }, [batchOfRows({ fields, rows })]);

test("skipped row groups are not read", async () => {
  const file = fileOf(bytes);
  const batches = await batchesOf(await parquet.open(file), {
    constraints: [{ column: 0, kind: "in", values: [-1, 299_999] }],
  });
  expect(batches.reduce((total, batch) => total + batch.length, 0)).toBe(300_000 - 2 * 131_072);
  expect(file.bytesRead).toBeLessThan(bytes.length / 5);
});

test("statistics cover all row groups", async () => {
  expect(await (await parquet.open(fileOf(bytes))).statistics([1, 2])).toEqual({
    rowCount: 300_000,
    columns: [
      { min: 0, max: 49, nullCount: 100_000, distinctCount: 50 },
      { min: 0, max: 37_499, nullCount: 0, distinctCount: 37_500 },
    ],
  });
});
