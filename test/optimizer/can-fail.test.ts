import { expect, test } from "vitest";
import { evaluateConstant } from "../../src/engine/evaluate-constant.ts";
import { canFail } from "../../src/optimizer/analysis/can-fail.ts";
import { substitute } from "../../src/optimizer/support/exprs.ts";
import type { Expr } from "../../src/plan/expr.ts";
import { literal } from "../../src/plan/make-expr.ts";
import type { Project } from "../../src/plan/rel.ts";
import { readYaml } from "../../src/text/read.ts";
import type { Value } from "../../src/types/value.ts";

const EXTREMES: Record<string, Value[]> = {
  i8: [-128, 127, 0],
  i32: [-(2 ** 31), 2 ** 31 - 1, -1],
  i64: [-(2n ** 63n), 2n ** 63n - 1n, 0n],
  "decimal<4,2>": [9999n, -9999n, 1n],
  "decimal<38,10>": [10n ** 38n - 1n, 1n - 10n ** 38n, 0n],
  fp32: [3e38, Number.NaN, 0],
  fp64: [Number.MAX_VALUE, -Infinity, Number.NaN, 0],
  string: ["", "a\\", "😀%"],
  date: [-(2 ** 31), 2 ** 31 - 1, 0],
  "precision_timestamp<0>": [-(2n ** 63n), 2n ** 63n - 1n],
  "precision_timestamp<6>": [-(2n ** 63n), 2n ** 63n - 1n],
};

const CASTS = [...Object.keys(EXTREMES), "decimal<3,1>", "decimal<10,0>", "decimal<19,0>", "varchar<1>"];
const EXPRESSIONS = [
  ...["a + b", "a - b", "a * b", "a / b", "a / 2", "a / 0.5", "a / -1", "a % 3", "-a", "abs(a)", "sign(a)"],
  ...["a::i64 * 1000 + b", "(a * b / 1)::decimal<6,2>", "(a + b)::decimal<4,1>", "least(a, b)", "bitwise_not(a)"],
  ...["a like b", "a like 'x%'", "substring(a, 1, 2)", "concat(a, b)", "upper(a)", "extract(year, a)", "a < b"],
  ...CASTS.map((type) => `cast(a as ${type})`),
];

/** The expression with each pair of extremes for its columns, or nothing if the type does not suit it. */
function instances(text: string, type: string): { expr: Expr; constants: Expr[] }[] {
  try {
    const plan = { format: 1, tables: { t: { a: type, b: type } }, plan: [{ read: "t" }, { select: [{ x: text }] }] };
    const { input, outputs } = readYaml(JSON.stringify(plan), {}).graph().trees[0].rel as Project;
    const bind = (values: Value[]) =>
      new Map(input.columns.map((column, i) => [column.id, literal(column.type, values[i])]));
    const pairs = EXTREMES[type].flatMap((a) => EXTREMES[type].map((b) => [a, b]));
    return [{ expr: outputs[0].expr, constants: pairs.map((pair) => substitute(outputs[0].expr, bind(pair))) }];
  } catch {
    return [];
  }
}

function failsOnData(constant: Expr): boolean {
  try {
    evaluateConstant(constant);
    return false;
  } catch (error) {
    return error.code !== "unsupported";
  }
}

test("what is taken to be safe does not fail on extreme values", () => {
  const safe = Object.keys(EXTREMES)
    .flatMap((type) =>
      EXPRESSIONS.flatMap((text) => instances(text, type).map((found) => ({ ...found, name: `${text} over ${type}` }))),
    )
    .filter(({ expr }) => !canFail(expr));
  expect(safe.length).toBeGreaterThan(50);
  expect(safe.filter(({ constants }) => constants.some(failsOnData)).map(({ name }) => name)).toEqual([]);
});
