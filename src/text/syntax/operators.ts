import type { Comparison, FunctionOption } from "../../plan/expr.ts";

/** From the loosest to the tightest, as in SQL. */
export const Precedence = {
  lambda: 0,
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  comparison: 5,
  match: 6,
  concat: 7,
  sum: 8,
  product: 9,
  sign: 10,
  postfix: 11,
} as const;

/** Every operator is another way to write a call of a standard function. */
export interface Operator {
  readonly symbol: string;
  readonly fn: string;
  /** A chain takes any number of operands, as one call. */
  readonly form: "prefix" | "infix" | "chain" | "postfix" | "between";
  readonly precedence: number;
  readonly options?: readonly FunctionOption[];
}

function operators(form: Operator["form"], precedence: number, functions: Record<string, string>): Operator[] {
  return Object.entries(functions).map(([symbol, fn]) => ({ symbol, fn, form, precedence }));
}

export const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "=": "equal",
  "<>": "not_equal",
  "<": "lt",
  "<=": "lte",
  ">": "gt",
  ">=": "gte",
};

export const OPERATORS: readonly Operator[] = [
  ...operators("chain", Precedence.or, { or: "or" }),
  ...operators("chain", Precedence.and, { and: "and" }),
  ...operators("prefix", Precedence.not, { not: "not" }),
  ...operators("postfix", Precedence.is, {
    "is null": "is_null",
    "is not null": "is_not_null",
    "is true": "is_true",
    "is not true": "is_not_true",
    "is false": "is_false",
    "is not false": "is_not_false",
  }),
  ...operators("infix", Precedence.is, {
    "is distinct from": "is_distinct_from",
    "is not distinct from": "is_not_distinct_from",
  }),
  ...operators("infix", Precedence.comparison, COMPARISONS),
  ...operators("infix", Precedence.match, { like: "like" }),
  ...operators("between", Precedence.match, { between: "between" }),
  {
    symbol: "||",
    fn: "concat",
    form: "chain",
    precedence: Precedence.concat,
    options: [{ name: "null_handling", preferences: ["ACCEPT_NULLS"] }],
  },
  ...operators("infix", Precedence.sum, { "+": "add", "-": "subtract" }),
  ...operators("infix", Precedence.product, { "*": "multiply", "/": "divide", "%": "modulus" }),
  ...operators("prefix", Precedence.sign, { "-": "negate" }),
];

const BY_FUNCTION = new Map(OPERATORS.map((operator) => [operator.fn, operator]));

export function operatorFor(fn: string): Operator | undefined {
  return BY_FUNCTION.get(fn);
}

export function takesOperands({ form }: Operator, count: number): boolean {
  return form === "chain" ? count > 1 : count === { prefix: 1, postfix: 1, infix: 2, between: 3 }[form];
}
