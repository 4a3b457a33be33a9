import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readPlan } from "../../src/api/read-plan.ts";
import { SubstraitError } from "../../src/errors.ts";
import { documentOf } from "../../src/plan/plan.ts";
import { substrait } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import {
  binary,
  call,
  equal,
  field,
  I32,
  i32,
  lit,
  N,
  numbers,
  plan,
  refusal,
  rewritten,
  rootOf,
  run,
  select,
  T,
  type,
  where,
} from "./plans.ts";

const NAMES = ["add", "subtract", "multiply", "divide"];

/** ((n + 4) - 1) * 3 / 2, with these anchors for both its functions and their extensions. */
function withAnchors(anchors: number[]) {
  const operands = [4, 1, 3, 2];
  const expr = anchors.reduce((left: object, anchor, i) => call(anchor as never, [left, i32(operands[i])], I32), N);
  return plan(select([expr], numbers(5), 1), 1, {
    extensionUrns: [...new Set(anchors)].map((extensionUrnAnchor) => ({
      extensionUrnAnchor,
      urn: "extension:io.substrait:functions_arithmetic",
    })),
    extensions: anchors.map((anchor, i) => ({
      extensionFunction: { extensionUrnReference: anchor, functionAnchor: anchor, name: `${NAMES[i]}:i32_i32` },
    })),
  });
}

describe("anchors", () => {
  const sparse = withAnchors([0, 7, 4_000_000_000, 4_294_967_295]);

  test("sparse ones read as dense ones do", async () => {
    for (const input of [sparse, binary(sparse)]) {
      expect(await run(input, { strict: true })).toEqual(["12"]);
      expect(rewritten(input)).toEqual(rewritten(withAnchors([1, 2, 3, 4])));
    }
  });

  test("a type and a variation may share one", () => {
    const json = plan(select([lit("null", type("userDefined", { typeReference: 5, typeVariationReference: 5 }))]), 1, {
      extensionUrns: [{ extensionUrnAnchor: 5, urn: "extension:example:geo" }],
      extensions: [
        { extensionType: { extensionUrnReference: 5, typeAnchor: 5, name: "point" } },
        { extensionTypeVariation: { extensionUrnReference: 5, typeVariationAnchor: 5, name: "packed" } },
      ],
    });
    expect(rootOf(json).columns[0].type).toMatchObject({ name: "point", variation: { name: "packed" } });
  });
});

describe("the command exits with 1, and says where and what to do, for", () => {
  const whole = binary(withAnchors([1, 2, 3, 4]));
  test.each<[string, string | Uint8Array, RegExp]>([
    [
      "a duplicate anchor",
      binary(withAnchors([1, 2, 2, 4])),
      /function anchor 2 is declared twice, first at extensions\[1\]\n {2}where: extensions\[2\]/,
    ],
    [
      "a dangling anchor",
      binary({ ...withAnchors([1, 2, 3, 4]), extensions: [] }),
      /function anchor 1 is not declared\n {2}where: relations\[0\].*scalar_function/,
    ],
    [
      "a field out of range",
      binary(plan(select([field(3)], numbers(5), 1), 1)),
      /field 3 is out of range: there are 1\n {2}where: .*expressions\[0\]/,
    ],
    [
      "a binary file that is cut off",
      whole.subarray(0, whole.length - 20),
      /plan is not a whole binary Plan: at byte \d+/,
    ],
    [
      "a JSON file that is cut off",
      JSON.stringify(plan(T, 4), undefined, 1).slice(0, 60),
      /plan is not valid JSON.*\n {2}where: plan:\d+:\d+/,
    ],
    ["an empty file", "", /plan is empty/],
    ["a missing table", binary(plan(T, 4)), /"t".*\n {2}where: relations\[0\].root.input.read/],
  ])("%s", async (_, content, message) => {
    const { status, stdout, stderr } = await substrait(["run", "plan"], { cwd: scratchFolder({ plan: content }) });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).toContain("hint: ");
  });
});

