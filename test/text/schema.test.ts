import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { PLAN_FILE } from "../../src/text/format/plan.ts";
import { TEST_FILE } from "../../src/text/format/test.ts";
import { writeYaml } from "../../src/text/write.ts";
import { jsonSchemaOf } from "../../src/text/yaml/json-schema.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { examplesIn, inRepository, page, planOfSteps } from "./support.ts";

const load = (path: string) => readFileSync(inRepository(path), "utf8");
const [planSchema, testSchema] = ["plan", "test"].map((name) => JSON.parse(load(`schema/${name}.schema.json`)));
const ajv = new Ajv({ allowUnionTypes: true });
const [checkPlan, checkTest] = [planSchema, testSchema].map((schema) => ajv.compile(schema));

function problemsOf(text: string) {
  const data = parse(text);
  const check = "tests" in data ? checkTest : checkPlan;
  return check(data) ? [] : check.errors;
}

test("the schemas are current", () => {
  expect(planSchema).toEqual(jsonSchemaOf(planSchema.title, PLAN_FILE));
  expect(testSchema).toEqual(jsonSchemaOf(testSchema.title, TEST_FILE));
});

test("they accept the examples", () => {
  const files = readdirSync(inRepository("plans"), { recursive: true, encoding: "utf8" });
  const texts = [
    ...files.filter((file) => file.endsWith(".yaml")).map((file) => load(`plans/${file}`)),
    ...examplesIn(page("yaml.md") + page("plans-in-a-repository.md"), "yaml").map(({ code }) => planOfSteps(code)),
  ];
  expect(texts.length).toBeGreaterThan(40);
  for (const text of texts) expect(problemsOf(text), text).toEqual([]);
});

test("they accept what the writer writes", () => {
  for (let seed = 0; seed < 40; seed++) expect(problemsOf(writeYaml(arbitraryGraph(seed))), `${seed}`).toEqual([]);
});

test.each([
  "plan: [{read: t}]",
  "format: 2\nplan: [{read: t}]",
  "format: 1\nplan: [{raed: t}]",
  "format: 1\nplan: [{read: t, limit: 1}]",
  "format: 1\nplan: [{join: {right: t}}]",
  "format: 1\nplan: [{join: {right: t, condition: a, type: sideways}}]",
  "format: 1\nplan: []\nplans: {}",
  "format: 1\ntests: {a: {rows: [], error: x}}",
])("they refuse %j", (text) => {
  expect(problemsOf(text)).not.toEqual([]);
});
