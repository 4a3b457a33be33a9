import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { validatePlan } from "../../src/api/validate-plan.ts";
import { substrait } from "../support/cli.ts";
import { PRODUCERS, planPath, QUERIES } from "../support/nursery.ts";
import { scratchFolder } from "../support/scratch.ts";
import {
  binary,
  call,
  decimal,
  emit,
  equal,
  field,
  I32,
  I64,
  i32,
  lit,
  measure,
  N,
  numbers,
  plan,
  problemsOf,
  rewritten,
  S,
  STRING,
  select,
  str,
  T,
  when,
  where,
} from "./plans.ts";

const ROOT = "relations[0].root.input.";
const summary = (json: object, options = {}) =>
  problemsOf(json, options).map(({ severity, code, path }) => `${severity} ${code} ${path?.replace(ROOT, "")}`);
const add = (args: object[], outputType = I32, rest = {}) => call("arithmetic/add:i32_i32", args, outputType, rest);

test("a standard plan has no problems", () => {
  expect(validatePlan(binary(plan(select([add([N, i32(1)])]), 1)), { strict: true })).toEqual({
    valid: true,
    problems: [],
  });
});

test("every problem is found in one pass", () => {
  const expressions = [
    field(9),
    call(77 as never, [field(-1)], I32),
    add([N]),
    add([N, N], STRING),
    add([N, N], I32, {
      options: [
        { name: "overflow", preference: ["WRAP"] },
        { name: "overflw", preference: ["ERROR"] },
      ],
    }),
    lit("null", decimal(40, 0)),
    { ifThen: { ifs: [when(equal(N, N), N)], else: S } },
    field(0, { outerReference: { stepsOut: 1 } }),
    {},
  ];
  expect(summary(plan(select(expressions, where(N)), 2))).toEqual([
    "error type_mismatch project.input.filter.condition.selection",
    "error field_out_of_range project.expressions[0].selection",
    "error field_out_of_range project.expressions[1].scalar_function.arguments[0].value.selection",
    "error dangling_reference project.expressions[1].scalar_function",
    "error invalid_call project.expressions[2].scalar_function",
    "error type_mismatch project.expressions[3].scalar_function.output_type",
    "error invalid_option project.expressions[4].scalar_function.options[0]",
    "error invalid_option project.expressions[4].scalar_function.options[1]",
    "error invalid_type project.expressions[5].literal.null",
    "error type_mismatch project.expressions[6]",
    "error dangling_reference project.expressions[7].selection",
    "error missing_field project.expressions[8]",
    "error name_count relations[0].root.names",
  ]);
});

test("a fault causes no others in what is built on it", () => {
  expect(summary(plan(where(equal(add([field(9), N]), N)), 4))).toHaveLength(1);
  const above = { project: { input: { cross: { left: {}, right: T } }, expressions: [add([field(7), field(2)])] } };
  expect(summary(plan(above, 9))).toEqual(["error missing_field project.input.cross.left"]);
});

test("a relation at fault does not hide the faults of its inputs, or of expressions above it", () => {
  const set = { set: { inputs: [where(field(4)), T] } };
  expect(summary(plan(where(add([str("a")]), set), 4))).toEqual([
    "error field_out_of_range filter.input.set.inputs[0].filter.condition.selection",
    "error missing_field filter.input.set.op",
    "error invalid_call filter.condition.scalar_function",
  ]);
});

test.each<[string, object, number, string]>([
  [
    "an emit out of range",
    { read: { ...T.read, common: emit(4) } },
    1,
    "field_out_of_range read.common.emit.output_mapping[0]",
  ],
  [
    "inputs of different widths",
    { set: { op: 6, inputs: [T, numbers(1)] } },
    4,
    "type_mismatch relations[0].root.input",
  ],
  [
    "a short row",
    { read: { ...numbers().read, virtualTable: { expressions: [{}] } } },
    1,
    "invalid_relation read.virtual_table.expressions[0]",
  ],
  ["a negative count", { fetch: { input: T, countExpr: lit("i64", "-1") } }, 4, "invalid_relation fetch.count_expr"],
  ["a sort with no direction", { sort: { input: T, sorts: [{ expr: N }] } }, 4, "missing_field sort.sorts[0]"],
  [
    "a key of no grouping",
    { aggregate: { input: T, groupingExpressions: [N], groupings: [{}] } },
    1,
    "invalid_relation aggregate.grouping_expressions[0]",
  ],
  [
    "a scalar function as a measure",
    { aggregate: { input: T, measures: [measure("arithmetic/abs:i32", [N], I32)] } },
    1,
    "invalid_call aggregate.measures[0].measure",
  ],
  [
    "a right lateral join",
    { lateralJoin: { left: T, right: T, type: "JOIN_TYPE_RIGHT" } },
    8,
    "invalid_relation lateral_join.type",
  ],
  [
    "a function that its extension lacks",
    select([call("arithmetic/ad:i32_i32", [N, N], I32)]),
    1,
    "invalid_call project.expressions[0].scalar_function",
  ],
  ["a reference to no relation", { reference: { subtreeOrdinal: 1 } }, 1, "dangling_reference reference"],
  [
    "an undeclared variation",
    select([lit("i32", 1, { typeVariationReference: 1 })]),
    1,
    "dangling_reference project.expressions[0].literal",
  ],
  [
    "one anchor on two relations",
    {
      filter: {
        common: { relAnchor: 1 },
        input: { read: { ...T.read, common: { relAnchor: 1 } } },
        condition: equal(N, N),
      },
    },
    4,
    "duplicate_anchor filter",
  ],
])("%s is an error", (_, rel, width, expected) => {
  expect(summary(plan(rel, width))).toEqual([`error ${expected}`]);
});

