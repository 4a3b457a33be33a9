import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { graphToSql } from "../../src/api/write-sql.ts";
import { readYaml } from "../../src/text/read.ts";
import { AWKWARD } from "./relations.ts";

const sqlOf = (dialect: string, yaml: string) => graphToSql(readYaml(yaml).graph(), { dialect });
const selecting = (expr: string) =>
  JSON.stringify({
    format: 1,
    tables: { t: { i: "i64", x: "fp64", s: "string", l: "list<i32>", ns: "precision_timestamp<9>", id: "uuid" } },
    plan: [{ read: "t" }, { select: [{ result: expr }] }],
  });

test("the manual shows the SQL that its plan gives", () => {
  const manual = readFileSync(new URL("../../docs/sql.md", import.meta.url), "utf8");
  const [plan, sql] = ["yaml", "sql"].map((language) => manual.split(`\`\`\`${language}\n`)[1].split("```")[0]);
  expect(sqlOf("duckdb", plan)).toBe(sql);
});

test.each([
  ["spark", "add(i, i, overflow => SATURATE)", "add with overflow = SATURATE in Spark SQL"],
  ["duckdb", "add(x, x, rounding => FLOOR)", "add with rounding = FLOOR in DuckDB's SQL"],
  ["spark", "id", "the type uuid in Spark SQL"],
  ["duckdb", "ns", "the type precision_timestamp<9> in DuckDB's SQL"],
  ["spark", "x::string", "a cast from fp64 to string in Spark SQL"],
  ["duckdb", "l < l", "comparing values of type list<i32> in DuckDB's SQL"],
  ["spark", "swapcase(s)", "the function swapcase in Spark SQL"],
  ["spark", "regexp_like(s, '\\w+')", "the regular expression"],
  ["spark", "count(distinct s) over ()", "count of distinct values over a window in Spark SQL"],
])("%s refuses %s by name", (dialect, expr, reason) => {
  expect(() => sqlOf(dialect, selecting(expr))).toThrow(
    expect.objectContaining({ code: "unsupported", reason: expect.stringContaining(reason) }),
  );
});

test("the current date is that of the run, not of the conversion", () => {
  expect(sqlOf("spark", selecting("current_date()"))).toContain("CAST(now() AS DATE)");
});

test("no text reaches Spark's substitution of variables", () => {
  const variable = ["$", "{env:HOME}"].join("");
  expect(sqlOf("spark", selecting(`'${variable}'`))).toContain("'$\\u007benv:HOME}'");
  expect(() => graphToSql(AWKWARD.document.graph(), { dialect: "spark" })).toThrow(/unsupported: the name/);
});

test("SQL that would grow exponentially is refused", () => {
  const nested = Array.from({ length: 40 }).reduce((inner) => `upper(${inner})`, "s") as string;
  expect(() => sqlOf("spark", selecting(nested))).toThrow(expect.objectContaining({ code: "limit" }));
});

test("a plan without types asks for its data", () => {
  const plan = { format: 1, tables: { t: { a: "unknown?" } }, plan: [{ read: "t" }] };
  expect(() => sqlOf("duckdb", JSON.stringify(plan))).toThrow(/--data/);
});
