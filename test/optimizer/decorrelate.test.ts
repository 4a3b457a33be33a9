import { describe, expect, test } from "vitest";
import { optimized } from "./printed.ts";

describe("pulling predicates up", () => {
  test("exists and not exists become semi and anti joins that build on the smaller side", async () => {
    const plan = await optimized(`
      - read: buyers
      - filter: exists(bought) and not exists(returned)
        with:
          bought: [read: sales, filter: buyer = buyer_id and item <> land]
          returned: [read: sales, filter: buyer = buyer_id and units < 0]
      - select: [name]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      right_anti join buyer_1 = buyer_id
      ├─ filter units < 0
      │  └─ read sales (buyer_1, units)
      └─ right_semi join buyer = buyer_id
         │   and item <> land
         ├─ read sales (buyer, item)
         └─ read buyers (buyer_id, land, name)
      "
    `);
  });

  test("not in stays a mark join, for the sake of nulls", async () => {
    const plan = await optimized(`
      - read: sales
      - filter: item not in big
        with: {big: [read: items, select: [size]]}
      - select: [id]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      filter not found
      └─ left_mark join item = size
         │   as found
         ├─ read sales (id, item)
         └─ read items (size)
      "
    `);
  });

  test("a count of no rows is 0", async () => {
    const plan = await optimized(`
      - read: lands
      - select: [title, n: scalar(count)]
        with: {count: [read: buyers, filter: land = land_id, aggregate: {measures: {n: count()}}]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project n: coalesce(n_1, 0)
      └─ left join land = land_id
         ├─ read lands (land_id, title)
         └─ aggregate by land
            │   n_1: count()
            └─ read buyers (land)
      "
    `);
  });

  test("a comparison with an aggregate is an inner join", async () => {
    const plan = await optimized(`
      - read: buyers
      - filter: score = scalar(best)
        with: {best: [read: buyers as b, filter: b.land = buyers.land, aggregate: {measures: {m: max(b.score)}}]}
      - select: [name]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      inner join score = m
      │   and land_1 = land
      ├─ read buyers (land, name, score)
      └─ aggregate by land_1
         │   m: max(score_1)
         └─ read buyers (land_1, score_1)
      "
    `);
  });
});

describe("through the domain", () => {
  test("an aggregate under an inequality", async () => {
    const plan = await optimized(`
      - read: lands
      - select: [n: scalar(count)]
        with: {count: [read: buyers, filter: land < land_id, aggregate: {measures: {n: count()}}]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      shared1 = aggregate by land_id_1
      └─ read lands (land_id_1)

      project n_1: n
      └─ inner join land_id is not distinct from land_id_2
         ├─ read lands (land_id)
         └─ aggregate by land_id_2
            │   n: count() filter (where real)
            └─ union_all
               ├─ project real: true
               │  └─ inner join land < land_id_2
               │     ├─ read buyers (land)
               │     └─ reference shared1
               └─ project value: land_id_3
                  │   value_1: false
                  └─ reference shared1
      "
    `);
  });

  test("a limit becomes a row number", async () => {
    const plan = await optimized(`
      - read: lands
      - select: [best: scalar(best)]
        with: {best: [read: buyers, filter: land = land_id, sort: score desc, limit: 1, select: [name]]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project best: name
      └─ left join land_id is not distinct from land_id_1
         ├─ read lands (land_id)
         └─ filter place <= 1
            └─ window place: row_number() over (partition by land_id_1 order by score desc rows between unbounded preceding and current row)
               └─ inner join land = land_id_1
                  ├─ read buyers (land, name, score)
                  └─ aggregate by land_id_1
                     └─ read lands (land_id_1)
      "
    `);
  });

  test("what can fail sees only the rows that are asked about", async () => {
    const plan = await optimized(`
      - read: lands
      - filter: exists(rich)
        with: {rich: [read: buyers, filter: land = land_id and 100 / buyer_id > 1]}
      - select: [title]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      right_semi join land_id is not distinct from land_id_1
      ├─ filter 100 / buyer_id > 1
      │  └─ inner join land = land_id_1
      │     ├─ read buyers (buyer_id, land)
      │     └─ aggregate by land_id_1
      │        └─ read lands (land_id_1)
      └─ read lands (land_id, title)
      "
    `);
  });
});

describe("what stays lateral", () => {
  test("a limit that depends on the row", async () => {
    const plan = await optimized(`
      - read: lands
      - join: {right: [read: items, limit: {count: land_id}], lateral: true, condition: "true"}
      - select: [color]`);
    expect(plan).toMatchInlineSnapshot(`
      "
      lateral inner join
      ├─ read lands (land_id)
      └─ fetch land_id
         └─ read items (color)
      "
    `);
  });

  test("a float whose sign of zero shows", async () => {
    const plan = await optimized(`
      - read: buyers
      - select: [t: scalar(text)]
        with: {text: [read: lands, aggregate: {measures: {t: "max(concat(title, cast(score as string)))"}}]}`);
    expect(plan).toMatchInlineSnapshot(`
      "
      project t_1: t
      └─ lateral inner join
         ├─ read buyers (score)
         └─ aggregate t: max(concat(title, cast(score as string)))
            └─ read lands (title)
      "
    `);
  });
});
