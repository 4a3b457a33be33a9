// What no producer's fixture has, and what our own producer never writes.
import { describe, expect, test } from "vitest";
import { readExtendedExpression } from "../../src/consumer/read-expression.ts";
import { writeJson } from "../../src/producer/write.ts";
import { parseType } from "../../src/types/parse-type.ts";
import {
  binary,
  call,
  emit,
  equal,
  field,
  I32,
  I64,
  i32,
  key,
  lit,
  measure,
  N,
  NULLABLE,
  numbers,
  plan,
  read,
  refusal,
  rewritten,
  rootOf,
  run,
  schema,
  select,
  sortedRows,
  str,
  T,
  type,
  typesOf,
  where,
} from "./plans.ts";

const add = (a: object, b: object) => call("arithmetic/add:i32_i32", [a, b], I32);
const outer = (outerReference: object) => field(0, { outerReference });
const exists = (tuples: object) => ({ subquery: { setPredicate: { predicateOp: "PREDICATE_OP_EXISTS", tuples } } });
const reference = (subtreeOrdinal: number) => ({ reference: { subtreeOrdinal } });
const trees = (...rels: object[]) => ({
  relations: [{ root: { input: rels[0], names: ["x"] } }, ...rels.slice(1).map((rel) => ({ rel }))],
});

describe("joins", () => {
  const sides = { left: numbers(1, 2, null), right: numbers(2, 3, null) };
  const keys = (simple: string) => [
    { left: key(0), right: key(0), comparison: { simple: `SIMPLE_COMPARISON_TYPE_${simple}` } },
  ];

  test("one number means different types to a logical and a physical join", () => {
    expect(rootOf(binary(plan({ join: { ...sides, expression: lit("boolean", true), type: 6 } }, 1))).type).toBe(
      "left_anti",
    );
    expect(rootOf(binary(plan({ hashJoin: { ...sides, keys: keys("EQ"), type: 6 } }, 1))).type).toBe("right_semi");
  });

  test("the names that JSON had before release 0.54 are read", async () => {
    const join = (type: string) => plan({ join: { ...sides, expression: equal(N, field(1)), type } }, 1);
    expect(await run(join("JOIN_TYPE_SEMI"), { strict: true })).toEqual(["2"]);
    expect(await sortedRows(join("JOIN_TYPE_ANTI"))).toEqual(["1", "null"]);
  });

  test.each([
    [{ keys: keys("EQ") }, ["2,2"]],
    [{ leftKeys: [key(0)], rightKeys: [key(0)] }, ["2,2"]],
    [{ keys: keys("IS_NOT_DISTINCT_FROM") }, ["2,2", "null,null"]],
    [{ keys: keys("MIGHT_EQUAL") }, ["1,null", "2,2", "2,null", "null,2", "null,3", "null,null"]],
    [
      {
        keys: [{ left: key(0), right: key(0), comparison: { customFunctionReference: "comparison/lt:any_any" } }],
        residualExpression: equal(field(1), i32(3)),
      },
      ["1,3", "2,3"],
    ],
  ])("merge join keys %#", async (rest, rows) => {
    expect(await sortedRows(plan({ mergeJoin: { ...sides, type: 1, ...rest } }, 2), { strict: true })).toEqual(rows);
  });

  test("a post-join filter sees the padded rows", async () => {
    const unmatched = call("comparison/is_null:any", [field(1)], type("bool"));
    const join = { ...sides, expression: equal(N, field(1)), postJoinFilter: unmatched, type: "JOIN_TYPE_LEFT" };
    expect(await sortedRows(plan({ join }, 2))).toEqual(["1,null", "null,null"]);
  });
});

describe("outer references by anchor", () => {
  const matching = where(equal(N, outer({ relReference: 7 })), numbers(2, 3));

  test("the anchor may be on the relation that holds the subquery, or on its input", async () => {
    const common = { relAnchor: 7 };
    expect(await run(plan({ filter: { common, input: numbers(1, 2), condition: exists(matching) } }, 1))).toEqual([
      "2",
    ]);
    expect(await run(plan(where(exists(matching), { read: { ...numbers(1, 2).read, common } }), 1))).toEqual(["2"]);
  });

  test("a shared relation may refer to the row around its uses, at different depths", async () => {
    const both = call(
      "boolean/and:bool",
      [exists(reference(1)), exists(where(exists(reference(1)), numbers(0)))],
      type("bool"),
    );
    const json = plan(
      {},
      1,
      trees({ filter: { common: { relAnchor: 7 }, input: numbers(1, 2, 3), condition: both } }, matching),
    );
    expect(await sortedRows(json, { strict: true })).toEqual(["2", "3"]);
  });

  test("one that nothing encloses is refused, used or not", () => {
    for (const root of [reference(1), numbers(1)]) {
      expect(refusal(plan({}, 1, trees(root, matching))).reason).toBe("no enclosing relation has the anchor 7");
    }
  });
});

