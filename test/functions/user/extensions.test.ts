import { describe, expect, test } from "vitest";
import { runDocument } from "../../../src/api/run.ts";
import { valuesOf } from "../../../src/columns/values.ts";
import { readBinary } from "../../../src/consumer/read.ts";
import type { AggregateImplementation, Extension } from "../../../src/functions/user/extension.ts";
import { registerExtensions } from "../../../src/functions/user/register.ts";
import type { Document } from "../../../src/plan/graph.ts";
import { writeBinary } from "../../../src/producer/write.ts";
import { readYaml } from "../../../src/text/read.ts";

const declaration = `
urn: extension:com.example:shop
scalar_functions:
  - name: twice
    impls:
      - { args: [{ value: i64 }], return: i64 }
      - { args: [{ value: string }], return: string }
  - name: label
    impls:
      - args: [{ options: [SHORT, LONG] }, { value: any }]
        options: { style: { values: [PLAIN, LOUD] } }
        nullability: DECLARED_OUTPUT
        return: string
  - name: pair
    impls: [{ args: [{ value: i32 }], return: "struct<i8,list<fp32>>" }]
  - name: ticket
    impls: [{ return: i32, deterministic: false }]
aggregate_functions:
  - name: spread
    impls:
      - { args: [{ value: i32 }], return: i32?, nullability: DECLARED_OUTPUT, decomposable: MANY, intermediate: "struct?<i32,i32>" }
  - name: letters
    impls: [{ args: [{ value: string }], return: i32, nullability: DECLARED_OUTPUT }]
`;

type Span = [number, number] | null;
const join = (a: Span, b: [number, number]): Span => (a ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : b);
const spread: AggregateImplementation<Span> = {
  initial: () => null,
  add: (span, x: number) => join(span, [x, x]),
  merge: join,
  finish: (span) => span && span[1] - span[0],
};
const letters: AggregateImplementation<Set<string>> = {
  initial: () => new Set(),
  add: (seen, text: string) => new Set([...seen, ...text]),
  finish: (seen) => seen.size,
};

const shop: Extension = {
  declaration,
  scalar: {
    "twice:i64": (x: bigint) => 2n * x,
    twice: (text: string) => text + text,
    label: {
      prepare({ argumentTypes, enums, option }) {
        const end = option("style", ["PLAIN", "LOUD"]) === "LOUD" ? "!" : "";
        return { takesNulls: true, apply: (x) => `${enums} ${argumentTypes} ${x}${end}` };
      },
    },
  },
  aggregate: { spread, letters },
};

function planOf(steps: string, extension: Extension = shop) {
  const rows = "[[a, 1, ab], [a, 8, bc], [b, null, null], [a, 3, a], [c, 5, z]]";
  const text = `format: 1\nplan:\n  - values: { columns: { k: string, n: i32?, s: string? }, rows: ${rows} }\n${steps}`;
  return readYaml(text, { catalog: registerExtensions([extension]).catalog });
}

async function rowsOf(document: Document, extensions: Extension[] = [shop]) {
  const storage = { open: () => Promise.reject(new Error("no tables")) };
  const { functions } = registerExtensions(extensions);
  const { fields, batches } = await runDocument(document, { storage, functions, batchSize: 2 });
  const rows = [];
  for await (const batch of batches) {
    const columns = fields.map(({ type }, i) => valuesOf(batch.columns[i], type));
    for (let row = 0; row < batch.length; row++) rows.push(columns.map((column) => column[row]));
  }
  return rows;
}

const select = (expression: string, extension?: Extension) =>
  planOf(`  - limit: 3\n  - select:\n      x: ${expression}`, extension);
const column = async (expression: string, extension = shop) =>
  (await rowsOf(select(expression, extension), [extension])).flat();

