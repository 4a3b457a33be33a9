import { describe, expect, test } from "vitest";
import * as builder from "../../src/builder/index.ts";
import { documentOf, type Plan } from "../../src/plan/plan.ts";
import { canonicalText } from "../../src/text/compare.ts";
import { errorOf, examplesIn, linesOf, page, read } from "../text/support.ts";

const { call, col, expr, lit, table, values } = builder;
const birds = table("birds", { name: "string", family: "string", grams: "i32" });
const one = values({}, [{}]);
const lines = (plan: Plan) => linesOf(documentOf(plan));

test.each(examplesIn(page("builder.md"), "ts"))("the example at line $line of builder.md", async ({ code, result }) => {
  const body = code.replace(/import (.*) from .*/, "const $1 = builder;");
  const plan = new Function("builder", `${body}\nreturn plan;`)(builder);
  expect(await lines(plan)).toEqual(result.trimEnd().split("\n"));
});

test("gives the plan that the same YAML does", () => {
  const built = birds
    .filter(
      col("grams").add(1).multiply(2).between(1, 2.5),
      col("name")
        .like("r%")
        .not()
        .or(col("family").in(["a"])),
    )
    .extend({ x: col("grams").subtract(col("grams").divide(2n)).cast("fp64") })
    .drop("family")
    .rename({ bird: "name" })
    .step({ top: { by: [col("x").desc({ nulls: "first" })], count: 1, with_ties: true }, hint: { alias: "a" } })
    .limit(5, 1);
  const written = read(`- read: {table: birds, columns: {name: string, family: string, grams: i32}}
- filter: (grams + 1) * 2 between 1 and 2.5 and (name not like 'r%' or family in ('a'))
- extend: {x: cast(grams - grams / 2::i64 as fp64)}
- drop: family
- rename: name as bird
- top: {by: x desc nulls first, count: 1, with_ties: true}
  hint: {alias: a}
- limit: {count: 5, offset: 1}`);
  expect(canonicalText(documentOf(built.build()).graph())).toBe(canonicalText(written.graph()));
});

test("a relation does not change, and may be used twice", async () => {
  const light = birds.filter("grams < 10");
  const pairs = light.as("a").join(light.as("b"), "a.grams < b.grams").select({ a: "a.name", b: "b.name" });
  expect(await lines(pairs.build())).toEqual(["a,b", "goldcrest,wren"]);
  const names = light.select("name");
  const others = birds.filter(col("name").in(names).not(), "grams < 20").select("name");
  expect(await lines(names.union(others, names).except(names).build())).toEqual(["name", "robin"]);
});

describe("mistakes", () => {
  test("a misspelt column gets a suggestion, and its step", () => {
    const error = errorOf(() => birds.filter(col("gram").gt(1)).build());
    expect(error).toMatchObject({ code: "invalid_plan", hint: expect.stringContaining('Did you mean "grams"?') });
    expect(error.message).toContain('filter("gram" > 1)');
  });

  test.each([
    ["undefined", () => col("a").eq(undefined as any), "usage"],
    ["a missing cell", () => values({ a: "i32" }, [{} as any]), "usage"],
    ["quotes around an inserted value", () => expr`name = '${"x"}'`, "usage"],
    ["code in a type", () => col("a").cast("i32) or (true"), "invalid_plan"],
    ["an unknown key", () => birds.step({ srot: "name" }).build(), "invalid_plan"],
    ["endless nesting", () => Array.from({ length: 5000 }).reduce((sum: any) => sum.add(1), col("a")), "limit"],
    ["endless doubling", () => Array.from({ length: 50 }).reduce((all: any) => all.unionAll(all), birds), "limit"],
  ])("%s", (_, work, code) => {
    expect(errorOf(work).code).toBe(code);
  });
});

test("text stays text", async () => {
  for (const text of ["x' or true or '", 'a"b', "null", "line\nbreak", "\\n"]) {
    const rows = values({ [text]: "string" }, [{ [text]: text }, { [text]: "other" }]);
    const found = rows.filter(col(text).eq(text), expr`${col(text)} = ${text}`).select(col(text));
    expect(await lines(found.build())).toEqual([text, text]);
  }
});

test.each([
  [lit(0.05), "0.05"],
  [lit(1e21), "1e+21"],
  [lit(Number.NaN), "NaN"],
  [lit(2n ** 70n), "1180591620717411303424"],
  [lit(new Date(Date.UTC(2024, 0, 31))), "2024-01-31T00:00:00Z"],
  [lit(new Date(1500)), "1970-01-01T00:00:01.5Z"],
  [lit("2024-01-31", "date"), "2024-01-31"],
  [lit(Uint8Array.of(1, 255)), "01ff"],
  [lit([1, null]), "[1, null]"],
  [lit([1n, 2n]), "[1, 2]"],
  [expr`1 -${-1}`, "2"],
  [expr`${lit(1).add(2)} * 3`, "9"],
])("%s is %s", async (x, expected) => {
  expect(await lines(one.select({ x }).build())).toEqual(["x", expected]);
});

test("a long chain made in a loop stays flat", async () => {
  let any = col("grams").eq(100);
  for (let grams = 101; grams < 3000; grams++) any = any.or(col("grams").eq(grams));
  expect(await lines(birds.filter(any).select("name").build())).toEqual(["name", "blackbird"]);
});

test("a user's function is found by its declaration", () => {
  const declaration = `urn: extension:org.example:birds
scalar_functions: [{name: wingspan, impls: [{args: [{value: i64}], return: fp64}]}]`;
  const relation = birds.select({ x: call("wingspan", col("grams")) });
  expect(errorOf(() => relation.build()).code).toBe("unsupported");
  const [{ output }] = documentOf(relation.build({ extensions: [{ declaration }] })).graph().trees;
  expect(output?.[0].type.kind).toBe("fp64");
});
