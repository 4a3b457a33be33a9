import { describe, expect, test } from "vitest";
import {
  BOOL,
  binary,
  by,
  call,
  D,
  DATAFUSION,
  DATE,
  DUCKDB,
  decimal,
  emit,
  equal,
  FP64,
  field,
  I32,
  I64,
  ISTHMUS,
  i32,
  invocation,
  lit,
  M,
  measure,
  N,
  numbers,
  plan,
  problemsOf,
  read,
  refusal,
  rewritten,
  rootOf,
  run,
  S,
  STRING,
  select,
  sortedRows,
  str,
  T,
  type,
  typesOf,
  WHOLE,
  when,
  where,
} from "./plans.ts";

const aggregate = (measures: object[], input: object = T) => ({ aggregate: { input, measures } });
const COUNT = measure("aggregate_generic/count:", [], I64);
const rollup = (rest: object) => ({ aggregate: { input: numbers(7), measures: [COUNT], ...rest } });
const INLINE_SETS = { groupings: [{ groupingExpressions: [N] }, {}] };
const ASCENDING = [{ expr: N, direction: "SORT_DIRECTION_ASC_NULLS_LAST" }];
const runningSum = (frame: object) =>
  select(
    [{ windowFunction: invocation("arithmetic/sum:i32", [N], I64, { ...WHOLE, sorts: ASCENDING, ...frame }) }],
    numbers(1, 2, 4),
    1,
  );
const scalar = (input: object) => ({ subquery: { scalar: { input } } });
const ACERO = by("Acero 26.0.0", 44);
const isIn = (...options: object[]) => ({ singularOrList: { value: N, options } });
const IBIS = by("ibis-substrait", 56);

