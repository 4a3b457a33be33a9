import { fromJson, toBinary } from "@bufbuild/protobuf";
import { describe, expect, test } from "vitest";
import { readPlan } from "../../src/api/read-plan.ts";
import { ExpressionSchema, RelSchema } from "../../src/gen/proto/substrait/algebra_pb.ts";
import { MAX_DEPTH, MAX_PLAN_BYTES, MAX_SUBQUERIES } from "../../src/plan/limits.ts";
import { writeJson } from "../../src/producer/write.ts";
import { writeYaml } from "../../src/text/write.ts";
import {
  BOOL,
  binary,
  call,
  equal,
  field,
  I32,
  i32,
  lit,
  N,
  NULLABLE,
  numbers,
  plan,
  read,
  refusal,
  rewritten,
  run,
  select,
  T,
  type,
  when,
  where,
} from "./plans.ts";

const TERMS = 10_000;
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const HOLE = { hole: true };

/** The JSON of `outside`, with `layer` nested in its hole and in itself, and `core` at the centre. */
function nestedJson(outside: object, layer: (i: number) => object, depth: number, core: object, rest = {}): string {
  const pieces = plan({}, 1, {
    pieces: [{ root: { input: outside, names: ["x"] } }, core, ...range(depth).map(layer)],
    ...rest,
  });
  const [root, centre, ...layers] = pieces.pieces.map((piece) => JSON.stringify(piece).split(JSON.stringify(HOLE)));
  const halves = [root, ...layers];
  const tree =
    halves.map(([before]) => before).join("") +
    centre +
    halves
      .map(([, after]) => after)
      .reverse()
      .join("");
  return JSON.stringify({ ...pieces, pieces: undefined, relations: ["TREE"] }).replace('"TREE"', () => tree);
}

const varint = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);

/** Wraps bytes in length-delimited fields, innermost first. Each has its number, and other fields before it. */
function wrap(core: number[], fields: [number, number[]?][]): number[] {
  const heads: number[][] = [];
  let length = core.length;
  for (const [number, before = []] of fields) {
    heads.push([...before, (number << 3) | 2, ...varint(length)]);
    length += heads.at(-1)!.length;
  }
  return [...heads.reverse().flat(), ...core];
}

describe(`${TERMS} terms run`, () => {
  const input = numbers(-1, 0, TERMS - 1, TERMS, null);
  const rows = ["0", `${TERMS - 1}`];
  const term = (i: number) => equal(N, i32(i));
  const or = (...terms: object[]) => call("boolean/or:bool", terms, BOOL);

  test("as an IN list", async () => {
    expect(
      await run(binary(plan(where({ singularOrList: { value: N, options: range(TERMS).map(i32) } }, input), 1))),
    ).toEqual(rows);
  });

  test("as one call of or", async () => {
    expect(await run(binary(plan(where(or(...range(TERMS).map(term)), input), 1)))).toEqual(rows);
  });

  test.each([
    ["left", (i: number) => or(HOLE, term(i + 1))],
    ["right", (i: number) => or(term(i + 1), HOLE)],
  ])("nested two at a time to the %s, in JSON", async (_, layer) => {
    const json = nestedJson(where(HOLE, input), layer, TERMS - 1, term(0));
    expect(await run(json)).toEqual(rows);
    expect(await run(rewritten(json))).toEqual(rows);
  });

  test("nested two at a time, in binary", async () => {
    const { relations, ...header } = plan(where(or(term(0)), input), 1);
    const bytesOf = (json: object) => [
      ...toBinary(ExpressionSchema, fromJson(ExpressionSchema, JSON.parse(JSON.stringify(json)))),
    ];
    const anchored = (i: number) => call(2 as never, [N, i32(i)], BOOL);
    const layers = range(TERMS - 1).flatMap((i): [number, number[]?][] => [
      [3],
      [4, [1 << 3, 1, ...wrap(bytesOf(anchored(i + 1)), [[3], [4]])]],
      [3],
    ]);
    const inputField = wrap([...toBinary(RelSchema, fromJson(RelSchema, input as never))], [[2]]);
    const tree = wrap(bytesOf(anchored(0)), [...layers, [3, inputField], [2], [1, wrap([120], [[2]])], [2], [3]]);
    expect(await run(Uint8Array.from([...binary(header), ...tree]))).toEqual(rows);
  });
});

const exists = (tuples: object) => ({ subquery: { setPredicate: { predicateOp: 1, tuples } } });
const ONE = numbers(1);
const SAME = equal(N, N);
const outerN = field(0, { outerReference: { stepsOut: 1 } });

