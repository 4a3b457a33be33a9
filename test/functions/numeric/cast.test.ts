import { expect, test } from "vitest";
import { castKernel, losslessCastKernel } from "../../../src/functions/cast/cast.ts";
import { formatValue } from "../../../src/types/format-value.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import { typedValue } from "./evaluate.ts";

const FAILS = undefined;

test.each<[from: string, to: string, result: string | undefined, lossless?: boolean]>([
  ["300::i32", "i8", FAILS],
  ["-1::i8", "u64", FAILS],
  ["9007199254740993::i64", "decimal<20,2>", "9007199254740993.00", true],
  ["9007199254740993::i64", "fp64", "9007199254740992"],
  ["2.5::fp64", "i32", "2"],
  ["3::fp64", "i32", "3", true],
  ["1e18::fp64", "i64", "1000000000000000000", true],
  ["nan::fp64", "i32", FAILS],
  ["-2.5::decimal<2,1>", "i32", "-3"],
  ["9.995::decimal<4,3>", "decimal<3,2>", FAILS],
  ["1.50::decimal<3,2>", "decimal<2,1>", "1.5", true],
  ["0.1::fp64", "decimal<38,30>", `0.1${"0".repeat(29)}`, true],
  ["0.1::decimal<38,30>", "fp64", "0.1", true],
  ["0.1::fp64", "fp32", "0.1"],
  ["1e39::fp64", "fp32", FAILS],
  ["inf::fp64", "fp32", "Infinity", true],
  ["2::i32", "boolean", "true"],
  ["true::boolean", "decimal<2,1>", "1.0", true],
  [" 12 ::string", "i8", "12", true],
  ["1.5::string", "i8", "2"],
  ["1.50::string", "decimal<5,1>", "1.5", true],
  ["1.55::string", "decimal<5,1>", "1.6"],
  ["12x::string", "i32", FAILS],
  ["2020-02-30::string", "date", FAILS],
  ["2020-02-29 10:00:00::string", "date", "2020-02-29"],
  ["2020-02-29 10:00:00.0001::string", "precision_timestamp<3>", "2020-02-29T10:00:00"],
  ["a😀cd::string", "varchar<2>", "a😀"],
  ["ab::string", "fixedchar<4>", "ab", true],
  ["12345::i32", "varchar<2>", FAILS],
  ["2::fp64", "string", "2.0", true],
  ["2020-01-02T03:04:05::precision_timestamp<6>", "string", "2020-01-02 03:04:05", true],
  ["c3a9::binary", "string", "é", true],
  ["ff::binary", "string", FAILS],
  ["abc::string", "fixedbinary<2>", FAILS],
  ["1969-12-31T23:59:59.9::precision_timestamp<3>", "date", "1969-12-31"],
  ["1969-12-31T23:59:59.9::precision_timestamp<3>", "precision_timestamp<0>", "1969-12-31T23:59:59"],
  ["1969-12-31T23:59:59.9::precision_timestamp<3>", "precision_time<6>", "23:59:59.9"],
  ["2020-01-02::date", "precision_timestamp_tz<9>", "2020-01-02T00:00:00Z", true],
  ["9999-01-02::date", "precision_timestamp<9>", FAILS],
  ["P1DT0.5S::interval_day<3>", "interval_compound<9>", "P1DT0.5S", true],
  ["P1M::interval_compound<6>", "interval_day<6>", FAILS],
])("%s as %s", (from, toText, result, lossless = false) => {
  const { type, value } = typedValue(from);
  const to = parseType(toText);
  expect(formatValue(to, castKernel(type, to, "null").apply(value))).toBe(result ?? "null");
  if (result === FAILS) expect(() => castKernel(type, to, "throw").apply(value)).toThrow(/cannot cast/);
  const bind = () => formatValue(to, losslessCastKernel(type, to).apply(value));
  if (lossless) expect(bind()).toBe(result);
  else expect(bind).toThrow(/is not a value of type|unsupported/);
});

test("nested values are cast part by part, and fail as a whole", () => {
  const [from, to] = [parseType("list<struct<i32?,map<string,i64>>>"), parseType("list<struct<string?,map<i8,fp64>>>")];
  const { apply } = castKernel(from, to, "null");
  expect(apply([[1, [["2", 3n]]], null, [null, []]])).toEqual([["1", [[2, 3]]], null, [null, []]]);
  expect(apply([[1, [["x", 3n]]]])).toBeNull();
});

test.each([
  ["date", "boolean"],
  ["list<i32>", "i32"],
  ["struct<i8>", "struct<i8,i8>"],
  ["interval_year", "interval_day<6>"],
])("%s cannot become %s", (from, to) => {
  expect(() => castKernel(parseType(from), parseType(to), "null")).toThrow(/unsupported: a cast/);
});
