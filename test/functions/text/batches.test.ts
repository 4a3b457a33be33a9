import fc from "fast-check";
import { expect, test } from "vitest";
import { withValidity } from "../../../src/columns/validity.ts";
import { dictionaryVector } from "../../../src/columns/vector.ts";
import { bind, column, type Given, type Options } from "../../support/call-function.ts";

const seeded = { seed: 11, numRuns: 150 };
const textOf = (characters: string, maxLength: number) => fc.stringOf(fc.constantFrom(...characters), { maxLength });
const short = textOf("aAbé😄 ", 2);
const texts = fc.oneof(
  ...["aab", "aAbZz@[`{ ", "aAbéÉ😄 "].map((characters) =>
    fc.array(fc.option(textOf(characters, 9)), { minLength: 2, maxLength: 12 }).map((rows) => ["a", ...rows]),
  ),
);
const count = fc.integer({ min: -6, max: 9 });
const pattern = textOf("aabé%%_", 7);

function asDictionary(vector) {
  if (vector.kind !== "bytes") return vector;
  const codes = Int32Array.from({ length: vector.length }, (_, row) => row);
  return dictionaryVector(codes, withValidity(vector, undefined), vector.valid);
}

const searches = ["CASE_SENSITIVE", "CASE_INSENSITIVE", "CASE_INSENSITIVE_ASCII"].flatMap((case_sensitivity) =>
  ["like", "starts_with", "ends_with", "contains"].map((name) => [
    name,
    [name === "like" ? pattern : short],
    { case_sensitivity },
  ]),
);

test.each<[string, fc.Arbitrary<Given>[], Options?]>([
  ...(searches as any),
  ["substring", [count, fc.nat(5)]],
  ["substring", [count], { negative_start: "LEFT_OF_BEGINNING" }],
  ["left", [count]],
  ["right", [count]],
  ["trim", [short]],
  ["upper", []],
  ["lower", [], { char_set: "ASCII_ONLY" }],
  ["char_length", []],
  ["bit_length", []],
  ["concat", [fc.option(short), short]],
  ["concat", [short], { null_handling: "ACCEPT_NULLS" }],
])("%s %#: a batch gives what each row does", (name, literals, options) => {
  let batches = 0;
  const agree = (values, rest, layout) => {
    const { apply, batch } = bind(name, [column("string?"), ...rest], options);
    const results = batch(
      values.map((value) => [value]),
      layout,
    );
    if (!results) return;
    batches++;
    expect(results).toEqual(values.map((value) => apply(value)));
  };
  fc.assert(fc.property(texts, fc.tuple(...literals), fc.constantFrom(undefined, asDictionary), agree), seeded);
  expect(batches).toBeGreaterThan(seeded.numRuns / 2);
});

test("a slice takes its bounds from columns, and ignores those of null rows", () => {
  const { batch } = bind("substring", ["a😄cd", column("i32?"), column("i32?")]);
  expect(
    batch([
      [2, 2],
      [null, -1],
      [4, 9],
    ]),
  ).toEqual(["😄c", null, "d"]);
});

test("like agrees with the regular expression that it stands for", () => {
  const agree = (values, like) => {
    const regex = new RegExp(`^${like.replaceAll("%", ".*").replaceAll("_", ".")}$`, "su");
    const results = bind("like", [column("string?"), like]).batch(values.map((value) => [value]));
    expect(results).toEqual(values.map((value) => (value === null ? null : regex.test(value))));
  };
  const floating = textOf("aaab_", 5).map((stretch) => `%${stretch}%`);
  fc.assert(fc.property(texts, fc.oneof(pattern, floating), agree), { ...seeded, numRuns: 1500 });
});