/** The tree around the nest, one layer of it, its centre, and the levels that a layer counts for. */
const NESTS: [string, object, object, object, number][] = [
  ["calls", select([HOLE], ONE, 1), call("arithmetic/multiply:i32_i32", [HOLE, N], I32), N, 1],
  ["casts", select([HOLE], ONE, 1), { cast: { input: HOLE, type: I32, failureBehavior: 2 } }, N, 1],
  ["if-thens", select([HOLE], ONE, 1), { ifThen: { ifs: [when(equal(N, i32(0)), i32(0))], else: HOLE } }, N, 1],
  [
    "ands and ors in turn",
    where(HOLE, ONE),
    call("boolean/and:bool", [SAME, call("boolean/or:bool", [equal(N, i32(0)), HOLE], BOOL)], BOOL),
    SAME,
    2,
  ],
  ["projects", HOLE, select([call("arithmetic/abs:i32", [N], I32)], HOLE, 1), ONE, 1],
  ["filters", HOLE, where(SAME, HOLE), ONE, 1],
  [
    "aggregates",
    HOLE,
    { aggregate: { input: HOLE, groupingExpressions: [N], groupings: [{ expressionReferences: [0] }] } },
    ONE,
    1,
  ],
  ["unions", HOLE, { set: { op: "SET_OP_UNION_DISTINCT", inputs: [HOLE, ONE] } }, ONE, 1],
  [
    "joins",
    HOLE,
    {
      join: {
        common: { emit: { outputMapping: [0] } },
        left: HOLE,
        right: ONE,
        expression: equal(N, field(1)),
        postJoinFilter: SAME,
        type: 1,
      },
    },
    ONE,
    1,
  ],
  ["correlated subqueries", HOLE, where(exists(where(equal(N, outerN), HOLE)), ONE), ONE, 3],
];

describe.each(NESTS)("nested %s", (_, outside, layer, core, levels) => {
  test("run and can be written, just within the limit", async () => {
    const json = nestedJson(outside, () => layer, Math.floor((MAX_DEPTH - 6) / levels), core);
    expect(await run(json)).toEqual(["1"]);
    const graph = read(json).graph();
    expect(writeJson(graph)).toContain("relations");
    expect(writeYaml(graph)).toContain("plan:");
  });

  test("are refused far past it", () => {
    const { code, reason, path } = refusal(nestedJson(outside, () => layer, 5000, core));
    expect(`${code}: ${reason}`).toBe(`limit: the plan nests more than ${MAX_DEPTH} levels deep`);
    expect(path!.length).toBeLessThan(200);
  });
});

describe("a limit refuses", () => {
  const chain = (count: number, link: (previous: object) => object) => ({
    relations: [
      { rel: ONE },
      ...range(count).map((subtreeOrdinal) => ({ rel: link({ reference: { subtreeOrdinal } }) })),
    ],
  });
  const alias = (typeAliasReference: number) => ({ alias: { typeAliasReference, ...NULLABLE } });
  const doubling = range(40).map((i) => ({
    typeAliasAnchor: i + 1,
    type: type("struct", { types: [alias(i), alias(i)] }),
  }));
  const detached = (detachedExpressionOrdinal: number) => ({ detachedExpressionOrdinal });
  const pair = { nested: { struct: { fields: [N, N] } } };

  test.each<[string, () => unknown, RegExp]>([
    [
      "a type nested without end",
      () => nestedJson(select([lit("null", HOLE)]), () => type("list", { type: HOLE }), 50_000, I32),
      /levels deep/,
    ],
    [
      "depth that is spread over shared relations",
      () =>
        plan(
          {},
          1,
          chain(MAX_DEPTH, (input) => where(SAME, input)),
        ),
      /levels deep/,
    ],
    [
      "columns that double at every reference",
      () =>
        plan(
          {},
          1,
          chain(40, (input) => ({ cross: { left: input, right: input } })),
        ),
      /columns/,
    ],
    [
      "a type that doubles at every alias",
      () => plan(select([lit("null", alias(40))]), 1, { typeAliases: [{ type: I32 }, ...doubling] }),
      /parts/,
    ],
    [
      "a type that doubles at every projection",
      () => nestedJson(HOLE, () => select([pair], HOLE, 1), 40, ONE),
      /parts/,
    ],
    [
      "a condition that doubles at every detached expression",
      () =>
        plan({}, 1, {
          relations: [
            {
              rel: where(detached(40)),
              detachedExpressions: [
                SAME,
                ...range(40).map((i) => call("boolean/or:bool", [detached(i), detached(i)], BOOL)),
              ],
            },
          ],
        }),
      /expands/,
    ],
    ["too many subqueries", () => plan(select(range(MAX_SUBQUERIES + 1).map(() => exists(T))), 0), /subqueries/],
  ])("%s", (_, make, reason) => {
    expect(refusal(make())).toMatchObject({
      code: "limit",
      reason: expect.stringMatching(reason),
      hint: expect.any(String),
    });
  });

  test("a file that is too large", () => {
    expect(() => readPlan(new Uint8Array(MAX_PLAN_BYTES + 1))).toThrow(expect.objectContaining({ code: "limit" }));
  });
});

test("as many subqueries as are allowed run in one condition, on top of a deep plan", async () => {
  const condition = call(
    "boolean/and:bool",
    range(MAX_SUBQUERIES).map(() => exists(where(equal(N, outerN), ONE))),
    BOOL,
  );
  const deep = range(MAX_DEPTH - 10).reduce((input) => where(SAME, input), numbers(1, 2));
  expect(await run(plan(where(condition, deep), 1))).toEqual(["1"]);
});
