// `apply` defines a kernel. Wherever `formula` or `batch` gives an answer, it must be the same one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { standardCatalog } from "../../../src/catalog/catalog.ts";
import { gather } from "../../../src/columns/gather.ts";
import { valuesOf, vectorFromValues } from "../../../src/columns/values.ts";
import { dictionaryVector, type Vector } from "../../../src/columns/vector.ts";
import { canCast, castKernel, losslessCastKernel } from "../../../src/functions/cast/cast.ts";
import type { Kernel } from "../../../src/functions/kernel.ts";
import { booleanFunctions } from "../../../src/functions/logic/boolean.ts";
import { comparisonFunctions } from "../../../src/functions/logic/comparison.ts";
import { numericFunctions } from "../../../src/functions/numeric/index.ts";
import { scalarKernel } from "../../../src/functions/registry.ts";
import type { Primitive, Term } from "../../../src/functions/term.ts";
import { literal } from "../../../src/plan/make-expr.ts";
import { isFloat, valueClassOf } from "../../../src/types/classes.ts";
import { rangeOf } from "../../../src/types/exact-units.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import type { Type } from "../../../src/types/type.ts";
import type { Value } from "../../../src/types/value.ts";
import { callOf } from "../../catalog/calls.ts";

const ROWS = 40;
const DECIMALS = [
  "decimal<3,0>",
  "decimal<15,2>",
  "decimal<18,17>",
  "decimal<38,0>",
  "decimal<38,10>",
  "decimal<30,25>",
];
const TYPES = [
  ...["boolean", "i8", "i16", "i32", "i64", "u8", "u32", "u64", "fp32", "fp64", ...DECIMALS, "string", "varchar<2>"],
  ...["binary", "date", "precision_timestamp<0>", "precision_timestamp_tz<6>", "precision_timestamp<12>"],
];

function valuesFor(type: Type): fc.Arbitrary<Value> {
  const valueClass = valueClassOf(type);
  if (valueClass === "boolean") return fc.boolean();
  if (valueClass === "text")
    return fc.constantFrom("", "a", "ab", "b", "é", "\uffff", "😀", "1", ...("length" in type ? [] : ["abc"]));
  if (valueClass === "bytes") return fc.uint8Array({ maxLength: 2, min: 126, max: 129 });
  if (isFloat(type)) {
    const halves = fc.integer({ min: -40, max: 40 }).map((n) => n / 4);
    const floats = fc.oneof(
      fc.double(),
      halves,
      fc.integer().map((n) => n / 1000),
      fc.constantFrom(Number.NaN, 1 / 0, -1 / 0),
    );
    return floats.map((x) => (type.kind === "fp32" ? Math.fround(x) : x));
  }
  const [least, most] = rangeOf(type);
  const near = fc.tuple(fc.constantFrom(0n, 0n, least, most, 2n ** 53n - 4n, 2n ** 31n, 94906265n), fc.bigInt(-6n, 6n));
  return fc
    .oneof(
      near.map(([base, step]) => base + step),
      fc.bigInt(-999n, 999n),
      fc.bigIntN(30),
      fc.bigIntN(54),
    )
    .map((units) => (units < least || units > most ? ((units % most) + most) % most : units))
    .map((units) => (valueClass === "number" ? Number(units) : units));
}

/** As the engine does, it gives up at the first step that yields NaN. */
function run(formula: Term, inputs: readonly number[]): number | undefined {
  if (typeof formula === "number") return formula;
  if ("input" in formula) return inputs[formula.input];
  const args = formula.args.map((arg) => run(arg, inputs));
  const result = args.includes(undefined) ? Number.NaN : formula.primitive(...(args as Parameters<Primitive>));
  return Number.isNaN(result) ? undefined : result;
}

function exactly(kernel: Kernel, row: readonly Value[]) {
  try {
    return kernel.apply(...row);
  } catch (error) {
    return error;
  }
}

function checkFormula(kernel: Kernel, types: readonly Type[], result: Type, rows: readonly Value[][]) {
  if (!kernel.formula || kernel.takesNulls) return 0;
  const formula = kernel.formula(...types.map((_, input) => ({ input })));
  const fitting = rows.filter((row) =>
    row.every((value) => (typeof value === "bigint" ? Number.isSafeInteger(Number(value)) : value !== null)),
  );
  const answers = fitting.map((row) => ({
    row,
    answer: run(formula, row.map(Number)),
  }));
  const given = answers.filter(({ answer }) => answer !== undefined);
  for (const { row, answer } of given) {
    const expected = exactly(kernel, row);
    const agrees = isFloat(result)
      ? Object.is(answer, expected)
      : Number.isSafeInteger(answer) && typeof expected !== "object" && BigInt(answer) === BigInt(expected as bigint);
    if (!agrees) expect.fail(`on ${row} the formula gives ${answer}, but apply ${expected}`);
  }
  return given.length;
}

