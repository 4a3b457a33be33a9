import { describe, expect, test } from "vitest";
import { explain } from "../../src/text/explain/explain.ts";
import { formatMermaid } from "../../src/text/explain/format-mermaid.ts";
import { formatTrees } from "../../src/text/explain/format-tree.ts";
import { readYaml } from "../../src/text/read.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { substrait } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const PLAN = `
format: 1
tables:
  pets: {name: string, age: i32}
plan:
  - read: pets
  - filter: age = scalar(oldest) and age > 1 + 1
    with: {oldest: [read: pets, aggregate: {measures: {most: max(age)}}]}
  - select: [name]
`;

const explained = (yaml: string) => explain(readYaml(yaml, {}).graph().trees);

describe("substrait explain", () => {
  const run = (...flags: string[]) => {
    const cwd = scratchFolder({ "plan.yaml": PLAN, "data/pets.csv": "name,age\nRex,3\nTom,7\nKit,1\n" });
    return substrait(["explain", "plan.yaml", ...flags], { cwd });
  };

  test("shows the plan as written, with schemas", async () => {
    expect(`\n${(await run()).stdout}`).toMatchInlineSnapshot(`
      "
      project
      │   → name: string
      └─ filter age = scalar(subquery1)
         │   and age > 1 + 1
         │   → name: string, age: i32
         ├─ subquery1 = aggregate most: max(age_1)
         │  │   → most: i32?
         │  └─ read pets
         │         → name_1: string, age_1: i32
         └─ read pets
                → name: string, age: i32
      "
    `);
  });

  test("--optimized needs no data for a plan that declares its tables", async () => {
    expect(`\n${(await run("--optimized", "--no-schemas")).stdout}`).toMatchInlineSnapshot(`
      "
      project
      └─ inner join age = most
         ├─ filter age > 2
         │  └─ read pets
         └─ filter most > 2
            └─ aggregate most: max(age_1)
               └─ read pets
      "
    `);
  });

  test("--analyze adds each operator's rows and time", async () => {
    const { stdout } = await run("--analyze", "--no-schemas", "--data", "data");
    expect(`\n${stdout.replace(/\d+\.\d ms/g, "T ms")}`).toMatchInlineSnapshot(`
      "
      project  [1 row, T ms]
      └─ inner join age = most  [1 row, T ms]
         ├─ filter age > 2  [1 row, T ms]
         │  └─ read pets  [1 row, T ms]
         └─ filter most > 2  [1 row, T ms]
            └─ aggregate most: max(age_1)  [1 row, T ms]
               └─ read pets  [3 rows, T ms]
      "
    `);
  });

  test("--format mermaid draws a flowchart", async () => {
    expect(`\n${(await run("--format", "mermaid", "--no-schemas")).stdout}`).toMatchInlineSnapshot(`
      "
      flowchart TD
        n0["<b>project</b>"]
        n1["<b>filter</b><br>age = scalar(subquery1)<br>and age #62; 1 + 1"]
        n2["<b>read</b><br>pets"]
        n3["<b>aggregate</b><br>most#58; max(age_1)"]
        n4["<b>read</b><br>pets"]
        n2 --> n1
        n4 --> n3
        n3 -. subquery1 .-> n1
        n1 --> n0
      "
    `);
  });

  test("--analyze without the data, and an unknown format, are errors", async () => {
    expect(await run("--analyze")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("pets") });
    expect(await run("--format", "dot")).toMatchObject({ status: 2, stdout: "" });
  });
});

test("a shared relation is explained once, before its uses", () => {
  const trees = explained(`
    format: 1
    tables: {t: {a: i32}}
    shared: {once: [read: t]}
    plan: [read: once, union_all: once]`);
  expect(trees.map(({ name, operator }) => [name, operator])).toEqual([
    ["shared1", "read"],
    [undefined, "union_all"],
  ]);
  expect(trees[1].inputs.map(({ uses }) => uses)).toEqual(["shared1", "shared1"]);
  expect(formatMermaid(trees, { schemas: false }).match(/n0 --> /g)).toHaveLength(2);
});

test("a plan's text stays text", () => {
  const name = JSON.stringify('"]\n<img src=x> `%%{init}`');
  const trees = explained(`{format: 1, tables: {${name}: {a: i32}}, plan: [read: {table: [${name}]}]}`);
  expect(formatTrees(trees, { schemas: false }).split("\n")).toHaveLength(2);
  expect(formatMermaid(trees, { schemas: false })).toMatch(
    /^flowchart TD\n {2}n0\["<b>read<\/b><br>[^"<>`%[\]\n]+"\]\n$/,
  );
});

test("every construct can be explained", () => {
  for (let seed = 0; seed < 150; seed++) {
    const text = formatTrees(explain(arbitraryGraph(seed).trees), { schemas: true });
    expect(text, `seed ${seed}`).not.toMatch(/undefined|\[object|column\d/);
  }
});