/** What is read, the warning that it gives, the plan, and its sorted rows. */
const DIALECTS: [string, string, object, string[]][] = [
  [
    "a function of no extension",
    "missing_extension",
    plan(select([call("add", [N, N], I32)]), 1),
    ["2", "4", "4", "null"],
  ],
  [
    "a function in the wrong file",
    "wrong_extension",
    plan(select([call("string/abs:i32", [N], I32)]), 1),
    ["1", "2", "2", "null"],
  ],
  [
    "a signature of DuckDB's own",
    "signature_mismatch",
    plan(where(call("comparison/equal:i32_i32", [N, i32(1)], BOOL), numbers(1, 2)), 1),
    ["1"],
  ],
  [
    "an i64 where an i32 belongs",
    "implicit_cast",
    plan(select([call("string/left:str_i32", [S, lit("i64", "1")], STRING)]), 1),
    ["B", "a", "b", "null"],
  ],
  [
    "a fixedchar among strings",
    "implicit_cast",
    plan(select([{ singularOrList: { value: S, options: [lit("fixedChar", "a")] } }]), 1),
    ["false", "false", "null", "true"],
  ],
  [
    "a call with no output type",
    "missing_output_type",
    plan(select([call("arithmetic/negate:i32", [N])]), 1),
    ["-1", "-2", "-2", "null"],
  ],
  [
    "a predicate with its column's type",
    "output_type_differs",
    plan({ read: { ...numbers(1, 2).read, filter: call("comparison/gt:any_any", [N, i32(1)], I32) } }, 1, DUCKDB),
    ["2"],
  ],
  [
    "a division of integers declared a float",
    "output_type_differs",
    plan(select([call("arithmetic/divide:i32_i32", [N, i32(4)], FP64)]), 1, IBIS),
    ["0.25", "0.5", "0.5", "null"],
  ],
  [
    "a sum declared too narrow",
    "output_type_differs",
    plan(aggregate([measure("arithmetic/sum:i32", [N], I32)], numbers(2 ** 31 - 1, 1)), 1, ISTHMUS),
    ["2147483648"],
  ],
  [
    "a decimal declared with too few digits",
    "output_type_differs",
    plan(
      select([
        call(
          "arithmetic_decimal/add:dec_dec",
          [M, { cast: { input: i32(99), type: decimal(2, 0), failureBehavior: 2 } }],
          decimal(3, 2),
        ),
      ]),
      1,
    ),
    ["99.10", "99.20", "99.25", "null"],
  ],
  [
    "an average of decimals declared a float",
    "output_type_differs",
    plan(aggregate([measure("arithmetic_decimal/avg:dec", [M], FP64)]), 1, DUCKDB),
    [String(0.55 / 3)],
  ],
  [
    "a date and days declared a date",
    "output_type_differs",
    plan(select([call("datetime/add:date_iday", [D, lit("intervalDayToSecond", { days: 1, precision: 6 })], DATE)]), 1),
    ["2020-02-01", "2021-03-02", "2021-03-02", "null"],
  ],
  [
    "DataFusion's finer average",
    "missing_output_type",
    plan(aggregate([measure("avg", [M])]), 1, DATAFUSION),
    ["0.183333"],
  ],
  [
    "a measure with no phase",
    "missing_phase",
    plan(aggregate([{ measure: invocation("arithmetic/sum:i32", [N], I64) }]), 1),
    ["5"],
  ],
  [
    "a cast with no failure behavior",
    "missing_failure_behavior",
    plan(select([{ cast: { input: N, type: STRING } }], numbers(5), 1), 1),
    ["5"],
  ],
  ["a reference with no root", "missing_root_reference", plan(select([field(0, {})], numbers(5), 1), 1), ["5"]],
  [
    "a type with no nullability",
    "missing_nullability",
    plan(select([lit("null", { i32: {} })], numbers(5), 1), 1),
    ["null"],
  ],
  [
    "a null with no type",
    "untyped_null",
    plan(select([{ cast: { input: lit("null", {}), type: I32, failureBehavior: 2 } }], numbers(5), 1), 1),
    ["null"],
  ],
  [
    "a join with no condition",
    "missing_condition",
    plan({ join: { left: numbers(1, 2), right: numbers(3), type: 1 } }, 2),
    ["1,3", "2,3"],
  ],
  [
    "a CASE with an operand",
    "case_operand",
    plan(select([{ ifThen: { ifs: [{ if: N }, when(i32(2), str("two"))], else: str("other") } }]), 1),
    ["other", "other", "two", "two"],
  ],
  [
    "DataFusion's unsigned integers",
    "undeclared_variation",
    plan(select([lit("i32", -1, { typeVariationReference: 1 })], numbers(5), 1), 1, DATAFUSION),
    ["4294967295"],
  ],
  [
    "DataFusion's timestamp units",
    "undeclared_variation",
    plan(
      select(
        [lit("timestamp", "86400000", { typeVariationReference: 1 }), lit("timestamp", "86400")].map((input) => ({
          cast: { input, type: DATE, failureBehavior: 2 },
        })),
        numbers(5),
        1,
      ),
      2,
      DATAFUSION,
    ),
    ["1970-01-02,1970-01-02"],
  ],
  [
    "an interval with no precision",
    "missing_precision",
    plan(
      select(
        [
          equal(
            lit("intervalDayToSecond", { subseconds: "1000000" }),
            lit("intervalDayToSecond", { seconds: 1, precision: 6 }),
          ),
        ],
        numbers(5),
        1,
      ),
      1,
      by("", 60),
    ),
    ["true"],
  ],
  [
    "steps counted from 0",
    "steps_out_from_zero",
    plan(
      select(
        [
          scalar(
            select(
              [
                scalar(
                  select(
                    [field(0, { outerReference: { stepsOut: 1 } })],
                    where(equal(N, field(0, { outerReference: { stepsOut: 0 } })), numbers(2)),
                    1,
                  ),
                ),
              ],
              numbers(2),
              1,
            ),
          ),
        ],
        numbers(9),
        1,
      ),
      1,
    ),
    ["9"],
  ],
  [
    "a frame with no bounds type",
    "missing_bounds_type",
    plan(runningSum({ lowerBound: { preceding: { offset: "1" } }, upperBound: { currentRow: {} } }), 1),
    ["1", "3", "6"],
  ],
  [
    "a frame with a zero and a negative offset",
    "frame_offset",
    plan(runningSum({ boundsType: 1, lowerBound: { preceding: {} }, upperBound: { preceding: { offset: "-1" } } }), 1),
    ["3", "4", "6"],
  ],
  [
    "a project that replaces its input",
    "project_replaces_input",
    plan({ project: { input: { project: { input: T, expressions: [S, N] } }, expressions: [field(1)] } }, 1, DUCKDB),
    ["1", "2", "2", "null"],
  ],
  [
    "a replacing project that no width gives away",
    "project_replaces_input",
    plan(
      aggregate([measure("aggregate_generic/count:any", [N], I64)], { project: { input: T, expressions: [i32(0)] } }),
      1,
      DUCKDB,
    ),
    ["4"],
  ],
  [
    "a virtual table with no schema",
    "missing_schema",
    plan({ read: { virtualTable: { values: [{ fields: [{ i32: 42 }] }] } } }, 1),
    ["42"],
  ],
  ["a root that ignores the set index", "set_index_omitted", plan(rollup(INLINE_SETS), 2), ["7,1", "null,1"]],
  [
    "a project that ignores the set index",
    "set_index_omitted",
    plan(select([field(1), N], rollup(INLINE_SETS), 2), 2, ISTHMUS),
    ["1,7", "1,null"],
  ],
  [
    "DataFusion's grouping id",
    "grouping_id",
    plan(
      rollup({
        groupingExpressions: [N, i32(3), N],
        groupings: [{ expressionReferences: [0, 1] }, { expressionReferences: [2] }, {}, {}],
      }),
      4,
      DATAFUSION,
    ),
    ["7,3,0,1", "7,null,1,1", "null,null,3,1", "null,null,7,1"],
  ],
  [
    "DataFusion's mark",
    "producer_default",
    plan(
      {
        join: {
          left: numbers(1, 2),
          right: numbers(1, null),
          expression: equal(N, field(1)),
          type: "JOIN_TYPE_LEFT_MARK",
        },
      },
      2,
      DATAFUSION,
    ),
    ["1,true", "2,false"],
  ],
  [
    "Isthmus's concat",
    "producer_default",
    plan(select([call("string/concat:str", [S, str("!")], STRING)]), 1, ISTHMUS),
    ["B%!", "a!", "b_!", "null"],
  ],
  [
    "DataFusion's concat",
    "producer_default",
    plan(select([call("concat", [S, str("!")], STRING)]), 1, DATAFUSION),
    ["!", "B%!", "a!", "b_!"],
  ],
  [
    "SQL's rounding",
    "producer_default",
    plan(select([call("rounding/round:fp64_i32", [lit("fp64", 2.5), i32(0)], FP64)], numbers(5), 1), 1, ISTHMUS),
    ["3"],
  ],
  [
    "names of columns alone",
    "names_not_depth_first",
    plan(
      select(
        [
          field(0, { expression: lit("struct", { fields: [{ i32: 1 }] }) }),
          lit("null", type("struct", { types: [I32] })),
        ],
        numbers(5),
        1,
      ),
      2,
    ),
    ["1,null"],
  ],
  [
    "Arrow's interval",
    "native_type",
    plan(
      select([
        call(
          "add",
          [
            D,
            lit(
              "userDefined",
              { typeReference: 3, value: { "@type": "interval-month-day-nano", value: "AQAAAAIAAAAAAAAAAAAAAA==" } },
              { typeVariationReference: 3 },
            ),
          ],
          DATE,
        ),
      ]),
      1,
      by("datafusion", 51),
    ),
    ["2020-03-02", "2021-04-03", "2021-04-03", "null"],
  ],
  [
    "Arrow's null type",
    "missing_extension",
    plan(select([call("comparison/coalesce:any", [lit("null", type("userDefined")), N], I32)], numbers(5), 1), 1, {
      extensions: [{ extensionType: { name: "null" } }],
    }),
    ["5"],
  ],
  [
    "DuckDB's division of decimals by zero",
    "producer_default",
    plan(select([call("modulus", [M, call("subtract", [N, i32(1)])])]), 1, DUCKDB),
    ["0.20", "0.25", "null", "null"],
  ],
  [
    "Acero's checked floats",
    "native_function",
    plan(
      select(
        [
          call("arithmetic/add:fp64_fp64", [lit("fp64", 1.5), N], FP64, {
            options: [{ name: "overflow", preference: ["ERROR"] }],
          }),
        ],
        numbers(1),
        1,
      ),
      1,
      ACERO,
    ),
    ["2.5"],
  ],
  [
    "Acero's is_in",
    "producer_default",
    plan(
      select([N, isIn(i32(1)), isIn(i32(1), lit("null", I32)), isIn(lit("null", I32))], numbers(1, 7, null), 1),
      4,
      ACERO,
    ),
    ["1,true,true,false", "7,false,false,false", "null,false,true,true"],
  ],
  [
    "Acero's cast",
    "producer_default",
    plan(select([{ cast: { input: lit("fp64", -1.5), type: I32, failureBehavior: 2 } }], numbers(1), 1), 1, ACERO),
    ["-1"],
  ],
  ["no names", "missing_names", plan(numbers(5), 0), ["5"]],
  ["a JSON field of a later release", "unknown_field", plan({ read: { ...numbers(5).read, novelty: 1 } }, 1), ["5"]],
];