describe("what a plan shares", () => {
  test("a reference may point ahead, and every use has the same target", () => {
    const union = { set: { op: "SET_OP_UNION_ALL", inputs: [reference(1), reference(1)] } };
    const [root, shared]: any = read(plan({}, 1, trees(union, numbers(1)))).graph().trees;
    expect(root.rel.inputs[0].target).toBe(shared.rel);
    expect(root.rel.inputs[1].target).toBe(shared.rel);
  });

  test("detached expressions and relations stand where they are used", async () => {
    const root = { input: select([{ detachedExpressionOrdinal: 1 }], { detachedRelOrdinal: 0 }, 1), names: ["x"] };
    const relations = [
      { root, detachedExpressions: [N, add({ detachedExpressionOrdinal: 0 }, i32(1))], detachedRels: [numbers(5)] },
    ];
    expect(await run(binary(plan({}, 1, { relations })))).toEqual(["6"]);
  });

  test("a named lambda is called by its anchor", async () => {
    const x = field(0, { lambdaParameterReference: {} });
    const namedLambdas = [{ lambdaAnchor: 0, lambda: { parameters: { types: [I32] }, body: add(x, x) } }];
    const twice = (arg: object) => ({ lambdaInvocation: { namedLambda: {}, arguments: { fields: [arg] } } });
    expect(await run(plan(select([twice(twice(N))], numbers(5), 1), 1, { namedLambdas }))).toEqual(["20"]);
  });

  test("an alias takes its nullability from its use", () => {
    const alias = (typeAliasReference: number) => ({
      alias: { typeAliasReference, nullability: "NULLABILITY_REQUIRED" },
    });
    const typeAliases = [
      { typeAliasAnchor: 0, type: type("list", { type: alias(9) }) },
      { typeAliasAnchor: 9, type: { varchar: { length: 3 } } },
    ];
    const json = plan({ read: { ...T.read, baseSchema: schema({ a: alias(0) }) } }, 1, { typeAliases });
    expect(typesOf(json)).toEqual(["list<varchar<3>>"]);
    expect(read(json).warnings).toEqual([]);
  });

  test.each([
    ["trees", trees(reference(1), reference(0))],
    [
      "aliases",
      {
        ...trees(select([lit("null", { alias: NULLABLE })])),
        typeAliases: [{ type: type("list", { type: { alias: NULLABLE } }) }],
      },
    ],
    [
      "lambdas",
      {
        ...trees(select([{ namedLambdaReference: {} }])),
        namedLambdas: [{ lambda: { body: { namedLambdaReference: {} } } }],
      },
    ],
    [
      "detached relations",
      { relations: [{ rel: { detachedRelOrdinal: 0 }, detachedRels: [{ detachedRelOrdinal: 0 }] }] },
    ],
  ])("a cycle of %s is refused", (_, rest) => {
    expect(refusal(plan({}, 1, rest)).reason).toBe("this refers to something that contains it");
  });
});

describe("forms of older releases", () => {
  test("time types count microseconds", () => {
    const interval = lit("intervalDayToSecond", { days: 1, seconds: 2, microseconds: 3 });
    const json = binary(plan(select([lit("time", "1"), lit("timestamp", "2"), lit("timestampTz", "3"), interval]), 4));
    expect(typesOf(json)).toEqual([
      "precision_time<6>",
      "precision_timestamp<6>",
      "precision_timestamp_tz<6>",
      "interval_day<6>",
    ]);
    expect(rootOf(json).outputs.map(({ expr }) => expr.value)).toEqual([1n, 2n, 3n, 86_402_000_003n]);
  });

  test("sets that list their own keys share the equal ones", async () => {
    const groupings = [{ groupingExpressions: [N, i32(9)] }, { groupingExpressions: [i32(9)] }];
    expect(await sortedRows(plan({ aggregate: { input: numbers(5), groupings } }, 3), { strict: true })).toEqual([
      "5,9,0",
      "null,9,1",
    ]);
  });

  test("JSON may spell the version, an enumeration and an optimization as it once did", () => {
    const extract = call("datetime/extract:req_date", [], I64, {
      arguments: [{ enum: { specified: "YEAR" } }, { value: field(3) }],
    });
    const document = read(
      plan(select([extract]), 1, { version: { minor: 18 }, advancedExtensions: { optimization: { "@type": "x/y" } } }),
    );
    expect(document.warnings).toEqual([]);
    expect(document.graph().extension?.optimizations).toMatchObject([{ typeUrl: "x/y" }]);
  });
});

describe("nested values", () => {
  const nested = lit("struct", {
    fields: [
      { list: { values: [{ i32: 1 }, { i32: 2 }] } },
      { map: { keyValues: [{ key: { string: "k" }, value: { i32: 3 } }] } },
    ],
  });
  const part = (index: number, child: object) => field(index, { expression: nested }, child);

  test("references reach into lists and maps", async () => {
    const parts = [
      part(0, { listElement: { offset: -1 } }),
      part(0, { listElement: { offset: 2 } }),
      part(1, { mapKey: { mapKey: { string: "k" } } }),
    ];
    expect(await run(plan(select(parts, numbers(5), 1), 3))).toEqual(["2,null,3"]);
  });

  test("a mask unwraps a struct of one field, unless told not to", () => {
    const mask = (maintainSingularStruct: boolean) => ({
      selection: {
        expression: nested,
        maskedReference: { select: { structItems: [{ field: 0 }] }, maintainSingularStruct },
      },
    });
    expect(typesOf(plan(select([mask(false), mask(true)]), 3))).toEqual(["list<i32>", "struct<list<i32>>"]);
  });

  test("names run depth first, through lists and maps", () => {
    const struct = type("struct", { types: [I32] });
    const baseSchema = {
      names: ["m", "k", "v", "z"],
      struct: { types: [type("map", { key: struct, value: type("list", { type: struct }) }), I32] },
    };
    expect(typesOf(plan({ read: { ...T.read, baseSchema } }, 4))).toEqual([
      "map?<nstruct?<k:i32?>,list?<nstruct?<v:i32?>>>",
      "i32?",
    ]);
  });
});

