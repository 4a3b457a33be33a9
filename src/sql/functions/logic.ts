// Both dialects order floats as the local engine does: NaN equals itself and is greater than every number.
import type { Comparison } from "../../plan/expr.ts";
import type { SqlCall, SqlFunctions } from "../dialect.ts";
import { bareLiteral } from "../expr/literal.ts";
import { guardedTerms } from "../expr/logic.ts";
import { allOf, anyOf, call, FALSE, isNull, NULL, not, Sql, TRUE, test, when } from "../fragment.ts";
import { checkComparable } from "../types.ts";

export const COMPARISONS: Readonly<Record<Comparison, string>> = {
  equal: "=",
  not_equal: "<>",
  lt: "<",
  lte: "<=",
  gt: ">",
  gte: ">=",
};

const OPERATORS = {
  ...COMPARISONS,
  is_distinct_from: "IS DISTINCT FROM",
  is_not_distinct_from: "IS NOT DISTINCT FROM",
};

function compared({ operands, write, dialect }: SqlCall): Sql[] {
  checkComparable(operands[0].type);
  return operands.map((expr) => (expr.kind === "literal" ? bareLiteral(expr.type, expr.value, dialect) : write(expr)));
}

function comparison(operator: string): (site: SqlCall) => Sql {
  return (site) => {
    const [left, right] = compared(site);
    return test(left, operator, right);
  };
}

/** SQL's own skip nulls. */
function extreme(name: string, skipsNulls: boolean): (site: SqlCall) => Sql {
  return ({ args, type }) => {
    checkComparable(type);
    if (args.length === 1) return args[0];
    return skipsNulls ? call(name, ...args) : when(anyOf(args.map(isNull)), NULL, call(name, ...args));
  };
}

export const logicFunctions: SqlFunctions = {
  ...Object.fromEntries(Object.entries(OPERATORS).map(([name, operator]) => [name, comparison(operator)])),
  and: ({ operands, write }) => allOf(guardedTerms("and", operands).map(write)),
  or: ({ operands, write }) => anyOf(guardedTerms("or", operands).map(write)),
  not: ({ args: [a] }) => not(a),
  and_not: ({ args: [a, b] }) => allOf([a, not(b)]),
  xor: ({ args: [a, b] }) => test(a, "<>", b),
  between(site) {
    const [value, low, high] = compared(site);
    return new Sql(`${value} BETWEEN ${low} AND ${high}`, "comparison");
  },
  is_null: ({ args: [a] }) => isNull(a),
  is_not_null: ({ args: [a] }) => test(a, "IS NOT", NULL),
  is_true: ({ args: [a] }) => test(a, "IS", TRUE),
  is_not_true: ({ args: [a] }) => test(a, "IS NOT", TRUE),
  is_false: ({ args: [a] }) => test(a, "IS", FALSE),
  is_not_false: ({ args: [a] }) => test(a, "IS NOT", FALSE),
  nullif({ args, type }) {
    checkComparable(type);
    return call("nullif", ...args);
  },
  coalesce: ({ args }) => call("coalesce", ...args),
  least: extreme("least", false),
  greatest: extreme("greatest", false),
  least_skip_null: extreme("least", true),
  greatest_skip_null: extreme("greatest", true),
};
