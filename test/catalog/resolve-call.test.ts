import { describe, expect, test } from "vitest";
import { standardCatalog } from "../../src/catalog/catalog.ts";
import type { Invocation } from "../../src/plan/expr.ts";
import { formatType } from "../../src/types/format-type.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { callOf, choice, constant } from "./calls.ts";

const ARITHMETIC = "extension:io.substrait:functions_arithmetic";
const aggregate = { kind: "aggregate" } as const;
const declared = (type: string) => ({ declaredType: parseType(type) });

function show({ fn, args, type }: Invocation) {
  const shown = args.map((arg) =>
    arg.kind === "enum" ? arg.value : `${arg.kind === "cast" ? "^" : ""}${formatType(arg.type)}`,
  );
  return `${fn.signature}(${shown.join(" ")}) ${formatType(type)}`;
}

describe("overload choice", () => {
  test.each<[Parameters<typeof callOf>, string]>([
    [["add", ["i32", "i32?"]], "i32_i32(i32 i32?) i32?"],
    [["add", ["i8", "i64"]], "i64_i64(^i64 i64) i64"],
    [["add", ["i8", constant("i32", 1)]], "i32_i32(^i32 i32) i32"],
    [["add", ["u8", "i8"]], "i16_i16(^i16 ^i16) i16"],
    [["add", ["u8", "u16"]], "u!u16_u!u16(^u!u16 u!u16) u!u16"],
    [["add", ["u64", "i64"]], "dec_dec(^decimal<20,0> ^decimal<19,0>) decimal<21,0>"],
    [["divide", ["u64", constant("i32", 2)]], "u!u64_u!u64(u!u64 u!u64) u!u64"],
    [["add", ["i32", "fp32"]], "fp64_fp64(^fp64 ^fp64) fp64"],
    [["add", ["decimal<15,2>", "fp64"]], "fp64_fp64(^fp64 fp64) fp64"],
    [["multiply", ["decimal<15,2>", "i32"]], "dec_dec(decimal<15,2> ^decimal<10,0>) decimal<26,2>"],
    [["multiply", ["decimal<38,10>", "decimal<38,10>"]], "dec_dec(decimal<38,10> decimal<38,10>) decimal<38,6>"],
    [["add", ["i64", constant("decimal<2,1>", 10n)]], "dec_dec(^decimal<19,0> decimal<2,1>) decimal<21,1>"],
    [["add", ["i32", constant("unknown", null)]], "i32_i32(i32 i32?) i32?"],
    [["sqrt", ["i32"]], "i64(^i64) fp64"],
    [["sin", ["i16"]], "fp64(^fp64) fp64"],
    [["lt", ["decimal<15,2>", constant("i64", 24n)]], "any_any(decimal<15,2> decimal<15,2>) boolean"],
    [["lt", ["i32", constant("decimal<2,1>", 25n)]], "any_any(^decimal<11,1> decimal<11,1>) boolean"],
    [["lt", ["i8", constant("i32", 300)]], "any_any(^i32 i32) boolean"],
    [["equal", ["date", constant("fixedchar<10>", "2020-01-01")]], "any_any(date ^date) boolean"],
    [["equal", ["varchar<5>", "fixedchar<9>"]], "any_any(^varchar<9> ^varchar<9>) boolean"],
    [["coalesce", ["i8?", constant("i64", 0n)]], "any(^i64? i64) i64?"],
    [["substring", ["string", constant("i64", 1n), "i64"]], "str_i32_i32(string i32 ^i32) string"],
    [["concat", ["varchar<3>", "fixedchar<2>"]], "str(^string ^string) string"],
    [["and", []], "bool() boolean"],
    [
      ["add", ["precision_timestamp<3>", "interval_day<6>"]],
      "pts_iday(^precision_timestamp<6> interval_day<6>) precision_timestamp<6>",
    ],
    [["extract", [choice("month"), "date"]], "req_req_date(MONTH ONE date) i64"],
    [["extract", [choice("HOUR"), "date"]], "req_pts(HOUR ^precision_timestamp<0>) i64"],
    [["strptime_time", ["string", "string", constant("i32", 3)]], "str_str_i8(string string i8) precision_time<3>"],
    [
      ["transform", ["list<i32?>", "func<i32? -> string>"]],
      "list_func(list<i32?> func<(i32?) -> string>) list<string>",
    ],
    [["centroid", ["u!geometry"]], "u!geometry(u!geometry) u!geometry"],
    [["count", [], aggregate], "() i64"],
    [["min", ["string"], aggregate], "any(string) string?"],
    [["mode", ["decimal<5,2>"], aggregate], "any(decimal<5,2>) decimal?<5,2>"],
    [["sum", ["i32"], { kind: "window" }], "i32(i32) i64?"],
    [["first_value", ["i32"], { kind: "window" }], "any(i32) i32?"],
  ])("%#", (args, expected) => expect(show(callOf(...args))).toBe(expected));

  test("a remembered choice is not used for a literal that would not fit", () => {
    const typeFor = (...args: Parameters<typeof callOf>[1]) => show(callOf("equal", args));
    expect(typeFor("i8", constant("i32", 1))).toBe("any_any(i8 i8) boolean");
    expect(typeFor("i8", constant("i32", 999))).toBe("any_any(^i32 i32) boolean");
    expect(typeFor("varchar<1>", constant("string", "😀"))).toBe("any_any(varchar<1> varchar<1>) boolean");
    expect(typeFor("varchar<1>", constant("string", "ab"))).toBe("any_any(^string string) boolean");
  });

  test("errors say what is wrong and where", () => {
    expect(() => callOf("add", ["string", "i32"], { path: "here" })).toThrow(
      /no overload fits add\(string, i32\)\n {2}where: here/,
    );
    expect(() => callOf("equal", ["string", "i32"])).toThrow(/no overload/);
    expect(() => callOf("substrng", [])).toThrow(/Did you mean "substring"/);
    expect(() => callOf("sum", ["i32"])).toThrow(/aggregate functions/);
    expect(() => callOf("strptime_time", ["string", "string", "i8"])).toThrow(/integer literal/);
  });
});

