import { describe, expect, test } from "vitest";
import { evaluate } from "./evaluate.ts";

const NINES = "9".repeat(38);

function cases(title: string, table: [call: string, expected: string | RegExp][]) {
  describe(title, () => {
    test.each(table)("%s", (call, expected) => {
      if (typeof expected === "string") expect(evaluate(call)).toBe(expected);
      else expect(() => evaluate(call)).toThrow(expected);
    });
  });
}

cases("integers", [
  ["add 9007199254740992::i64 1::i64", "9007199254740993"],
  ["add 127::i8 1::i8", /add overflows i8/],
  ["add 127::i8 1::i8 overflow=SILENT", "-128"],
  ["subtract 0::u64 1::u64 overflow=SILENT", "18446744073709551615"],
  ["multiply -13::i8 -10::i8 overflow=SATURATE", "127"],
  ["divide -7::i32 2::i32", "-3"],
  ["divide 1::i32 0::i32", /division by zero/],
  ["divide 1::i32 0::i32 on_division_by_zero=NULL", "null"],
  ["divide -2147483648::i32 -1::i32", /overflows/],
  ["modulus -7::i32 3::i32", "-1"],
  ["modulus -7::i32 3::i32 division_type=FLOOR", "2"],
  ["modulus -128::i8 -1::i8", "0"],
  ["abs -128::i8", /overflows/],
  ["power 3::i64 39::i64", "4052555153018976267"],
  ["power -1::i64 -9223372036854775807::i64", "-1"],
  ["power 2::i64 -1::i64", /not an integer/],
  ["power -2::i64 9223372036854775807::i64 overflow=SATURATE", "-9223372036854775808"],
  ["power 3::i64 1000::i64 overflow=SILENT", String(BigInt.asIntN(64, 3n ** 1000n))],
  ["factorial 13::i32", /overflows/],
  ["factorial 2147483647::i32 overflow=SILENT", "0"],
  ["shift_left 1::i32 31::i32", "-2147483648"],
  ["shift_left 1::i32 32::i32", "0"],
  ["shift_right -5::i64 2147483647::i32", "-1"],
  ["shift_right_unsigned -1::i32 0::i32", "-1"],
  ["shift_right 1::i32 -1::i32", /cannot shift/],
]);

cases("decimals", [
  ["add 1.5::decimal<2,1> 0.25::decimal<3,2>", "1.75"],
  [`add ${NINES}::decimal<38,0> 1::decimal<1,0>`, /overflows decimal<38,0>/],
  [`add ${NINES}::decimal<38,0> 1::decimal<1,0> overflow=SATURATE`, NINES],
  ["multiply 0.0000005::decimal<38,10> -1::decimal<38,10>", "-0.000001"],
  ["divide 2::decimal<1,0> 3::decimal<1,0>", "0.666667"],
  ["divide -1::decimal<3,2> 8::decimal<1,0> ->decimal<3,2>", "-0.13"],
  ["divide 1::decimal<1,0> 0::decimal<1,0>", /division by zero/],
  ["modulus -7.5::decimal<2,1> 2::decimal<1,0>", "-1.5"],
  ["sign -0.01::decimal<3,2>", "-1"],
  ["sqrt -1::decimal<1,0>", /not defined/],
  ["power 10::decimal<2,0> 400::decimal<3,0> overflow=ERROR", /overflows/],
]);

cases("floats", [
  ["add 0.1::fp32 0.2::fp32", "0.3"],
  ["divide -1::fp64 0::fp64", "-Infinity"],
  ["divide 0::fp64 0::fp64", "NaN"],
  ["divide 0::fp64 0::fp64 on_division_by_zero=LIMIT", "Infinity"],
  ["divide 1::fp64 0::fp64 on_division_by_zero=ERROR", /division by zero/],
  ["divide inf::fp64 inf::fp64 on_domain_error=NULL", "null"],
  ["modulus -5.5::fp64 2::fp64 division_type=FLOOR", "0.5"],
  ["power 1::fp64 inf::fp64", "1"],
  ["sqrt nan::fp64 on_domain_error=ERROR", "NaN"],
  ["ln -1::fp64 on_domain_error=NULL", "null"],
  ["log1p -1::fp64 on_log_zero=ERROR", /zero/],
  ["logb 2::fp64 8::fp64", "3"],
  ["degrees 3.141592653589793::fp64", "180"],
]);

