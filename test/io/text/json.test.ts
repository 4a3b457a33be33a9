import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import type { DatasetOptions } from "../../../src/io/dataset/options.ts";
import { failureOf, readFile } from "../../support/datasets.ts";

const json = (content: string | Uint8Array, options?: DatasetOptions, declared?: Record<string, string>) =>
  readFile("t.jsonl", content, options, declared);

const RECORDS = [
  { id: 1, note: null, tags: [], home: { city: "Köln" } },
  { tags: ["a", null], id: 2.5, note: 'say "hi"\n', home: { zip: "00123" }, day: "2024-01-31" },
];
const LINES = RECORDS.map((record) => `${JSON.stringify(record)}\n`).join("");

test.each<[string, string | Uint8Array]>([
  ["lines", LINES],
  ["blank lines and CRLF", `\ufeff\r\n${LINES.replaceAll("\n", "\r\n\r\n")}`],
  ["an array", JSON.stringify(RECORDS)],
  ["an indented array in UTF-16", Buffer.from(`\ufeff${JSON.stringify(RECORDS, null, 2)}`, "utf16le")],
  ["indented objects", RECORDS.map((record) => JSON.stringify(record, null, 2)).join("")],
  ["escaped keys and text", LINES.replace("ö", "\\u00f6").replace('"id"', '"\\u0069d"')],
  ["gzip", gzipSync(LINES)],
])("fields are unified over the records: %s", async (_, content) => {
  expect(await json(content)).toEqual({
    types: {
      id: "fp64?",
      note: "string?",
      tags: "list?<string?>",
      home: "nstruct?<city:string?,zip:string?>",
      day: "date?",
    },
    rows: [
      ["1", null, "[]", '{city: "Köln", zip: null}', null],
      ["2.5", 'say "hi"\n', '["a", null]', '{city: null, zip: "00123"}', "2024-01-31"],
    ],
  });
});

test.each<[string[], string, (string | null)[]]>([
  [["9007199254740993", "1"], "i64?", ["9007199254740993", "1"]],
  [["18446744073709551616"], "decimal?<38,0>", ["18446744073709551616"]],
  [['"12"', '"13"'], "string?", ["12", "13"]],
  [['"true"'], "string?", ["true"]],
  [["1.50", '"x"', '{"a": [1]}'], "string?", ["1.50", "x", '{"a": [1]}']],
  [["1.5", "NaN", '"-Infinity"'], "fp64?", ["1.5", "NaN", "-Infinity"]],
  [['"2024-01-31T10:00:00Z"'], "precision_timestamp_tz?<6>", ["2024-01-31T10:00:00Z"]],
  [['"2024-01-31"', '""'], "string?", ["2024-01-31", ""]],
  [["[[1],[]]", "[null,[2.5]]"], "list?<list?<fp64?>>", ["[[1], []]", "[null, [2.5]]"]],
  [["null"], "string?", [null]],
  [["{}"], "string?", ["{}"]],
  [['"\\ud83d\\ude00\\ud800"'], "string?", ["😀\ufffd"]],
  [['1, "v": 2', '1, "v": null'], "i64?", ["2", null]],
])("%j is %s", async (values, type, texts) => {
  const { types, rows } = await json(values.map((value) => `{"v": ${value}}\n`).join(""));
  expect([types.v, rows.flat()]).toEqual([type, texts]);
});

test("an object whose keys are data is kept as JSON text", async () => {
  const { types, rows } = await json(Array.from({ length: 1100 }, (_, i) => `{"v":{"k${i}":1}}`).join("\n"));
  expect([types.v, rows.at(-1)]).toEqual(["string?", ['{"k1099":1}']]);
});

test("declared types are parsed exactly, in any case of names", async () => {
  const declared = { PRICE: "decimal<20,2>", M: "map<string,i32>", S: "nstruct<A:i8>" };
  const { rows } = await json('{"price": 123456789012345678.9, "m": {"x": 1}, "s": {"b": 0, "a": 2}}', {}, declared);
  expect(rows).toEqual([["123456789012345678.90", '{"x": 1}', "{a: 2}"]]);
});

const MANY = '{"a": 1, "s": {"x": 1}}\n'.repeat(10_000);

test("a declared field is looked for past the sample", async () => {
  const { rows } = await json(`${MANY}{"late": 5}`, {}, { late: "i32" });
  expect(rows.at(-1)).toEqual([null, null, "5"]);
});

test.each<[string, RegExp, number, number]>([
  [`${MANY}{"a": 1.5}`, /"1.5" in column "a" does not fit i64/, 10_001, 7],
  [`${MANY}{"a": [1]}`, /"\[1\]" in column "a" does not fit i64/, 10_001, 7],
  [`${MANY}{"s": 1}`, /in column "s" does not fit nstruct/, 10_001, 7],
  [`${MANY}{"b": 1}`, /key "b" first appears after.*--sample-size/s, 10_001, 3],
  [`${MANY}{"s": {"y": 1}}`, /key "y" first appears/, 10_001, 9],
  ['{"a": "03/04/2021"}', /ambiguous.*--date-order/s, 1, 8],
  ['{"a": 1}\n{"a": 01}', /expected a comma or }/, 2, 8],
  ['{"a": 1,}', /expected a name/, 1, 9],
  ['{"a": tru}', /expected a value/, 1, 7],
  ['{"a": "\\x"}', /malformed escape/, 1, 8],
  ['{"a": 1}\n{"a": ', /cut off/, 2, 1],
  ['[{"a": 1}', /cut off/, 1, 10],
  ['[{"a": 1} {"a": 1}]', /expected a comma or ]/, 1, 11],
  ["[1, 2]", /expected a JSON object/, 1, 2],
  [`{"a": ${"[".repeat(100_000)}`, /levels of nesting/, 1, 106],
])("refusal %#", async (content, message, line, column) => {
  const { code, message: text, location } = await failureOf(json(content, { sampleSize: 1 }));
  expect(text).toMatch(message);
  expect([code, location?.line, location?.column]).toEqual(["data", line, column]);
});

test("a file without records has the declared columns, or is refused", async () => {
  expect(await json("[]", {}, { a: "i32" })).toEqual({ types: { a: "i32?" }, rows: [] });
  expect((await failureOf(json(""))).reason).toBe("t.jsonl is empty, so its columns are not known");
});
