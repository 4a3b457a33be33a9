import { describe, expect, test } from "vitest";
import { optimized } from "./printed.ts";

describe("through joins", () => {
  test("a bound crosses an equality", async () => {
    const plan = await optimized(`
      - read: sales
      - cross: items
      - filter: item = item_id and item_id < 10
      - select: [id, color]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join item = item_id
      ├─ filter item < 10
      │  └─ read sales (id, item)
      └─ filter item_id < 10
         └─ read items (item_id, color)
      "
    `);
  });

  test("an or gives up its common key, and a filter for each table", async () => {
    const plan = await optimized(`
      - read: sales
      - cross: items
      - filter: (item = item_id and color = 'red' and units > 5) or (item = item_id and color = 'blue' and units < 2)
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join item = item_id
      │   and ((color = 'red' and units > 5) or (color = 'blue' and units < 2))
      ├─ filter units > 5 or units < 2
      │  └─ read sales (id, item, units)
      └─ filter color in ('red', 'blue')
         └─ read items (item_id, color)
      "
    `);
  });

  test("an outer join is inner under a filter that rejects its nulls", async () => {
    const plan = await optimized(`
      - read: sales
      - join: {right: items, type: outer, condition: item = item_id}
      - filter: size > units
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join item = item_id
      │   and size > units
      ├─ read sales (id, item, units)
      └─ read items (item_id, size)
      "
    `);
  });

  test("but not under one that accepts them", async () => {
    const plan = await optimized(`
      - read: sales
      - join: {right: items, type: left, condition: item = item_id and size > 1}
      - filter: color is null and units > 1
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter color is null
      └─ left join item = item_id
         ├─ filter units > 1
         │  └─ read sales (id, item, units)
         └─ filter size > 1
            └─ read items (item_id, color, size)
      "
    `);
  });

  test("what can fail stays above the join that may guard it", async () => {
    const plan = await optimized(`
      - read: sales
      - cross: items
      - filter: item = item_id and 10 / size > 1
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter 10 / size > 1
      └─ inner join item = item_id
         ├─ read sales (id, item)
         └─ read items (item_id, size)
      "
    `);
  });
});

describe("through other operators", () => {
  test("an aggregate lets through filters on keys that all its sets have", async () => {
    const plan = await optimized(`
      - read: sales
      - aggregate: {by: [buyer, item], sets: [[buyer, item], [buyer]], measures: {n: count()}}
      - filter: buyer = 1 and item = 2 and n > 3`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter item_1 = 2
      │   and n > 3
      └─ aggregate by sets (buyer, item), (buyer)
         │   n: count()
         └─ filter buyer = 1
            └─ read sales (buyer, item)
      "
    `);
  });

  test("a window lets through filters on its partitions", async () => {
    const plan = await optimized(`
      - read: sales
      - select: [buyer, units, r: rank() over (partition by buyer order by day)]
      - filter: buyer = 1 and units > 0`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project r: rank
      └─ filter units > 0
         └─ window rank: rank() over (partition by buyer order by day)
            └─ filter buyer = 1
               └─ read sales (buyer, units, day)
      "
    `);
  });

  test("a limit lets nothing through", async () => {
    const plan = await optimized(`
      - read: items
      - limit: 5
      - filter: size = 1`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter size = 1
      └─ fetch 5
         └─ read items (item_id, color, size)
      "
    `);
  });
});
