import { expect, test } from "vitest";
import { commonType } from "../../src/types/coercion.ts";
import { formatType } from "../../src/types/format-type.ts";
import { parseType } from "../../src/types/parse-type.ts";

test.each([
  "i32",
  "u!u64?",
  "decimal?<15,2>",
  "list?<list<varchar?<3>>>",
  "map<string,struct<i8,date?>>",
  'nstruct<a:i32,"b \\"c\\"":precision_timestamp_tz?<9>>',
  "struct<>",
  "func<(i32,string?) -> boolean>",
  'u!Shape?<3,-1,true,null,Round,"text",list<i8>>',
  "unknown?",
])("%s reads back as it is written", (text) => expect(formatType(parseType(text, () => "urn"))).toBe(text));

test("case, spaces and older names are accepted", () => {
  expect(formatType(parseType(" LIST< Decimal?<5, 2> > "))).toBe("list<decimal?<5,2>>");
  expect(formatType(parseType("timestamp?"))).toBe("precision_timestamp?<6>");
});

test.each([
  ["", /expected a type/],
  ["strng", /Did you mean "string"/],
  ["decimal<39,0>", /from 1 to 38, not 39/],
  ["decimal<5,6>", /from 0 to 5/],
  ["decimal", /takes 2 parameters/],
  ["list<i32", /expected ">"/],
  ["list<3>", /expected a type/],
  ["i32 x", /expected the end/],
  ["u!point", /unknown type u!point/],
  ["list<".repeat(100_000), /nested more than/],
])("bad type %#", (text, message) => expect(() => parseType(text)).toThrow(message));

test.each([
  ["i8", "i32?", "i32?"],
  ["u32", "i32", "i64"],
  ["u64", "i8", "decimal<20,0>"],
  ["i64", "decimal<5,2>", "decimal<21,2>"],
  ["decimal<38,0>", "decimal<20,10>", "decimal<38,10>"],
  ["i16", "fp32", "fp32"],
  ["i32", "fp32", "fp64"],
  ["fixedchar<2>", "fixedchar<3>", "varchar<3>"],
  ["varchar<2>", "string", "string"],
  ["date", "precision_timestamp<3>", "precision_timestamp<3>"],
  ["interval_year", "interval_day<6>", "interval_compound<6>"],
  ["list<i8?>", "list<i64>", "list<i64?>"],
  ["string", "i32", undefined],
  ["struct<i8>", "struct<i8,i8>", undefined],
  ["precision_time<6>", "precision_timestamp<6>", undefined],
])("%s and %s meet in %s", (a, b, expected) => {
  for (const common of [commonType(parseType(a), parseType(b)), commonType(parseType(b), parseType(a))])
    expect(common && formatType(common)).toBe(expected);
});

test("aliases and variations name their extensions", () => {
  const find = (_name: string, alias: string | undefined, kind: string) => `${kind}:${alias}`;
  expect(parseType("i32?[geo.big]", find).variation).toEqual({ urn: "variation:geo", name: "big" });
  for (const text of ['u!geo."a b"?', 'geo.u!"a b"?'])
    expect(parseType(text, find)).toMatchObject({ urn: "type:geo", name: "a b", nullable: true });
});
