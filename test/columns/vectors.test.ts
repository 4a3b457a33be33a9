import fc from "fast-check";
import { expect, test } from "vitest";
import { concat } from "../../src/columns/concat.ts";
import { gatherOrNull, slice } from "../../src/columns/gather.ts";
import { valuesOf, vectorFromValues } from "../../src/columns/values.ts";
import { integersFromWords } from "../../src/columns/wide.ts";
import { decimalType, simpleType, type Type } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";

const edges = [
  0n,
  -1n,
  2n ** 31n,
  -(2n ** 31n),
  2n ** 53n - 1n,
  2n ** 53n,
  -(2n ** 53n),
  1n - 2n ** 53n,
  2n ** 63n - 1n,
];
const int64 = fc.oneof(fc.constantFrom(...edges), fc.bigIntN(20), fc.bigIntN(50), fc.bigIntN(64));
const text = simpleType("string", true);
const samples: [string, Type, fc.Arbitrary<Value>][] = [
  ["i64", simpleType("i64"), int64],
  ["decimal", decimalType(38, 2), fc.oneof(int64, fc.bigIntN(120))],
  ["fp64", simpleType("fp64"), fc.double()],
  ["string", text, fc.oneof(fc.string(), fc.fullUnicodeString(), fc.constant("\ufeffa"))],
  ["list", { kind: "list", element: text, nullable: true }, fc.array(fc.option(fc.string()))],
  ["map", { kind: "map", key: text, value: text, nullable: true }, fc.array(fc.tuple(fc.string(), fc.string()))],
];

test.each(samples)("%s values survive concat, slice and gather", (_, type, value) => {
  const column = fc.array(fc.option(value));
  const property = fc.property(column, column, (a, b) => {
    const whole = concat([vectorFromValues(type, a), vectorFromValues(type, b)]);
    expect(valuesOf(slice(whole, a.length, whole.length), type)).toEqual(b);
    const backwards = Int32Array.from({ length: a.length + 1 }, (_, i) => a.length - 1 - i);
    expect(valuesOf(concat([gatherOrNull(whole, backwards)]), type)).toEqual([...a.toReversed(), null]);
  });
  fc.assert(property, { seed: 1 });
});

test("64-bit words keep their values in whichever layout they get", () => {
  const property = fc.property(fc.array(int64, { maxLength: 3 }), (values) => {
    const words = new Int32Array(BigInt64Array.from(values).buffer);
    expect(valuesOf(integersFromWords(words, 2), simpleType("i64"))).toEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
