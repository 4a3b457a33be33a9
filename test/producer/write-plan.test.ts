import { fromBinary } from "@bufbuild/protobuf";
import { tableFromArrays } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import { execute, type Plan, readPlan, validatePlan, writePlan } from "../../src/index.ts";
import { makeRel } from "../../src/plan/make-rel.ts";
import { documentOf, planOf } from "../../src/plan/plan.ts";
import type { Rel } from "../../src/plan/rel.ts";

const TABLE = 't: {a: i32, b: i32, at: "precision_timestamp<6>", ms: "precision_timestamp<3>"}';
const t = tableFromArrays({ a: Int32Array.of(1, 1, 2), b: Int32Array.of(5, 6, 7) });

const planWith = (steps: string, table = "t: {a: i32, b: i32}") =>
  readPlan(`format: 1\ntables:\n  ${table}\nplan:\n  - read: t\n${steps.replace(/^/gm, "  ")}`);
const jsonOf = (plan: Plan, target?: string) => JSON.parse(writePlan(plan, { format: "json", target }));
const rootOf = (plan: Plan, target?: string) => jsonOf(plan, target).relations[0].root.input;
const rootedAt = (input: unknown, names: string[]) =>
  readPlan(JSON.stringify({ relations: [{ root: { input, names } }] }));
const field = (field: number) => ({ selection: { directReference: { structField: { field } }, rootReference: {} } });
const failure = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

async function rowsOf(plan: Plan) {
  const table = await execute(plan, { tables: { t } }).toTable();
  return table
    .toArray()
    .map((row) => row.toArray().map(String).join())
    .sort();
}

describe("the default output", () => {
  test("declares only what it uses, from anchor 1", () => {
    const { version, extensionUrns, extensionUris, extensions } = jsonOf(planWith("- filter: a + b > a + 1"));
    expect(version).toEqual({ minorNumber: 108, producer: "substrait-ts" });
    expect(extensionUris).toBeUndefined();
    expect(extensionUrns).toEqual([
      { extensionUrnAnchor: 1, urn: "extension:io.substrait:functions_comparison" },
      { extensionUrnAnchor: 2, urn: "extension:io.substrait:functions_arithmetic" },
    ]);
    expect(extensions.map((it: any) => it.extensionFunction)).toEqual([
      { functionAnchor: 1, name: "gt:any_any", extensionUrnReference: 1 },
      { functionAnchor: 2, name: "add:i32_i32", extensionUrnReference: 2 },
    ]);
  });

  test("gives a limit as an expression, and in binary also as the integer that older readers keep", () => {
    const plan = planWith("- limit: 7");
    expect(rootOf(plan).fetch).toMatchObject({ countExpr: { literal: { i64: "7" } } });
    const countMode = (bytes: Uint8Array) =>
      (fromBinary(PlanSchema, bytes) as any).relations[0].relType.value.input.relType.value.countMode;
    expect(countMode(writePlan(plan))).toEqual({ case: "count", value: 7n });
    expect(countMode(writePlan(plan, { target: "0.108" })).case).toBe("countExpr");
    expect(writePlan(plan).length).toBe(writePlan(plan, { target: "0.108" }).length + 2);
  });

  test.each([undefined, "0.20"])("holds a chain of 10,000 ORs, for the target %s", async (target) => {
    const chain = Array.from({ length: 10_000 }, (_, i) => `b = ${2 * i}`).join(" or ");
    expect(await rowsOf(readPlan(writePlan(planWith(`- filter: ${chain}`), { target })))).toEqual(["1,6"]);
  });

  test("gives a null that is cast a type", () => {
    const input = { literal: { null: { unbound: {} } } };
    const type = { string: { nullability: "NULLABILITY_NULLABLE" } };
    const project = { input: rootOf(planWith("- limit: 1")), expressions: [{ cast: { input, type } }] };
    expect(rootOf(rootedAt({ project }, ["a", "b", "c"])).project.expressions[2]).toEqual({ literal: { null: type } });
  });
});

describe("a plan without column types", () => {
  const read = { read: { namedTable: { names: ["T"] }, baseSchema: { names: ["a", "b"] } } };
  const sum = { scalarFunction: { functionReference: 1, arguments: [{ value: field(0) }, { value: field(1) }] } };
  const plan = readPlan(
    JSON.stringify({
      extensions: [{ extensionFunction: { functionAnchor: 1, name: "add" } }],
      relations: [{ root: { names: ["a", "b", "sum"], input: { project: { input: read, expressions: [sum] } } } }],
    }),
  );

  test("is written without them, and still runs", async () => {
    const { project } = rootOf(plan);
    expect(project.input.read.baseSchema).toEqual({ names: ["a", "b"] });
    expect(project.expressions[2].scalarFunction.outputType).toBeUndefined();
    expect(await rowsOf(readPlan(writePlan(plan)))).toEqual(["1,5,6", "1,6,7", "2,7,9"]);
  });

  test("takes them from tables", () => {
    const json = writePlan(plan, { format: "json", tables: { t } });
    expect(json).toContain('"add:i32_i32"');
    expect(validatePlan(json, { strict: true }).problems).toEqual([]);
  });
});

