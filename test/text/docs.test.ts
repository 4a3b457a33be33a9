import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { typedGraph } from "../../src/api/run.ts";
import { describeError } from "../../src/cli/report.ts";
import { OpenTables } from "../../src/engine/open-tables.ts";
import { canonicalText } from "../../src/text/compare.ts";
import { PLAN_FILE } from "../../src/text/format/plan.ts";
import { formatYaml } from "../../src/text/reformat.ts";
import { writeYaml } from "../../src/text/write.ts";
import type { Shape } from "../../src/text/yaml/shape.ts";
import { formatType } from "../../src/types/format-type.ts";
import { substrait } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { examplesIn, inRepository, linesOf, page, planOfSteps, read, tourStorage } from "./support.ts";

const REFERENCE = page("yaml.md");

describe.each(examplesIn(REFERENCE, "yaml"))("the example at line $line of yaml.md", ({ code, resultKind, result }) => {
  const graph = () => typedGraph(read(code), new OpenTables(tourStorage(), new AbortController().signal));

  test("is formatted", () => {
    expect(formatYaml(planOfSteps(code))).toBe(planOfSteps(code));
  });

  test.runIf(resultKind === "csv")("gives the rows shown, also after it is written again", async () => {
    const expected = result.trimEnd().split("\n");
    expect(await linesOf(read(code))).toEqual(expected);
    expect(await linesOf(read(writeYaml(await graph())))).toEqual(expected);
  });

  test.runIf(resultKind === "error")("gives the error shown", async () => {
    expect(`error: ${describeError(await graph().catch((error) => error))}\n`).toBe(result);
  });

  test.runIf(resultKind === undefined)("is read, and written again with the same meaning", async () => {
    const original = await graph();
    expect(canonicalText(read(writeYaml(original)).graph())).toBe(canonicalText(original));
  });
});

const EXPRESSIONS = [...REFERENCE.matchAll(/^\| Expression +\| Type +\| Value +\|\n.*\n((?:\|.*\n)+)/gm)]
  .flatMap(([, rows]) => rows.trimEnd().split("\n"))
  .map((row) => [...row.matchAll(/`([^`]+)`/g)].map(([, cell]) => cell));

test.each(EXPRESSIONS)("%s is a %s: %s", async (expression, type, value) => {
  const document = read(`- values: {columns: {}, rows: [[]]}\n- select:\n    x: |-\n      ${expression}\n`);
  expect(formatType(document.graph().trees[0].output![0].type)).toBe(type);
  const expected = ["x", value === "null" ? "" : value];
  expect(await linesOf(document)).toEqual(expected);
  expect(await linesOf(read(writeYaml(document.graph())))).toEqual(expected);
});

test("the reference mentions every key", () => {
  const keys = new Set<string>();
  const seen = new Set<Shape>();
  const visit = (shape: Shape) => {
    if (seen.has(shape)) return;
    seen.add(shape);
    if (shape.kind === "record") for (const key of Object.keys(shape.fields)) keys.add(key);
    if (shape.kind === "record") Object.values(shape.fields).forEach(visit);
    if (shape.kind === "either") Object.values(shape.forms).forEach(visit);
    if (shape.kind === "named") visit(shape.get());
    if (shape.kind === "list" || shape.kind === "map") visit(shape.kind === "list" ? shape.item : shape.value);
  };
  visit(PLAN_FILE);
  expect(keys.size).toBeGreaterThan(80);
  expect(EXPRESSIONS.length).toBeGreaterThan(40);
  expect([...keys].filter((key) => !new RegExp(`\`${key}[\`:]|[ {]${key}:`).test(REFERENCE))).toEqual([]);
});

test("the test in plans-in-a-repository.md passes, and fails as shown", async () => {
  const text = page("plans-in-a-repository.md");
  const [{ code }] = examplesIn(text, "yaml");
  const cwd = scratchFolder({ "good.test.yaml": code });
  cpSync(inRepository("plans/tour"), cwd, { recursive: true });
  expect((await substrait(["test", "good.test.yaml"], { cwd })).stdout).toContain("2 passed");

  const other = scratchFolder({ "tour.test.yaml": code.replace("111", "110") });
  cpSync(inRepository("plans/tour"), other, { recursive: true, force: false });
  expect((await substrait(["test", "tour.test.yaml"], { cwd: other })).stdout).toContain(
    examplesIn(text, "text")[0].code,
  );
});