describe.each(DIALECTS)("%s", (_, code, json, rows) => {
  test(`runs, with the warning ${code}`, async () => {
    expect(await sortedRows(json)).toEqual(rows);
    expect(read(json).warnings.map((warning) => warning.code)).toContain(code);
  });

  test("is refused when strict", () => {
    expect(refusal(json, { strict: true }).code).toBe("invalid_plan");
    expect(problemsOf(json, { strict: true })).toContainEqual(expect.objectContaining({ severity: "error", code }));
  });

  test("is written back as a standard plan with the same rows", async () => {
    expect(await sortedRows(rewritten(json), { strict: true })).toEqual(rows);
  });
});

describe("an engine's own functions", () => {
  const months = (count: number) =>
    lit("intervalCompound", { intervalYearToMonth: { months: count }, intervalDayToSecond: { days: 1, precision: 9 } });
  const escapeless = lit("null", STRING);
  test.each<[string, object, object, string[]]>([
    ["btrim", DATAFUSION, call("btrim", [call("str_concat", [S, str(" ")])]), ["a", "b_", "B%", "null"]],
    ["character_length", DATAFUSION, call("character_length", [S], I32), ["1", "2", "2", "null"]],
    ["date_part", DATAFUSION, call("date_part", [str("MONTH"), D], I32), ["1", "3", "3", "null"]],
    [
      "a part that the standard counts otherwise",
      DATAFUSION,
      call("date_part", [str("dow"), D]),
      ["5", "1", "1", "null"],
    ],
    [
      "like with a null escape",
      DATAFUSION,
      call("like", [S, str("_\\%"), escapeless]),
      ["false", "false", "true", "null"],
    ],
    ["ilike", DATAFUSION, call("ilike", [S, str("b%"), escapeless]), ["false", "true", "true", "null"]],
    ["is_unknown", DATAFUSION, call("is_unknown", [equal(N, N)]), ["false", "false", "false", "true"]],
    [
      "a compound interval",
      DATAFUSION,
      call("add", [D, months(1)], DATE),
      ["2020-03-01", "2021-04-02", "2021-04-02", "null"],
    ],
    ["logb", DATAFUSION, call("logb", [lit("fp64", 16), N]), ["Infinity", "4", "4", "null"]],
    ["greatest", DATAFUSION, call("greatest", [N, i32(0)]), ["1", "2", "2", "0"]],
    ["a lower-case extract", DUCKDB, call("extract:date", ["year", D], I64), ["2020", "2021", "2021", "null"]],
    ["year", DUCKDB, call("year", [D], I64), ["2020", "2021", "2021", "null"]],
    ["a minus sign", DUCKDB, call("subtract", [N], I32), ["-1", "-2", "-2", "null"]],
    [
      "a remainder by zero",
      DUCKDB,
      call("%", [i32(5), call("subtract", [N, i32(1)])], I32),
      ["null", "0", "0", "null"],
    ],
    [
      "constant_or_null",
      DUCKDB,
      call("constant_or_null", [lit("boolean", true), N, i32(3)], I32),
      ["true", "true", "true", "null"],
    ],
    ["regexp_replace", DUCKDB, call("regexp_replace", [S, str("."), str("x")], STRING), ["x", "x_", "x%", "null"]],
  ])("%s", async (_, producer, expr, rows) => {
    const json = plan(select([expr]), 1, producer);
    expect(await run(json)).toEqual(rows);
    expect(await run(rewritten(json), { strict: true })).toEqual(rows);
    expect(read(json).warnings.map((warning) => warning.code)).toContain("native_function");
  });

  test("aggregates", async () => {
    const measures = [
      measure("count_star", []),
      measure("var_pop", [N]),
      measure("variance", [N]),
      measure("median", [N]),
      measure("approx_distinct", [N]),
    ];
    expect(await run(plan(aggregate(measures, numbers(1, 3, 5, 7)), 5, DUCKDB))).toEqual([`4,5,${20 / 3},4,4`]);
  });
});

