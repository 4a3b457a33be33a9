import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addMonths, civilFromDays, daysFromCivil, weekdayOf } from "../../src/types/calendar.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseValue } from "../../src/types/parse-value.ts";
import { decimalType, simpleType, type Type } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";

const ticks = (kind, precision): Type => ({ kind, precision, nullable: false });
const [date, fp32, fp64, string] = (["date", "fp32", "fp64", "string"] as const).map((kind) => simpleType(kind));
const micros = ticks("precision_timestamp", 6);
const seeded = { seed: 7, numRuns: 500 };

describe("the calendar", () => {
  test("agrees with Date wherever Date reaches", () => {
    const check = (days) => {
      const at = new Date(days * 86_400_000);
      const [year, month, day] = [at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()];
      expect(civilFromDays(days)).toEqual({ year, month, day });
      expect([daysFromCivil(year, month, day), weekdayOf(days)]).toEqual([days, at.getUTCDay()]);
    };
    fc.assert(fc.property(fc.integer({ min: -1e8, max: 1e8 }), check), seeded);
    for (const year of [1900, 2000, 2023]) for (let i = 55; i < 65; i++) check(Date.UTC(year, 0, i) / 86_400_000);
  });

  test("a month later stops at the month's end", () => {
    expect(addMonths(daysFromCivil(2024, 1, 31), 1)).toBe(daysFromCivil(2024, 2, 29));
    expect(addMonths(daysFromCivil(2024, 2, 29), -12)).toBe(daysFromCivil(2023, 2, 28));
  });
});

test.each<[Type, Value, string]>([
  [simpleType("u64"), 2n ** 64n - 1n, "18446744073709551615"],
  [decimalType(5, 2), -50n, "-0.50"],
  [fp32, Math.fround(0.1), "0.1"],
  [fp32, 2 ** -149, "1e-45"],
  [fp32, Math.fround(3.4028235e38), "3.4028235e+38"],
  [fp64, -0, "-0"],
  [fp64, Number.NaN, "NaN"],
  [fp64, -Infinity, "-Infinity"],
  [date, -719_529, "-0001-12-31"],
  [date, 2_932_897, "+10000-01-01"],
  [ticks("precision_time", 12), 1n, "00:00:00.000000000001"],
  [micros, -500_000n, "1969-12-31T23:59:59.5"],
  [ticks("precision_timestamp_tz", 9), 2n ** 63n - 1n, "2262-04-11T23:47:16.854775807Z"],
  [ticks("precision_timestamp", 0), 2n ** 63n - 1n, "+292277026596-12-04T15:30:07"],
  [simpleType("interval_year"), -14, "-P1Y2M"],
  [simpleType("interval_year"), 0, "P0M"],
  [ticks("interval_day", 3), 90_061_500n, "P1DT1H1M1.5S"],
  [ticks("interval_compound", 3), [1, -2, -500n], "P1M-2DT-0.5S"],
  [simpleType("binary"), Uint8Array.of(0, 255), "00ff"],
  [simpleType("uuid"), Uint8Array.from({ length: 16 }, (_, i) => i), "00010203-0405-0607-0809-0a0b0c0d0e0f"],
])("%# is written and read back", (type, value, text) => {
  expect(formatValue(type, value)).toBe(text);
  expect(parseValue(type, text)).toEqual(value);
});

test.each<[string, Type, Value | undefined]>([
  [" +007 ", simpleType("i8"), 7],
  ["128", simpleType("i8"), undefined],
  ["", simpleType("i32"), undefined],
  ["TRUE", simpleType("boolean"), true],
  ["-1.005", decimalType(3, 2), -101n],
  ["9.995", decimalType(3, 2), undefined],
  [".5e-2", decimalType(3, 2), 1n],
  ["1e999999999999", decimalType(38, 0), undefined],
  ["0x10", fp64, undefined],
  ["", fp64, undefined],
  ["1e999", fp64, undefined],
  ["1e39", fp32, undefined],
  ["16777217", fp32, 16_777_216],
  ["16777217.0000000000000001", fp32, 16_777_218],
  ["2023-02-29", date, undefined],
  ["1970-01-01 05:30+05:30", micros, 0n],
  ["1970-01-02", micros, 86_400_000_000n],
  ["1970-01-01T00:00:00.1234569Z", micros, 123_456n],
  ["1970-01-01T24:00:00", micros, undefined],
  ["2263-01-01", ticks("precision_timestamp", 9), undefined],
  ["P1M", ticks("interval_day", 0), undefined],
  ["P", simpleType("interval_year"), undefined],
  ["😄😄", { kind: "varchar", length: 2, nullable: false }, "😄😄"],
  ["abc", { kind: "varchar", length: 2, nullable: false }, undefined],
])("reads %j", (text, type, value) => {
  expect(parseValue(type, text)).toEqual(value);
});

test.each<[Type, fc.Arbitrary<Value>]>([
  [fp32, fc.float()],
  [fp64, fc.double()],
  [date, fc.integer()],
  [decimalType(38, 10), fc.bigIntN(120)],
  [ticks("precision_timestamp", 0), fc.bigIntN(64)],
  [ticks("precision_timestamp_tz", 12), fc.bigIntN(64)],
  [ticks("interval_day", 9), fc.bigIntN(64)],
  [ticks("interval_compound", 6), fc.tuple(fc.integer(), fc.integer(), fc.bigIntN(64))],
])("every value of %j survives as text", (type, values) => {
  fc.assert(
    fc.property(values, (value) => void expect(parseValue(type, formatValue(type, value))).toEqual(value)),
    seeded,
  );
});

test("text inside a nested value is quoted", () => {
  const map: Type = {
    kind: "map",
    key: string,
    value: { kind: "list", element: date, nullable: true },
    nullable: true,
  };
  const struct: Type = { kind: "struct", fields: [{ name: "m", type: map }], nullable: false };
  expect(formatValue(struct, [[["a, b", [0, null]]]])).toBe('{m: {"a, b": [1970-01-01, null]}}');
});