cases("directed rounding", [
  ["add 1::fp64 1e-300::fp64 rounding=CEILING", "1.0000000000000002"],
  ["add 1::fp64 1e-300::fp64 rounding=FLOOR", "1"],
  ["subtract -1::fp64 -1e-300::fp64 rounding=TRUNCATE", "-0.9999999999999999"],
  ["add 16777216::fp32 1::fp32", "16777216"],
  ["add 16777216::fp32 1::fp32 rounding=TIE_AWAY_FROM_ZERO", "16777218"],
  ["add 2::fp64 2::fp64 rounding=CEILING", "4"],
  ["multiply 1e308::fp64 10::fp64 rounding=TRUNCATE", "1.7976931348623157e+308"],
  ["multiply 3e38::fp32 -10::fp32 rounding=CEILING", "-3.4028235e+38"],
  ["multiply 1e308::fp64 10::fp64 rounding=TIE_AWAY_FROM_ZERO", "Infinity"],
  ["multiply 1e-300::fp64 1e-300::fp64 rounding=CEILING", "5e-324"],
  ["divide 1::fp64 -3::fp64 rounding=FLOOR", "-0.33333333333333337"],
  ["divide 1::fp64 0::fp64 rounding=FLOOR", "Infinity"],
  ["sqrt 2::fp64 rounding=FLOOR", "1.414213562373095"],
  ["sin 1::fp64 rounding=FLOOR", /unsupported: sin with rounding = FLOOR/],
]);

cases("round", [
  ["round 2.5::fp64", "3"],
  ["round -1234.5678::fp64 2::i32", "-1234.57"],
  ["round 1.1::fp64 1::i32 rounding=CEILING", "1.1"],
  ["round 1.1::fp32 1::i32 rounding=CEILING", "1.1"],
  ["round 1e300::fp64 400::i32", "1e+300"],
  ["round 1.7e308::fp64 -2147483648::i32", "0"],
  ["round 125::i8 -1::i32", /overflows/],
  ["round 9223372036854775807::i64 -2147483648::i32", "0"],
  ["round 9.95::decimal<3,2> 1::i32", "10.00"],
  ["round 9.95::decimal<3,2> 1::i32 ->decimal<3,1>", "10.0"],
  ["round -0.5::decimal<1,1>", "-1"],
  ["floor -0.01::decimal<2,2>", "-1"],
]);

test.each([
  ["TIE_TO_EVEN", "-2 -2 -1 2 2 3"],
  ["TIE_TO_ODD", "-3 -1 -1 1 3 3"],
  ["TIE_AWAY_FROM_ZERO", "-3 -2 -1 2 3 3"],
  ["TIE_TOWARDS_ZERO", "-2 -1 -1 1 2 3"],
  ["TIE_DOWN", "-3 -2 -1 1 2 3"],
  ["TIE_UP", "-2 -1 -1 2 3 3"],
  ["TRUNCATE", "-2 -1 -1 1 2 2"],
  ["AWAY_FROM_ZERO", "-3 -2 -2 2 3 3"],
  ["FLOOR", "-3 -2 -2 1 2 2"],
  ["CEILING", "-2 -1 -1 2 3 3"],
])("round with %s", (mode, expected) => {
  for (const type of ["fp64", "decimal<2,1>"]) {
    const rounded = [-2.5, -1.5, -1.2, 1.5, 2.5, 2.7].map((x) => evaluate(`round ${x}::${type} rounding=${mode}`));
    expect(rounded.join(" ")).toBe(expected);
  }
});

cases("comparisons and logic", [
  ["equal nan::fp64 nan::fp64", "true"],
  ["gt nan::fp64 inf::fp64", "true"],
  ["equal -0::fp64 0::fp64", "true"],
  ["lt \uffff::string \u{10000}::string", "true"],
  ["between 1::i32 null::i32? 0::i32", "false"],
  ["between 1::i32 null::i32? 2::i32", "null"],
  ["least_skip_null null::i32? 2::i32 1::i32", "1"],
  ["greatest a::string b::string", "b"],
  ["and_not null::bool? true::bool", "false"],
  ["or null::bool? false::bool", "null"],
]);

cases("options", [
  ["add 127::i8 1::i8 OVERFLOW=wrap,saturate", "127"],
  ["add 1::i8 1::i8 overflow=WRAP", /unsupported: add with overflow = WRAP/],
  ["add 1::i8 1::i8 rounding=FLOOR", /unsupported: the option "rounding" of add/],
]);
