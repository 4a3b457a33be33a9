import type { Comparison, Expr } from "../../../src/plan/expr.ts";
import { and, castTo, columnRef, compare, literal, not, or } from "../../../src/plan/make-expr.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import { call, ofKind, type Scope } from "./scope.ts";
import { randomScalarSubquery, randomSubqueryTest } from "./subqueries.ts";
import { type Kind, randomKind, randomValue, TYPES } from "./tables.ts";

export const COMPARISONS: readonly Comparison[] = ["equal", "equal", "not_equal", "lt", "lte", "gt", "gte"];

const int = (value: number): Expr => literal(TYPES.i32, value);

export function randomLiteral({ random }: Scope, kind: Kind): Expr {
  return literal(TYPES[kind], randomValue(random, kind, 12));
}

/** A column if there is one, now and then of an enclosing query. */
export function randomColumn(scope: Scope, kind: Kind): Expr {
  const { random } = scope;
  const [own, outer] = [ofKind(scope.columns, kind), ofKind(scope.outer, kind)];
  const choices = outer.length > 0 && (own.length === 0 || random.below(5) === 0) ? outer : own;
  return choices.length > 0 ? columnRef(random.pick(choices)) : randomLiteral(scope, kind);
}

export function randomExpr(scope: Scope, kind: Kind, depth = 2): Expr {
  const { random } = scope;
  if (scope.unreachable && kind === "i32" && random.flag()) return call("divide", randomColumn(scope, kind), int(0));
  if (depth <= 0 || random.below(5) < 2) return (random.below(5) === 0 ? randomLiteral : randomColumn)(scope, kind);
  if (kind === "boolean") return randomPredicate(scope, depth);
  const operand = (within = scope) => randomExpr(within, kind, depth - 1);
  const specific = () => operationOn(scope, kind, depth - 1);
  return random.oneOf<Expr>(
    specific,
    specific,
    () => call("coalesce", operand(), operand()),
    () => choice(randomPredicate(scope, depth - 1), operand(), operand()),
    () => {
      const { guard, within } = randomGuard(scope);
      return random.flag() ? choice(guard, operand(within), operand()) : choice(not(guard), operand(), operand(within));
    },
    () => {
      const branches = [0, 1].map((value) => ({ when: int(value), result: operand() }));
      return { kind: "switch", type: TYPES[kind], input: randomColumn(scope, "i32"), branches, otherwise: operand() };
    },
    () => (scope.budget.relations > 0 ? randomScalarSubquery(scope, kind) : operand()),
  );
}

function choice(when: Expr, result: Expr, otherwise: Expr): Expr {
  return { kind: "if", type: { ...result.type, nullable: true }, branches: [{ when, result }], otherwise };
}

function operationOn(scope: Scope, kind: Kind, depth: number): Expr {
  const { random } = scope;
  const operand = (of = kind) => randomExpr(scope, of, depth);
  switch (kind) {
    case "i32":
      return quotient(scope) ?? call(random.pick(["add", "subtract"]), operand(), operand());
    case "string":
      return random.flag() ? call("upper", operand()) : call("substring", operand(), int(1), int(1));
    case "fp64":
      return random.flag() ? call("add", operand(), operand()) : castTo(operand("i32"), TYPES.fp64);
    case "i64":
    case "decimal":
      return castTo(operand("i32"), TYPES[kind]);
    default:
      return call("nullif", operand(), operand());
  }
}

function quotient({ random, columns, outer, nonZero }: Scope): Expr | undefined {
  const divisors = [...columns, ...outer].filter(({ id }) => nonZero.has(id));
  return divisors.length > 0 ? call("divide", int(6), columnRef(random.pick(divisors))) : undefined;
}

/** A condition, and the scope of what is evaluated only where it is not false. */
export function randomGuard(scope: Scope): { guard: Expr; within: Scope } {
  const column = randomColumn(scope, "i32");
  if (column.kind === "column" && scope.random.below(4) > 0) {
    const nonZero = new Set([...scope.nonZero, column.id]);
    return { guard: compare("not_equal", column, int(0)), within: { ...scope, nonZero } };
  }
  return { guard: call("is_distinct_from", column, column), within: { ...scope, unreachable: !scope.sqlOnly } };
}

export function randomPredicate(scope: Scope, depth = 2): Expr {
  const { random } = scope;
  const kind = randomKind(random);
  const operand = () => randomExpr(scope, kind, depth - 1);
  const comparison = () => compare(random.pick(COMPARISONS), operand(), operand());
  if (depth <= 0) return compare(random.pick(COMPARISONS), randomColumn(scope, kind), randomLiteral(scope, kind));
  const term = (within = scope) => randomPredicate(within, depth - 1);
  const subquery = () => (scope.budget.relations > 0 ? randomSubqueryTest(scope) : comparison());
  return random.oneOf<Expr>(
    comparison,
    comparison,
    subquery,
    subquery,
    () => widenedComparison(scope),
    () => {
      const [first, second] = [0, 1].map(() => parseType(random.pick(["varchar<1>", "varchar<2>", "string"])));
      const text = castTo(castTo(castTo(randomColumn(scope, "string"), first), second), TYPES.string);
      return scope.sqlOnly ? comparison() : compare(random.pick(COMPARISONS), text, randomLiteral(scope, "string"));
    },
    () => call(random.pick(["is_null", "is_not_null"]), operand()),
    () => call(random.pick(["is_distinct_from", "is_not_distinct_from"]), operand(), operand()),
    () => call("between", operand(), randomLiteral(scope, kind), operand()),
    () => {
      const rows = random.several(1, 3, () => [randomLiteral(scope, kind)]);
      return { kind: "in_list", type: TYPES.boolean, needles: [operand()], rows };
    },
    () => and([term(), term()]),
    () => or([term(), term()]),
    () => not(term()),
    () => call(random.pick(["is_true", "is_not_true", "is_not_false"]), term()),
    () => {
      const common = randomPredicate(scope, 0);
      return or(random.several(2, 3, () => and([term(), ...(random.below(4) > 0 ? [common] : [])])));
    },
    () => {
      const { guard, within } = randomGuard(scope);
      const guarded = randomPredicate(within, depth);
      return random.flag() ? and([guard, guarded]) : or([not(guard), guarded]);
    },
  );
}

const WIDENINGS = [
  ["i32", "i64", [1n, 2n ** 40n]],
  ["i32", "decimal<12,2>", [100n, 150n, -50n]],
  ["decimal", "decimal<14,4>", [15_000n, 15_001n, -99n]],
  ["date", "precision_timestamp<6>", [0n, 1n, -1n, 86_400_000_000n]],
] as const;

function widenedComparison(scope: Scope): Expr {
  const { random } = scope;
  const [kind, wider, values] = random.pick(WIDENINGS);
  const type = parseType(wider);
  const bound = () => literal(type, random.pick<bigint>(values));
  const widened = castTo(randomColumn(scope, kind), type);
  if (random.below(4) > 0) return compare(random.pick(COMPARISONS), widened, bound());
  return { kind: "in_list", type: TYPES.boolean, needles: [widened], rows: [[bound()], [bound()]] };
}