describe("scalar functions", () => {
  test("overloads are chosen, arguments widened and nulls passed over", async () => {
    expect(await column("twice(n)")).toEqual([2n, 16n, null]);
    expect(await column("twice(s)")).toEqual(["abab", "bcbc", null]);
  });

  test("`prepare` sees types, enumerations and options", async () => {
    expect(await column("label(long, n, style => LOUD)")).toEqual(["LONG i32? 1!", "LONG i32? 8!", "LONG i32? null!"]);
    const deaf = { declaration, scalar: { label: () => "" } };
    await expect(column("label(long, n, style => LOUD)", deaf)).rejects.toThrow(/unsupported: the option "style"/);
  });

  test("a function that is not deterministic is refused", async () => {
    await expect(column("ticket()", { declaration, scalar: { ticket: () => 1 } })).rejects.toThrow(/not deterministic/);
  });

  test("a plan that was read without the extension runs with it, and not without", async () => {
    const document = readBinary(writeBinary(select("twice(n)").graph()));
    expect(await rowsOf(document)).toEqual([[2n], [16n], [null]]);
    await expect(rowsOf(document, [])).rejects.toThrow(/unsupported: the function twice of extension:com.example:shop/);
    const changed = { ...shop, declaration: declaration.replace("return: i64", "return: date") };
    await expect(rowsOf(document, [changed])).rejects.toThrow(/does not fit its declaration/);
  });

  test("results are checked against the declared type", async () => {
    const returning = (result: unknown) => column("pair(n)", { declaration, scalar: { pair: () => result as null } });
    expect((await returning([1n, [0.1]]))[0]).toEqual([1, [Math.fround(0.1)]]);
    for (const bad of [undefined, [300, []], [1.5, []], [1, [null]], [1], "text", Promise.resolve()])
      await expect(returning(bad)).rejects.toThrow(/pair returned .* which is no struct/);
  });

  test("what an implementation throws is a data error with its place", async () => {
    const twice = () => {
      throw new RangeError("too big");
    };
    await expect(column("twice(n)", { declaration, scalar: { twice } })).rejects.toMatchObject({
      code: "data",
      message: expect.stringMatching(/twice failed: too big\n {2}where/),
      cause: expect.any(RangeError),
    });
  });
});

describe("aggregate functions", () => {
  test("with and without `merge`, over grouping sets", async () => {
    const steps = `
  - aggregate: { by: [k], sets: [[k], []], measures: { a: spread(n), b: letters(s) } }
  - select: [k, a, b]
  - sort: k`;
    expect(await rowsOf(planOf(steps))).toEqual([
      ["a", 7, 3],
      ["b", null, 0],
      ["c", 0, 1],
      [null, 7, 4],
    ]);
  });

  test("over no rows, and over a window", async () => {
    const none = "  - filter: n > 99\n  - aggregate: { measures: { a: spread(n), b: letters(s) } }";
    expect(await rowsOf(planOf(none))).toEqual([[null, 0]]);
    const running =
      "  - filter: k = 'a'\n  - select: [n, a: spread(n) over (order by n), b: letters(s) over (order by n)]\n  - sort: n";
    expect(await rowsOf(planOf(running))).toEqual([
      [1, 0, 2],
      [3, 2, 2],
      [8, 7, 3],
    ]);
  });

  test("in phases", async () => {
    const steps = `
  - aggregate: { by: [k], measures: { part: spread(n) phase initial_to_intermediate } }
  - aggregate: { measures: { whole: spread(part) phase intermediate_to_result } }`;
    expect(await rowsOf(planOf(steps))).toEqual([[7]]);
    const unmergeable = { declaration, aggregate: { spread: { ...spread, merge: undefined } } };
    await expect(rowsOf(planOf(steps), [unmergeable])).rejects.toThrow(/Give its implementation a `merge`/);
  });
});

test.each<[unknown, RegExp]>([
  [{}, /no `declaration`/],
  [{ declaration: "a: [" }, /not YAML/],
  [{ declaration, scalar: { twise: () => 1 } }, /Did you mean "twice"/],
  [{ declaration, scalar: { spread: () => 1 } }, /no scalar function "spread"/],
  [{ declaration, scalar: { twice: 2 } }, /incomplete/],
  [{ declaration, aggregate: { spread: { initial: () => 0 } } }, /initial, add, finish/],
])("a faulty extension is refused when it is registered: %#", (extension, message) => {
  expect(() => registerExtensions([extension as Extension])).toThrow(message);
});