describe("an older target", () => {
  test("gets URIs, integer limits, inline keys and the old times", () => {
    const steps =
      "- filter: extract(year, at) > 2000\n- aggregate: {by: [b], measures: {n: count()}}\n- limit: {count: 3, offset: 1}";
    const json = jsonOf(planWith(steps, TABLE.replace("<3>", "<6>")), "0.42.1");
    const { fetch } = json.relations[0].root.input;
    expect(json.version).toMatchObject({ minorNumber: 42, patchNumber: 1 });
    expect(json.extensionUrns).toBeUndefined();
    expect(json.extensionUris[0].uri).toMatch(/^https:.*\/extensions\/functions_comparison\.yaml$/);
    expect(json.extensions.map((it: any) => it.extensionFunction.name)).toContain("extract:req_ts");
    expect(fetch).toMatchObject({ offset: "1", count: "3" });
    expect(fetch.input.aggregate.groupings).toEqual([{ groupingExpressions: [field(1)] }]);
    expect(JSON.stringify(json)).not.toContain("precisionTimestamp");
  });

  test("gets the names that its join types had", () => {
    const plan = planWith("- join: {right: t as u, type: left_semi, condition: t.a = u.b}");
    expect([rootOf(plan, "0.53"), rootOf(plan, "0.54")].map(({ join }) => join.type)).toEqual([
      "JOIN_TYPE_SEMI",
      "JOIN_TYPE_LEFT_SEMI",
    ]);
  });

  test.each([
    ["- limit: 1", "0.42", /Type\.precision_timestamp in Substrait 0\.42.*base_schema.*0\.43 or later/s],
    ["- top: {by: a, count: 1, with_ties: true}", "0.87", /Rel\.top_n in Substrait 0\.87/],
    ["- except_all: t", "0.56", /SET_OP_MINUS_PRIMARY_ALL/],
    ["- limit: 1 + 1", "0.62", /FetchRel\.count_expr/],
  ])("refuses %s for %s", (steps, target, message) => {
    expect(() => writePlan(planWith(steps, TABLE), { target })).toThrow(failure("unsupported", message));
  });

  test.each(["0.19", "0.109", "1.0", "latest", "", 0.53])("%j is no target", (target: any) => {
    expect(() => writePlan(planWith("- limit: 1"), { target })).toThrow(failure("usage", /"0\.20" to "0\.108"/));
  });
});

describe("a relation that the wire cannot hold as it is keeps its rows", () => {
  const changed = (plan: Plan, change: (rel: any) => Rel) => {
    const rel = change(documentOf(plan).graph().trees[0].rel);
    return planOf({ warnings: [], untypedSources: [], graph: () => ({ trees: [{ rel, output: rel.columns }] }) });
  };
  const grouped = planWith("- aggregate: {by: [a, b], measures: {n: sum(a + b)}}");

  test.each<[string, (rel: any) => object]>([
    ["keys that are first used out of order", () => ({ sets: [[1], [0, 1]] })],
    ["a key that no set uses", () => ({ sets: [[1]] })],
    ["one key twice", ({ keys }) => ({ keys: [keys[0], { ...keys[1], expr: keys[0].expr }], sets: [[0], [1]] })],
  ])("an aggregate with %s", async (_, change) => {
    const plan = changed(grouped, (rel) => makeRel({ ...rel, ...change(rel) }));
    for (const target of [undefined, "0.53"]) {
      expect(await rowsOf(readPlan(writePlan(plan, { target })))).toEqual(await rowsOf(plan));
    }
  });

  test("an expand with fewer fields than its input has columns", async () => {
    const plan = changed(grouped, ({ input, keys: [a, b] }) =>
      makeRel({ kind: "expand", input, fields: [{ column: a.column, expr: [a.expr, b.expr] }], index: b.column }),
    );
    expect(await rowsOf(readPlan(writePlan(plan)))).toEqual(["1,0", "1,0", "2,0", "5,1", "6,1", "7,1"]);
  });
});

describe("an extension relation", () => {
  const leaf = (detail: object, common?: object) => ({ extensionLeaf: { detail, common } });
  const detailAfter = (detail: object, format: "binary" | "json") =>
    rootOf(readPlan(writePlan(rootedAt(leaf(detail), ["a"]), { format }))).extensionLeaf.detail;
  const bytes = { "@type": "type.example.org/things.Note", value: "AQID" };

  test.each([bytes, { "@type": "type.googleapis.com/google.protobuf.StringValue", value: "text" }])(
    "keeps %j",
    (detail) => {
      expect([detailAfter(detail, "binary"), detailAfter(detail, "json")]).toEqual([detail, detail]);
    },
  );

  test("keeps a payload that is spelt out in JSON, which cannot become bytes", () => {
    const detail = { "@type": "type.example.org/things.Note", optimization: [1, 2], join: { type: "LEFT_" } };
    expect(detailAfter(detail, "json")).toEqual(detail);
    expect(() => detailAfter(detail, "binary")).toThrow(failure("unsupported", /things\.Note/));
  });

  test("is built on without counting on its width, which the plan does not give", () => {
    const selected = rootOf(rootedAt(leaf(bytes, { emit: { outputMapping: [1, 0] } }), ["a", "b"])).project;
    expect([selected.common.emit, selected.expressions]).toEqual([{ outputMapping: [1, 0] }, undefined]);
    const project = { input: leaf(bytes), expressions: [{ literal: { i32: 1 } }] };
    expect(rootOf(rootedAt({ project }, ["a", "b", "c"])).project.common).toEqual({ direct: {} });
  });
});

test("an unknown format, and a target for YAML, are usage errors", () => {
  const plan = planWith("- limit: 1");
  expect(() => writePlan(plan, { format: "xml" as any })).toThrow(failure("usage", /unknown format "xml"/));
  expect(() => writePlan(plan, { format: "yaml", target: "0.53" })).toThrow(failure("usage", /no targets/));
});