test("an expression that is emitted twice is computed once", async () => {
  const expressions = [{ subquery: { scalar: { input: numbers(7) } } }];
  const json = plan({ project: { common: emit(1, 0, 1), input: numbers(5), expressions } }, 3);
  expect(rootOf(json).input.outputs.map(({ expr }) => expr.kind)).toEqual(["subquery", "column"]);
  expect(await run(json)).toEqual(["7,5,7"]);
});

test("an expand pads short fields with nulls, and passes on the columns that it does not define", async () => {
  const switching = (...duplicates: object[]) => ({ switchingField: { duplicates } });
  const input = select([N, N, i32(9)], numbers(5), 1);
  const expand = { input, fields: [switching(N, i32(6)), switching(str("a"))] };
  expect(await sortedRows(plan({ expand }, 4))).toEqual(["5,a,9,0", "6,null,9,1"]);
});

describe("extension relations", () => {
  const detail = { "@type": "example.com/Sample", value: "AQI=" };
  const leaf = { extensionLeaf: { detail } };

  test("a registered one has the fields that it declares", () => {
    const fields = (bytes: Uint8Array, [input]) => [input[1], { name: `n${bytes}`, type: parseType("i64") }];
    const rel = rootOf(plan({ extensionSingle: { input: T, detail } }, 2), {
      relations: { "example.com/Sample": { fields } },
    });
    expect(rel.columns).toMatchObject([{ name: "s" }, { name: "n1,2", type: { kind: "i64" } }]);
  });

  test("another has as many columns as its uses show, and is written back with the same ordinals", () => {
    const json = plan({ cross: { left: where(equal(field(2), i32(1)), leaf), right: numbers(1) } }, 6);
    expect(typesOf(json)).toEqual([...Array(5).fill("unknown?"), "i32?"]);
    expect(read(json, { strict: true }).warnings).toMatchObject([{ code: "extension_schema_assumed" }]);
    expect(rootOf(rewritten(json)).left.input.columns).toHaveLength(5);
  });

  test("it may have fewer columns than its input", () => {
    expect(typesOf(plan({ extensionSingle: { input: T, detail } }, 2))).toHaveLength(2);
  });

  test("a payload in JSON is kept without its schema", () => {
    const payload = { "@type": "example.com/Sample", fraction: 0.5, seed: { high: "1" } };
    const written = JSON.parse(writeJson(read(plan({ extensionLeaf: { detail: payload } }, 1)).graph()));
    expect(written.relations[0].root.input.extensionLeaf.detail).toEqual(payload);
  });
});

test("an enhancement is read, and keeps the plan from running", async () => {
  const json = plan(
    { read: { ...numbers(1).read, advancedExtension: { enhancement: { "@type": "example.com/Twist" } } } },
    1,
  );
  expect(rootOf(json).extension.enhancement.typeUrl).toBe("example.com/Twist");
  await expect(run(json)).rejects.toMatchObject({ code: "unsupported" });
});

test("every node has its path", () => {
  const rel = rootOf(plan(select([add(N, i32(1))], where(equal(N, N))), 1));
  const at = "relations[0].root.input.project";
  expect(
    [rel, rel.input, rel.input.input, rel.outputs[0].expr, ...rel.outputs[0].expr.args].map((node) => node.path),
  ).toEqual([
    at,
    `${at}.input.filter`,
    `${at}.input.filter.input.read`,
    `${at}.expressions[0].scalar_function`,
    `${at}.expressions[0].scalar_function.arguments[0].value.selection`,
    `${at}.expressions[0].scalar_function.arguments[1].value.literal`,
  ]);
});

test("an extended expression has expressions and measures over its schema", () => {
  const referredExpr = [
    { expression: add(N, i32(1)), outputNames: ["next"] },
    { ...measure("arithmetic/sum:i32", [N], I64), outputNames: ["total"] },
  ];
  const json = plan({}, 0, { relations: undefined, baseSchema: schema({ n: I32 }), referredExpr });
  const {
    schema: [n],
    outputs,
    warnings,
  } = readExtendedExpression(JSON.stringify(json));
  expect(warnings).toEqual([]);
  expect(outputs).toMatchObject([
    { field: { name: "next" }, expr: { args: [{ id: n.id }, { value: 1 }] } },
    { field: { name: "total", type: { kind: "i64" } }, measure: { fn: { name: "sum" } } },
  ]);
});