describe("declared types", () => {
  test.each<[Parameters<typeof callOf>, string]>([
    [["divide", ["i32", "i32"], declared("fp64")], "fp64_fp64(^fp64 ^fp64) fp64"],
    [["sum", ["i64"], { ...aggregate, ...declared("decimal<38,0>") }], "dec(^decimal<19,0>) decimal?<38,0>"],
    [["sum", ["decimal<15,2>"], { ...aggregate, ...declared("decimal<15,2>") }], "dec(decimal<15,2>) decimal?<38,2>"],
    [
      ["divide", ["decimal<5,2>", "decimal<5,2>"], declared("decimal<4,3>")],
      "dec_dec(decimal<5,2> decimal<5,2>) decimal<11,3>",
    ],
    [["negate", ["decimal<5,2>"], declared("decimal<9,4>")], "dec(decimal<5,2>) decimal<5,2>"],
    [["add", ["i64", "i64"], declared("i32")], "i64_i64(i64 i64) i64"],
    [["lte", ["i32", "i32"], declared("i32")], "any_any(i32 i32) boolean"],
  ])("%#", (args, expected) => expect(show(callOf(...args))).toBe(expected));

  test("deviations are reported", () => {
    const seen: string[] = [];
    const onDeviation = (deviation: string) => seen.push(deviation);
    callOf("add", ["i32", "i32"], { urn: ARITHMETIC, ...declared("i32?"), onDeviation });
    expect(seen).toEqual([]);
    callOf("add", ["decimal<5,2>", "i32"], { urn: ARITHMETIC, ...declared("decimal<5,2>"), onDeviation });
    expect(seen).toEqual(["extension", "arguments", "type"]);
  });
});