describe("extensions", () => {
  const withUri = (uri: string, name = "negate:i32") =>
    plan(select([{ scalarFunction: { ...invocation("", [N], I32), functionReference: 0 } }], numbers(5), 1), 1, {
      extensionUris: [{ extensionUriAnchor: 3, uri }],
      extensions: [{ extensionFunction: { extensionUriReference: 3, name } }],
    });

  test.each(["/functions_arithmetic.yaml", "https://example.com/blob/main/extensions/functions_arithmetic.yaml"])(
    "%s is the standard file",
    async (uri) => {
      expect(await run(withUri(uri), { strict: true })).toEqual(["-5"]);
    },
  );

  test.each(["", "https://example.com/extensions/", "https://example.com/extensions/unknown.yaml"])(
    "%j names no file",
    async (uri) => {
      expect(await run(withUri(uri))).toEqual(["-5"]);
      expect(read(withUri(uri)).warnings).toMatchObject([{ code: "missing_extension" }]);
    },
  );

  test("a familiar name in an unknown extension is read, and never run as the built-in", async () => {
    const json = withUri("extension:example:mine");
    expect(rootOf(json).outputs[0].expr.fn).toEqual({
      urn: "extension:example:mine",
      name: "negate",
      signature: "i32",
    });
    await expect(run(json)).rejects.toMatchObject({ code: "unsupported" });
  });

  test("the leading enumerations of an early release are options", async () => {
    const early = (choice: object) => ({
      scalarFunction: { ...invocation("arithmetic/add:opt_i32_i32", [], I32), args: [{ enum: choice }, N, N] },
    });
    const json = (choice: object) => plan(select([early(choice)], numbers(2 ** 30), 1), 1);
    expect(await run(binary(json({ specified: "SATURATE" })))).toEqual(["2147483647"]);
    expect(rootOf(json({ unspecified: {} })).outputs[0].expr.options).toEqual([]);
  });

  test("Arrow's unsigned types are ours", () => {
    const value = { "@type": "type.googleapis.com/google.protobuf.UInt64Value", value: "200" };
    const json = plan(select([lit("userDefined", { typeReference: 1, value })]), 1, {
      extensionUris: [
        {
          extensionUriAnchor: 1,
          uri: "https://github.com/apache/arrow/blob/main/format/substrait/extension_types.yaml",
        },
      ],
      extensions: [{ extensionType: { extensionUriReference: 1, typeAnchor: 1, name: "u8" } }],
    });
    expect(rootOf(json).outputs[0].expr).toMatchObject({ type: { kind: "u8" }, value: 200 });
  });
});

