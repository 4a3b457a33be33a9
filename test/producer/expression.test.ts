import { tableFromArrays } from "apache-arrow";
import { expect, test } from "vitest";
import { execute, type Plan, readExtendedExpression, readPlan, writeExtendedExpression } from "../../src/index.ts";

const input = tableFromArrays({ a: Int32Array.of(1, 2, 3), b: Float64Array.of(0.5, 1.5, 4) });

const planWith = (steps: string) => readPlan(`format: 1\ntables: {t: {a: i32, b: fp64}}\nplan: [{read: t}, ${steps}]`);
const messageOf = (steps: string) => JSON.parse(writeExtendedExpression(planWith(steps), { format: "json" }));

async function evaluate(plan: Plan) {
  return (await execute(plan, { tables: { input } }).toTable()).toArray().map((row) => row.toJSON());
}

test("a projection is written, read and evaluated", async () => {
  const bytes = writeExtendedExpression(planWith("{select: [b, twice: a * 2]}"));
  const plan = readExtendedExpression(bytes, { strict: true });
  expect(writeExtendedExpression(plan)).toEqual(bytes);
  expect(await evaluate(plan)).toEqual([
    { b: 0.5, twice: 2 },
    { b: 1.5, twice: 4 },
    { b: 4, twice: 6 },
  ]);
});

test("a condition gives its values, or with `filter` its rows", async () => {
  const bytes = writeExtendedExpression(planWith("{filter: b > a}"), { target: "0.23" });
  expect(await evaluate(readExtendedExpression(bytes))).toEqual([
    { filter: false },
    { filter: false },
    { filter: true },
  ]);
  expect(await evaluate(readExtendedExpression(bytes, { filter: true }))).toEqual([{ a: 3, b: 4 }]);
});

test("measures give one row, or beside expressions the same on every row", async () => {
  const message = messageOf("{aggregate: {measures: {total: sum(b)}}}");
  expect(await evaluate(readExtendedExpression(JSON.stringify(message)))).toEqual([{ total: 6 }]);

  message.referredExpr.push(...messageOf("{select: [a]}").referredExpr);
  const mixed = readExtendedExpression(JSON.stringify(message));
  expect(await evaluate(mixed)).toEqual([1, 2, 3].map((a) => ({ total: 6, a })));
  expect(JSON.parse(writeExtendedExpression(mixed, { format: "json" }))).toEqual(message);
});

test("only a condition can filter", () => {
  const bytes = writeExtendedExpression(planWith("{select: [a]}"));
  expect(() => readExtendedExpression(bytes, { filter: true })).toThrow(/"a" is not a condition.*referred_expr\[0\]/s);
});

test.each([
  ["{filter: a > 1}, {select: [b]}", /anything but one step on a table/],
  ["{sort: a}", /a sort relation/],
  ["{aggregate: {by: [a], measures: {n: count()}}}", /groups or filtered measures/],
  ["{cross: t as u}, {select: [u.a]}", /a join/],
])("%s is no extended expression", (steps, message) => {
  expect(() => writeExtendedExpression(planWith(steps))).toThrow(message);
});

test("releases before 0.23 have no extended expressions", () => {
  expect(() => writeExtendedExpression(planWith("{select: [a]}"), { target: "0.22" })).toThrow(/0\.23 or later/);
});
