import { describe, expect, test } from "vitest";
import { optimized } from "./printed.ts";

describe("join order", () => {
  test("the selective side builds, and the largest table streams", async () => {
    const plan = await optimized(`
      - read: lands
      - cross: sales
      - cross: items
      - cross: buyers
      - filter: buyer = buyer_id and item = item_id and land = land_id and title = 'Peru'
      - select: [amount, color]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join item_id = item
      ├─ inner join buyer = buyer_id
      │  ├─ read sales (buyer, item, amount)
      │  └─ inner join land_id = land
      │     ├─ read buyers (buyer_id, land)
      │     └─ filter title = 'Peru'
      │        └─ read lands (land_id, title)
      └─ read items (item_id, color)
      "
    `);
  });

  test("a semi join goes to the table that it filters", async () => {
    const plan = await optimized(`
      - read: sales
      - join: {right: buyers, condition: buyer = buyer_id}
      - filter: land in near
        with: {near: [read: lands, filter: title = 'Peru', select: [land_id]]}
      - select: [amount]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join buyer = buyer_id
      ├─ read sales (buyer, amount)
      └─ left_semi join land = land_id
         ├─ read buyers (buyer_id, land)
         └─ filter title = 'Peru'
            └─ read lands (land_id, title)
      "
    `);
  });

  test("an outer join builds on its smaller side", async () => {
    const plan = await optimized(`
      - read: items
      - join: {right: sales, type: left, condition: item = item_id}
      - select: [color, amount]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      right join item = item_id
      ├─ read sales (item, amount)
      └─ read items (item_id, color)
      "
    `);
  });

  test("a subquery's join may build on the rows that it adds to, and then restores their order", async () => {
    const plan = await optimized(`
      - read: lands
      - select: [n: scalar(one)]
        with: {one: [read: sales, filter: id = land_id, select: [units]]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project n: units
      └─ sort place
         └─ right_single join id = land_id
            ├─ read sales (id, units)
            └─ window place: row_number() over (rows between unbounded preceding and current row)
               └─ read lands (land_id)
      "
    `);
  });

  test("an equality that may overflow is hashed by wrapping around", async () => {
    const plan = await optimized(`
      - read: items
      - cross: sales
      - filter: size < units and item_id + 1 = item
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter item_id + 1 = item
      └─ inner join add(item_id, 1, overflow => SILENT) = item
         │   and size < units
         ├─ read sales (id, item, units)
         └─ read items (item_id, size)
      "
    `);
  });

  test("another that can fail is a key only in place of a cross product, behind its guard", async () => {
    const plan = await optimized(`
      - read: items
      - cross: sales
      - filter: 1 / units = 0 and cast(note as i32) = item_id
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter 1 / units = 0
      └─ inner join case when 1 / units = 0 then cast(note as i32) end = item_id
         ├─ read sales (id, units, note)
         └─ read items (item_id)
      "
    `);
  });
});

describe("aggregating early", () => {
  test("the large side is summed by its key before the join", async () => {
    const plan = await optimized(`
      - read: sales
      - join: {right: buyers, condition: buyer = buyer_id}
      - aggregate: {by: [name], measures: {total: sum(amount * 2), n: count()}}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      aggregate by name
      │   total: sum(total_1)
      │   n: sum0(n_1)
      └─ inner join buyer = buyer_id
         ├─ aggregate by buyer
         │  │   total_1: sum(amount * 2)
         │  │   n_1: count()
         │  └─ read sales (buyer, amount)
         └─ read buyers (buyer_id, name)
      "
    `);
  });

  test("but not where the join drops most of it, or the rows that pad it count", async () => {
    const selective = await optimized(`
      - read: sales
      - join: {right: buyers, condition: buyer = buyer_id and land = 3}
      - aggregate: {by: [name], measures: {total: sum(amount)}}`);
    const padded = await optimized(`
      - read: buyers
      - join: {right: sales, type: left, condition: buyer = buyer_id}
      - aggregate: {by: [name], measures: {total: "sum(coalesce(amount, 1))"}}`);
    expect([selective, padded].map((plan) => plan.match(/aggregate/g)?.length)).toEqual([1, 1]);
  });
});