describe("projects without an emit", () => {
  const appending = { project: { input: numbers(5), expressions: [i32(6)] } };

  test("append when only that fits, whoever wrote them", async () => {
    expect(await run(plan(appending, 2, DUCKDB))).toEqual(["5,6"]);
    expect(read(plan(appending, 2, DUCKDB)).warnings).toEqual([]);
  });

  test("are not taken to replace for another producer, unless the caller says so", async () => {
    expect(refusal(plan(appending, 1)).reason).toBe("there are 1 names for 2 fields");
    expect(await run(plan(appending, 1), { projectOutput: "replace" })).toEqual(["6"]);
  });

  test("append once any project of the plan has an emit", async () => {
    expect(await run(plan({ project: { common: emit(0), input: appending } }, 1, DUCKDB))).toEqual(["5"]);
  });
});

describe("a table without types", () => {
  const untyped = { read: { baseSchema: { names: ["M", "n"] }, namedTable: { names: ["t"] } } };
  const json = plan(
    aggregate([measure("avg", [field(0)]), measure("sum", [field(1)])], untyped),
    2,
    by("datafusion", 51),
  );

  test("has unknown types until there is data", async () => {
    expect(typesOf(json)).toEqual(["unknown?", "unknown?"]);
    expect(read(json).untypedSources).toMatchObject([{ names: ["t"] }]);
    expect(await run(json)).toEqual(["0.183333,5"]);
  });

  test("keeps its producer's meaning when it is written without them", async () => {
    expect(await run(rewritten(json))).toEqual(["0.183333,5"]);
  });

  test("is told of a column that the data lacks", async () => {
    const misspelt = plan({ read: { ...untyped.read, baseSchema: { names: ["nn"] } } }, 1);
    await expect(run(misspelt)).rejects.toMatchObject({ code: "data", hint: 'Did you mean "n"?' });
  });

  test("with no schema at all takes the data's, and cannot be written without", async () => {
    const bare = plan({ read: { namedTable: { names: ["t"] } } }, 4);
    expect((await run(bare))[0]).toBe("1,a,0.10,2020-01-31");
    expect(refusal(bare).reason).toBe("the columns of a table are not known");
  });
});