function checkBatch(kernel: Kernel, vectors: readonly Vector[], result: Type, rows: readonly Value[][]) {
  const whole = kernel.batch?.(vectors, rows.length);
  if (!whole) return 0;
  const values = valuesOf(whole, result);
  const computed = [...rows.keys()].filter((i) => kernel.takesNulls || !rows[i].includes(null));
  expect(computed.map((i) => values[i])).toEqual(computed.map((i) => exactly(kernel, rows[i])));
  return computed.length;
}

/** A column, the same as a dictionary where it can be one, or a literal. */
function operandOf(type: Type, draw: fc.GeneratorValue) {
  const layout = draw(fc.constantFrom, "plain", "dictionary", "literal");
  const items = () => fc.array(fc.option(valuesFor(type), { freq: 12 }), { minLength: ROWS, maxLength: ROWS });
  const values: Value[] = fc.sample(items(), { seed: draw(fc.integer), numRuns: 1, unbiased: true })[0];
  if (layout === "literal")
    return {
      values: values.map(() => values[0]),
      vector: vectorFromValues(type, [values[0]]),
      constant: literal(type, values[0]),
    };
  const vector = vectorFromValues(type, values);
  if (layout === "plain" || vector.kind !== "bytes") return { values, vector };
  const codes = Int32Array.from(values, (_, i) => ROWS - 1 - i);
  return {
    values,
    vector: dictionaryVector(codes, gather({ ...vector, valid: undefined }, codes) as typeof vector, vector.valid),
  };
}

function check(kernel: Kernel, types: readonly Type[], result: Type, operands: ReturnType<typeof operandOf>[]) {
  const rows = Array.from({ length: ROWS }, (_, i) => operands.map((operand) => operand.values[i]));
  const vectors = operands.map((operand) => operand.vector);
  return checkFormula(kernel, types, result, rows) + checkBatch(kernel, vectors, result, rows);
}

const WITHOUT_FAST_PATH = /^(factorial|and|or|and_not|coalesce|is_null|is_not_null|\w+_skip_null)$/;
const names = Object.keys({ ...numericFunctions, ...comparisonFunctions, ...booleanFunctions });

test.each(names.filter((name) => !WITHOUT_FAST_PATH.test(name)))("%s", (name) => {
  const overloads = standardCatalog
    .overloads(name)
    .filter(({ kind, fn }) => kind === "scalar" && !/date|pt|iday|iyear/.test(fn.signature));
  let compared = 0;
  const property = fc.property(fc.gen(), (draw) => {
    const { declaration, fn } = overloads[draw(fc.nat, overloads.length - 1)];
    const any = draw(fc.constantFrom, ...TYPES);
    const patterns = (declaration.args ?? []).map((arg) => String(arg.value));
    const texts = (declaration.variadic ? [...patterns, ...patterns, ...patterns] : patterns).map((pattern) => {
      if (!pattern.startsWith("decimal")) return pattern === "any1" ? any : pattern;
      return draw(fc.constantFrom, ...DECIMALS.filter((type) => !pattern.endsWith(",0>") || type.endsWith(",0>")));
    });
    const types = texts.map((text) => parseType(text));
    const operands = types.map((type) => operandOf(type, draw));
    const options = Object.entries(declaration.options ?? {}).map(([option, { values }]) => ({
      name: option,
      preferences: [draw(fc.constantFrom, ...values), "TIE_TO_EVEN"],
    }));
    const declaredType =
      draw(fc.boolean) && fn.signature.startsWith("dec") ? parseType(draw(fc.constantFrom, ...DECIMALS)) : undefined;
    const call = callOf(name, texts, { urn: fn.urn, options, declaredType });
    const args = call.args.map((arg, i) => operands[i].constant ?? arg);
    compared += check(scalarKernel({ ...call, args }), types, call.type, operands);
  });
  fc.assert(property, { seed: 7, numRuns: Math.max(60, 15 * overloads.length), endOnFailure: true, unbiased: true });
  expect(compared).toBeGreaterThan(ROWS);
});

test.each(TYPES)("casts from %s", (text) => {
  const from = parseType(text);
  let compared = 0;
  for (const to of TYPES.map((type) => parseType(type)).filter((type) => canCast(from, type))) {
    const property = fc.property(fc.gen(), (draw) => {
      for (const kernel of [castKernel(from, to, "throw"), losslessCastKernel(from, to)])
        compared += check(kernel, [from], to, [operandOf(from, draw)]);
    });
    fc.assert(property, { seed: 7, numRuns: 4, endOnFailure: true, unbiased: true });
  }
  expect(compared).toBeGreaterThan(ROWS);
});