describe("forms are told apart by content", () => {
  const json = JSON.stringify(plan(numbers(5), ["ü"]));
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const namesOf = (input: any) =>
    documentOf(readPlan(input))
      .graph()
      .trees[0].output?.map(({ name }) => name);

  test.each<[string, unknown]>([
    ["JSON after blank lines", Buffer.from(`\r\n\t${json}`)],
    ["a string with a byte order mark", `\uFEFF${json}`],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${json}`)],
    ["UTF-16 with a mark", utf16(`\uFEFF${json}`)],
    ["big-endian UTF-16", utf16(`\uFEFF${json}`).swap16()],
    ["UTF-16 without a mark", utf16(json)],
    ["an ArrayBuffer", binary(JSON.parse(json)).slice().buffer],
    ["YAML", "format: 1\ntables: {t: {ü: i32}}\nplan: [read: t]"],
    ["YAML written as JSON", JSON.stringify({ format: 1, tables: { t: { ü: "i32" } }, plan: [{ read: "t" }] })],
  ])("%s", (_, input) => {
    expect(namesOf(input)).toEqual(["ü"]);
  });

  test("binary that begins with a line feed and a brace", () => {
    const bytes = binary({ ...JSON.parse(json), extensionUris: [{ uri: "x".repeat(121) }] });
    expect(Buffer.from(bytes).toString("latin1", 0, 2)).toBe("\n{");
    expect(namesOf(bytes)).toEqual(["ü"]);
  });

  test("anything else is a mistake of the caller's", () => {
    expect(() => readPlan({} as never)).toThrow(expect.objectContaining({ code: "usage" }));
  });
});

describe("JSON", () => {
  const literalPlan = (literal: string) =>
    JSON.stringify(plan(select([{ literal: "HERE" }], numbers(5), 1), 1)).replace('"HERE"', literal);

  test("an i64 keeps every digit, even as a bare number", async () => {
    expect(await run(literalPlan('{"i64": 9007199254740993}'))).toEqual(["9007199254740993"]);
    expect(await run(literalPlan('{"string": "[9007199254740993]"}'))).toEqual(["[9007199254740993]"]);
  });

  test("fields may have their names from the schema", async () => {
    expect(await run(literalPlan('{"fixed_char": "x"}'))).toEqual(["x"]);
  });

  test.each([
    ['{"i32": 2147483648}', "2147483648 is not a valid int32"],
    ['{"i32": 1.5}', "1.5 is not a valid int32"],
    ['{"i8": 128}', "128 is out of the range of i8"],
    ['{"fp32": 1e39}', "1e+39 is not a valid float"],
    ['{"binary": "*"}', '"*" is not a valid bytes'],
    ['{"i32": 1, "i64": 1}', '"i32" and "i64" cannot both be set'],
    ['{"null": {"i32": {"nullability": "MAYBE"}}}', '"MAYBE" is not a valid Type.Nullability'],
    ['{"decimal": {"value": "AQ==", "precision": 5}}', "a decimal has 1 bytes, not 16"],
    ['{"list": {"values": {}}}', "expected an array, not this object"],
  ])("the literal %s is refused", (literal, reason) => {
    expect(refusal(literalPlan(literal))).toMatchObject({
      code: "invalid_plan",
      reason,
      path: expect.stringContaining("literal"),
    });
  });
});

describe("what a later release may add is not skipped in silence", () => {
  const bytes = binary(plan(numbers(5), 1));

  test("an unknown binary field is refused", () => {
    expect(refusal(Uint8Array.of(...bytes, 15 << 3, 1))).toMatchObject({
      code: "unsupported",
      reason: expect.stringContaining("field 15 of Plan"),
    });
  });

  test("but one in the version cannot change the rows, and only warns", () => {
    expect(readPlan(Uint8Array.of(...bytes, (6 << 3) | 2, 2, 15 << 3, 1)).warnings).toMatchObject([
      { code: "unknown_field", path: "version" },
    ]);
  });

  test("an unknown value of an enumeration is refused", () => {
    const json = plan({ set: { op: 99, inputs: [T, T] } }, 4);
    expect(refusal(binary(json))).toMatchObject({ code: "unsupported", path: "relations[0].root.input.set.op" });
  });
});

test("a damaged plan is read or refused, and never crashes the reader", () => {
  const measures = [{ measure: call("avg", [field(2)]).scalarFunction }];
  const bytes = binary(
    plan(
      {
        aggregate: {
          input: where(equal(N, call("add", [N, i32(1)]))),
          groupings: [{ groupingExpressions: [N] }, {}],
          measures,
        },
      },
      3,
    ),
  );
  const change = fc.tuple(fc.nat(bytes.length - 1), fc.nat(255));
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      const damaged = bytes.slice();
      for (const [at, byte] of changes) damaged[at] = byte;
      try {
        readPlan(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(SubstraitError);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