describe("integer fetch counts", () => {
  test.each([
    [{ count: "-1" }, 53, 3],
    [{ count: "0" }, 70, 0],
    [{ offset: "1" }, 70, 2],
    [{ offset: "1" }, 40, 2],
    [{ offset: "1" }, 53, 0],
    [{ offset: "1", count: "1" }, 53, 1],
  ])("%j in release 0.%i gives %i rows", async (bounds, release, count) => {
    const json = plan({ fetch: { input: numbers(1, 2, 3), ...bounds } }, 1, by("", release));
    expect(await run(binary(json))).toHaveLength(count);
  });
});

test("a read filters on columns that its projection drops, and may keep none", async () => {
  const filtered = (select: object) => ({ read: { ...T.read, filter: equal(N, i32(2)), projection: { select } } });
  expect(await run(plan(filtered({ structItems: [{ field: 1 }] }), 1))).toEqual(["b_", "B%"]);
  expect(await run(plan(aggregate([COUNT], filtered({})), 1))).toEqual(["2"]);
});

test("a dialect that shows all over a plan gives one warning", () => {
  const json = plan(select([field(0, {}), field(1, {}), field(2, {})]), 3);
  expect(read(json).warnings).toEqual([
    {
      code: "missing_root_reference",
      message: expect.stringContaining("(and 2 more like it)"),
      path: "relations[0].root.input.project.expressions[0].selection",
    },
  ]);
});