test("phases take and give the intermediate type", () => {
  const avg = (type: string, rest: object) => show(callOf("avg", [type], { ...aggregate, ...rest }));
  expect(avg("decimal<9,2>", { phase: "initial_to_intermediate" })).toBe("dec(decimal<9,2>) struct<decimal<38,2>,i64>");
  expect(avg("struct<i64,i64>", { phase: "intermediate_to_result" })).toBe("i64(struct<i64,i64>) i64?");
  expect(avg("struct<i64,i64>", { phase: "intermediate_to_result", signature: "i16" })).toBe(
    "i16(struct<i64,i64>) i16?",
  );
  expect(() => callOf("mode", ["i32"], { ...aggregate, phase: "initial_to_intermediate" })).toThrow(/no intermediate/);
});

test("unknown argument types leave the overload open", () => {
  expect(show(callOf("add", ["unknown", "i32"]))).toBe("undefined(unknown i32) unknown?");
  expect(show(callOf("lt", ["unknown", "i32"]))).toBe("undefined(unknown i32) boolean?");
  expect(show(callOf("count", ["unknown"], aggregate))).toBe("undefined(unknown) i64");
});

describe("other extensions", () => {
  const urn = "extension:com.example:mine";
  const declare = (impl: object) => standardCatalog.with({ urn, scalar_functions: [{ name: "add", impls: [impl] }] });

  test("an unknown URN never reaches a built-in", () => {
    for (const unknown of [urn, "extension:io.substrait:functions_future"]) {
      const call = callOf("add", ["i32", "i32"], { urn: unknown, signature: "x", ...declared("string") });
      expect([call.fn, call.type.kind]).toEqual([{ urn: unknown, name: "add", signature: "x" }, "string"]);
    }
  });

  test("a user's overload serves only what no built-in can, unless it is named", () => {
    const catalog = declare({ args: [{ value: "any" }, { value: "any" }], return: "string" });
    expect(callOf("add", ["i8", "i32"], {}, catalog).fn.urn).toBe(ARITHMETIC);
    expect(callOf("add", ["i8", "i32"], { urn }, catalog).fn.urn).toBe(urn);
    expect(callOf("add", ["uuid", "i32"], {}, catalog).fn.urn).toBe(urn);
  });

  test("unsigned types may be named through a dependency", () => {
    const catalog = standardCatalog.with({
      urn,
      dependencies: { std: "extension:io.substrait:unsigned_integers" },
      scalar_functions: [{ name: "f", impls: [{ args: [{ value: "std.u!u16" }], return: "std.u!u8" }] }],
    });
    expect(show(callOf("f", ["u8"], {}, catalog))).toBe("u!u16(^u!u16) u!u8");
  });

  test("return programs", () => {
    const program = "n = if A > 2 && !(B = 1) then A * B else -1 + 2\nvarchar<n / 2 + 1>";
    const catalog = declare({ args: [{ value: "varchar<A>" }, { value: "varchar<B>" }], return: program });
    expect(formatType(callOf("add", ["varchar<3>", "varchar<4>"], {}, catalog).type)).toBe("varchar<7>");
    expect(formatType(callOf("add", ["varchar<3>", "varchar<1>"], {}, catalog).type)).toBe("varchar<1>");
  });

  test("faulty declarations are refused", () => {
    expect(() => declare({ args: [{ value: "strng" }], return: "i32" })).toThrow(
      /unknown type "strng"[\s\S]*impls\[0\]/,
    );
    expect(() => declare({ args: [{ value: "list<strng>" }], return: "i32" })).toThrow(/unknown type "strng"/);
    expect(() => declare({ return: "decimal<P,0>" })).toThrow(/unknown type "P"/);
    expect(() => declare({ return: "u!point" })).toThrow(/u!point/);
    expect(() => declare({ retrun: "i32" })).toThrow(/Did you mean "return"/);
    expect(() => standardCatalog.with({ urn: ARITHMETIC })).toThrow(/already registered/);
    expect(() => standardCatalog.with("text")).toThrow(/must be a mapping/);
  });
});
