import { describe, expect, test } from "vitest";
import { call, equal, field, i32, key, numbers, plan, sortedRows, type } from "../consumer/plans.ts";

const sides = { left: numbers(1, 2, 3, null), right: numbers(2, 3, 4) };
const keys = [{ left: key(0), right: key(0), comparison: { simple: "SIMPLE_COMPARISON_TYPE_EQ" } }];
const notThree = call("comparison/not_equal:any_any", [field(1), i32(3)], type("bool"));
const keyed = { keys, residualExpression: notThree };

// Each says `left = right and right <> 3`, which only the pair (2, 2) satisfies.
describe.each([
  ["hashJoin", "built on the left", { ...keyed, buildInput: "BUILD_INPUT_LEFT" }],
  ["hashJoin", "built on the right", keyed],
  ["mergeJoin", "of sorted inputs", keyed],
  [
    "nestedLoopJoin",
    "of any inputs",
    { expression: call("boolean/and:bool", [equal(field(0), field(1)), notThree], type("bool")) },
  ],
])("a %s %s", (relation, _, condition) => {
  const left = ["1,null", "2,2", "3,null", "null,null"];
  const right = ["2,2", "null,3", "null,4"];

  test.each([
    ["INNER", ["2,2"]],
    ["LEFT", left],
    ["LEFT_SINGLE", left],
    ["RIGHT", right],
    ["RIGHT_SINGLE", right],
    ["OUTER", ["1,null", "2,2", "3,null", "null,3", "null,4", "null,null"]],
    ["LEFT_SEMI", ["2"]],
    ["RIGHT_SEMI", ["2"]],
    ["LEFT_ANTI", ["1", "3", "null"]],
    ["RIGHT_ANTI", ["3", "4"]],
    ["LEFT_MARK", ["1,false", "2,true", "3,false", "null,null"]],
    // Beside the left's null, the condition is false for 3 and unknown for 4.
    ["RIGHT_MARK", ["2,true", "3,false", "4,null"]],
  ])("%s", async (name, rows) => {
    const join = { [relation]: { ...sides, ...condition, type: `JOIN_TYPE_${name}` } };
    expect(await sortedRows(plan(join, rows[0].split(",").length), { strict: true })).toEqual(rows);
  });

  test.each([
    ["LEFT_SINGLE", { left: numbers(2), right: numbers(2, 2) }],
    ["RIGHT_SINGLE", { left: numbers(2, 2), right: numbers(2) }],
  ])("%s fails on a second match", async (name, inputs) => {
    const join = { [relation]: { ...inputs, ...condition, type: `JOIN_TYPE_${name}` } };
    await expect(sortedRows(plan(join, 2))).rejects.toThrow("more than one row");
  });
});
