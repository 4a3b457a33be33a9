import fc from "fast-check";
import { expect, test } from "vitest";
import { COMPONENTS, SQL_PARTS } from "../../../src/functions/datetime/components.ts";
import { CALENDAR_GRIDS } from "../../../src/functions/datetime/units.ts";
import { bind, choice, column, type Given, typed } from "../../support/call-function.ts";

const safe = fc.oneof(fc.bigIntN(20), fc.bigIntN(40), fc.bigIntN(50), fc.maxSafeInteger().map(BigInt));
const small = fc.oneof({ arbitrary: fc.integer({ min: -30_000, max: 30_000 }), weight: 3 }, fc.integer());
const valuesOf = ({ type }) => (["date", "interval_year", "i32"].includes(type.kind) ? small : safe);

const [date, seconds, micros, picos] = ["date", ...[0, 6, 12].map((digits) => `precision_timestamp<${digits}>`)];
const compound = typed("interval_compound<9>", "P1M-3DT0.0000005S");
const timestampComponents = [...Object.keys(COMPONENTS), "UNIX_TIME"].filter((name) => name !== "PICOSECOND");

const calls: [string, Given[]][] = [
  ...[seconds, micros, picos].flatMap((type) =>
    timestampComponents.map((name) => ["extract", [choice(name), column(type)]]),
  ),
  ["extract", [choice("MONTH"), choice("ZERO"), column(date)]],
  ["extract", [choice("UNIX_TIME"), column(date)]],
  ...[date, micros].flatMap((type) => [...SQL_PARTS.keys()].map((name) => ["date_part", [name, column(type)]])),
  ...[date, seconds, micros].flatMap((type) =>
    [...CALENDAR_GRIDS.keys()].map((name) => ["date_trunc", [name, column(type)]]),
  ),
  ...["add", "subtract"].flatMap((name) => [
    ...[date, seconds, micros].map((type) => [name, [column(type), column("interval_year")]]),
    ...[date, micros].map((type) => [name, [column(type), column("interval_day<6>")]]),
    ...[date, micros].map((type) => [name, [column(type), compound]]),
    [name, [column(date), column("i64")]],
  ]),
  ["subtract", [column(date), column(date)]],
  ["subtract", [column(seconds), column(seconds)]],
  ["add_intervals", [column("interval_year"), column("interval_year")]],
  ["add_intervals", [column("interval_day<0>"), column("interval_day<0>")]],
  ["multiply", [column("i32"), column("interval_year")]],
  ["multiply", [column("i32"), column("interval_day<3>")]],
] as any;

test.each(calls)("%s %#: the formula gives the exact value, or NaN", (name, args) => {
  const { apply, formula } = bind(name, args);
  const columns: any[] = args.filter((arg: any) => arg.kind === "column");
  let answered = 0;
  const agree = (row) => {
    const fast = formula(...row);
    if (Number.isNaN(fast)) return;
    answered++;
    expect(BigInt(fast)).toBe(BigInt(apply(...row) as bigint));
  };
  fc.assert(fc.property(fc.tuple(...columns.map(valuesOf)), agree), { seed: 3, numRuns: 120 });
  expect(answered).toBeGreaterThan(0);
  // The engine passes on an earlier step's NaN, and relies on getting it back.
  const ones = columns.map(() => 1);
  for (const i of ones.keys()) expect(formula(...ones.with(i, Number.NaN))).toBeNaN();
});

test.each([
  ["extract", [choice("DAY"), choice("ZERO")]],
  ["extract", [choice("HOUR")]],
  ["date_part", ["nanosecond"]],
])("%s %#: a batch of nanoseconds gives what each row does", (name, leading) => {
  const { apply, batch } = bind(name, [...leading, column("precision_timestamp?<9>")]);
  const values = [-(2n ** 63n), 2n ** 63n - 1n, -1n, null, ...fc.sample(fc.bigIntN(64), { seed: 3, numRuns: 500 })];
  expect(batch(values.map((value) => [value]))).toEqual(values.map((value) => apply(value)));
});
