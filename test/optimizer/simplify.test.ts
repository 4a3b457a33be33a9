import { describe, expect, test } from "vitest";
import { optimized } from "./printed.ts";

describe("expressions", () => {
  test("constants are folded, unless they fail", async () => {
    const plan = await optimized(`
      - read: items
      - select: [a: size + 2 * 3, b: case when size < 0 then 1 / 0 when 1 = 2 then 5 else 7 end]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project a: size + 6
      │   b: case when size < 0 then 1 / 0 else 7 end
      └─ read items (size)
      "
    `);
  });

  test("a cast moves from the column to the literal, rounding the right way", async () => {
    const plan = await optimized(`
      - read: sales
      - filter:
          - cast(day as precision_timestamp<6>) < timestamp '2020-01-01 12:00:00'
          - amount >= 1.005
          - cast(units as i64) = 7::i64
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter day <= date '2020-01-01'
      │   and amount > 1.00
      │   and units = 7
      └─ read sales (id, amount, units, day)
      "
    `);
  });

  test("a cast stays where the literal is out of the column's range", async () => {
    const plan = await optimized(`
      - read: sales
      - filter: cast(units as i64) < 5000000000
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter units < 5000000000
      └─ read sales (id, units)
      "
    `);
  });

  test("between is two comparisons, and equalities gather in a list", async () => {
    const plan = await optimized(`
      - read: items
      - filter: size between 1 and 9 and (color = 'red' or color = 'blue' or color in ('grey', 'pink'))
      - select: [item_id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter size >= 1
      │   and size <= 9
      │   and color in ('red', 'blue', 'grey', 'pink')
      └─ read items (item_id, color, size)
      "
    `);
  });

  test("cheap tests come first, and those that can fail last", async () => {
    const plan = await optimized(`
      - read: items
      - filter: size <> 0 and 10 / size > 1 and color like '%e%' and item_id = 5
      - select: [item_id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter item_id = 5
      │   and color like '%e%'
      │   and size <> 0
      │   and 10 / size > 1
      └─ read items (item_id, color, size)
      "
    `);
  });
});

describe("relations", () => {
  test("projects merge unless that repeats work, and unused columns are not read", async () => {
    const plan = await optimized(`
      - read: sales
      - extend: {a: units + 1, unused: upper(note)}
      - extend: {b: a * 2}
      - select: [c: b * b]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project c: b * b
      └─ project b: (units + 1) * 2
         └─ read sales (units)
      "
    `);
  });

  test("a sort and a limit make a top-N below the project between them", async () => {
    const plan = await optimized(`
      - read: items
      - sort: size
      - select: [name: upper(color)]
      - limit: 3`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project name: upper(color)
      └─ top_n 3 by size
         └─ read items (color, size)
      "
    `);
  });

  test("a union loses the inputs that a filter rules out", async () => {
    const plan = await optimized(`
      - read: items
      - select: [kind: "'i'", key: item_id]
      - union_all: [read: lands, select: [kind: "'l'", key: land_id]]
      - filter: kind = 'l' and key < 5`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project kind: 'l'
      │   key: land_id
      └─ filter land_id < 5
         └─ read lands (land_id)
      "
    `);
  });

  test("copies of an aggregate are computed once", async () => {
    const plan = await optimized(
      `
      - read: totals
      - filter: total = scalar(most)
        with: {most: [read: totals, aggregate: {measures: {most: max(total)}}]}`,
      `relations: {totals: [read: sales, aggregate: {by: [buyer], measures: {total: sum(amount)}}]}`,
    );
    expect(plan).toMatchInlineSnapshot(`
      "
      shared1 = aggregate by buyer
      │   total: sum(amount)
      └─ read sales (buyer, amount)

      inner join total = most
      ├─ reference shared1
      └─ aggregate most: max(total_1)
         └─ reference shared1
      "
    `);
  });

  test("copies that differ in a literal are not", async () => {
    const plan = await optimized(`
      - read: sales
      - aggregate: {measures: {a: count() filter (where units = 1)}}
      - cross: [read: sales, aggregate: {measures: {b: count() filter (where units = 2)}}]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join
      ├─ aggregate a: count() filter (where units = 1)
      │  └─ read sales (units)
      └─ aggregate b: count() filter (where units_1 = 2)
         └─ read sales (units_1)
      "
    `);
  });

  test("a shared relation keeps the columns that any use needs", async () => {
    const plan = await optimized(
      `
      - read: small
      - select: [size]
      - union_all: [read: small, select: [item_id]]`,
      `shared: {small: [read: items, filter: size < 3]}`,
    );
    expect(plan).toMatchInlineSnapshot(`
      "
      shared1 = filter size < 3
      └─ read items (item_id, size)

      union_all
      ├─ reference shared1
      └─ reference shared1
      "
    `);
  });
});