test("a dialect is a warning, and an error when strict", () => {
  const json = plan(select([add([N, N], I64)]), 1);
  expect(summary(json)).toEqual(["warning output_type_differs project.expressions[0].scalar_function"]);
  expect(validatePlan(JSON.stringify(json)).valid).toBe(true);
  expect(validatePlan(JSON.stringify(json), { strict: true }).valid).toBe(false);
});

test("a notice stays a warning when strict", () => {
  const json = plan(select([add([N, N], { i32: { nullability: "NULLABILITY_REQUIRED" } })]), 1, { version: undefined });
  expect(summary(json, { strict: true })).toEqual([
    "warning missing_version version",
    "warning nullability_differs project.expressions[0].scalar_function",
  ]);
});

test("a user's function is checked once its extension is given", () => {
  const declaration = {
    urn: "extension:example:mine",
    scalar_functions: [{ name: "f", impls: [{ args: [{ value: "i32" }], return: "i32" }] }],
  };
  const json = plan(select([call(5 as never, [S], I32)]), 1, {
    extensionUrns: [{ urn: declaration.urn }],
    extensions: [{ extensionFunction: { functionAnchor: 5, name: "f:i32" } }],
  });
  expect(problemsOf(json)).toMatchObject([{ severity: "warning", code: "unknown_extension" }]);
  expect(problemsOf(json, { extensions: [{ declaration }] })).toMatchObject([
    { severity: "error", code: "invalid_call" },
  ]);
});

test("what is no plan is a problem, not an exception", () => {
  for (const input of ["", "{", Uint8Array.of(26, 9)])
    expect(validatePlan(input)).toMatchObject({ valid: false, problems: [{ code: "malformed" }] });
});

test("a fault in YAML has its line and column", () => {
  const { problems } = validatePlan("format: 1\ntables: {t: {a: i32}}\nplan:\n  - read: t\n  - filter: b > 1\n", {
    file: "q.yaml",
  });
  expect(problems).toMatchObject([{ severity: "error", path: "q.yaml:5:13" }]);
});

test.each(PRODUCERS)("the plans of %s are valid, and strictly so once rewritten", (producer) => {
  const files = QUERIES.map(({ name }) => planPath(producer, name)).filter(existsSync);
  expect(files.length).toBeGreaterThan(10);
  for (const file of files) {
    const errors = (bytes: Uint8Array, strict: boolean) =>
      validatePlan(bytes, { strict }).problems.filter(({ severity }) => severity === "error");
    expect(errors(readFileSync(file), false), file).toEqual([]);
    expect(errors(rewritten(readFileSync(file)), true), file).toEqual([]);
  }
});

test("the manual describes every code", () => {
  const text = (file: string) => readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");
  const declared = [...text("src/consumer/problems.ts").matchAll(/^ {2}\| "(\w+)"/gm)].map(([, code]) => code);
  const tables = text("docs/consuming.md")
    .split("\n\n")
    .filter((block) => /^\| (Code|Error|Notice) /.test(block));
  const described = [...tables.join("\n").matchAll(/^\| `(\w+)`/gm)].map(([, code]) => code);
  expect(described.sort()).toEqual(declared.sort());
});

describe("the command", () => {
  const folder = () =>
    scratchFolder({
      "good.pb": binary(plan(T, 4)),
      "dialect.json": JSON.stringify(plan(select([field(0, {})]), 1)),
      "bad.json": JSON.stringify(plan(select([field(8), field(9)]), 2)),
    });

  test("passes a dialect with warnings, and fails it when strict", async () => {
    const { status, stdout, stderr } = await substrait(["validate", "good.pb", "dialect.json"], { cwd: folder() });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "good.pb: valid\ndialect.json: valid, 1 warning\n" });
    expect(stderr).toMatch(/^dialect.json: warning: .*\[missing_root_reference\]\n {2}where: /);
    expect((await substrait(["validate", "--strict", "dialect.json"], { cwd: folder() })).status).toBe(1);
  });

  test("reports on every file in JSON, even after one that is missing", async () => {
    const { status, stdout } = await substrait(["validate", "--json", "absent.pb", "bad.json", "good.pb"], {
      cwd: folder(),
    });
    const outOfRange = {
      severity: "error",
      code: "field_out_of_range",
      path: expect.any(String),
      hint: expect.any(String),
    };
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "absent.pb", valid: false, problems: [{ code: "unreadable" }] },
      { file: "bad.json", valid: false, problems: [outOfRange, outOfRange] },
      { file: "good.pb", valid: true, problems: [] },
    ]);
  });
});
