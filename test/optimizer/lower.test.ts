import { describe, expect, test } from "vitest";
import { lowered } from "./printed.ts";

describe("subqueries", () => {
  test("a correlated one is a lateral join, and an uncorrelated one a plain join", () => {
    const plan = lowered(`
      - read: lands
      - select: [n: scalar(count), any: exists(all)]
        with:
          count: [read: buyers, filter: land = land_id, aggregate: {measures: {n: count()}}]
          all: [read: items]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project n_1: n
      │   any: found
      └─ left_mark join as found
         ├─ lateral left_single join
         │  ├─ read lands (land_id, title)
         │  └─ aggregate n: count()
         │     └─ filter land = land_id
         │        └─ read buyers (buyer_id, land, name, score)
         └─ read items (item_id, color, size)
      "
    `);
  });

  test("all is the absence of a counterexample", () => {
    const plan = lowered(`
      - read: lands
      - filter: land_id > all(sizes)
        with: {sizes: [read: items, select: [size]]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter not found
      └─ left_mark join not land_id > size
         │   as found
         ├─ read lands (land_id, title)
         └─ read items (item_id, color, size)
      "
    `);
  });

  test("one that can fail runs only where its branch is taken", () => {
    const plan = lowered(`
      - read: lands
      - select: [share: case when land_id <> 0 then scalar(part) end]
        with: {part: [read: items, aggregate: {measures: {m: max(size / land_id)}}]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project share: case when land_id <> 0 then m end
      └─ lateral left_single join
         ├─ project taken: (land_id <> 0) is true
         │  └─ read lands (land_id, title)
         └─ lateral inner join
            ├─ filter taken
            │  └─ values ()
            └─ aggregate m: max(size / land_id)
               └─ read items (item_id, color, size)
      "
    `);
  });

  test("one in an outer join's condition is run for each pair", () => {
    const plan = lowered(`
      - read: lands
      - join: {right: buyers, type: left, condition: exists(sold)}
        with: {sold: [read: sales, filter: buyer = buyer_id and item = land_id]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      lateral left join found
      ├─ read lands (land_id, title)
      └─ lateral left_mark join as found
         ├─ read buyers (buyer_id, land, name, score)
         └─ filter buyer = buyer_id
            │   and item = land_id
            └─ read sales (id, buyer, item, amount, units, day, note)
      "
    `);
  });
});

describe("other constructs", () => {
  test("window calls are grouped by partition and order", () => {
    const plan = lowered(`
      - read: items
      - select:
          - a: rank() over (order by size)
          - b: count() over (partition by color)
          - c: dense_rank() over (order by size)`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project a: rank
      │   b: count
      │   c: dense_rank
      └─ window count: count() over (partition by color)
         └─ window rank: rank() over (order by size)
            │   dense_rank: dense_rank() over (order by size)
            └─ read items (item_id, color, size)
      "
    `);
  });

  test("a key that can fail takes in its guard", () => {
    const plan = lowered(`
      - read: lands
      - join: {right: items, type: left, condition: size <> 0 and land_id = 60 / size}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      left join land_id = case when (size <> 0) is not false then 60 / size end
      │   and size <> 0
      ├─ read lands (land_id, title)
      └─ read items (item_id, color, size)
      "
    `);
  });
});
