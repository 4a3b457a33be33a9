import { newColumn } from "../../../src/plan/column.ts";
import type { Expr, Lambda, Literal, Subquery, SubqueryTest } from "../../../src/plan/expr.ts";
import { and, columnRef, compare, isNull, literal, not, or } from "../../../src/plan/make-expr.ts";
import { define, makeRel } from "../../../src/plan/make-rel.ts";
import { isNumeric, isText } from "../../../src/types/classes.ts";
import { sameType } from "../../../src/types/format-type.ts";
import { asNullable, simpleType, type Type, withNullability } from "../../../src/types/type.ts";
import { call, userCall } from "./calls.ts";
import { nestedExpr } from "./nested.ts";
import { arbitraryRel } from "./rels.ts";
import { arbitraryType, arbitraryValue, presentValue } from "./types.ts";
import { deeper, type World } from "./world.ts";

export const BOOLEAN = simpleType("boolean");
const STRING = simpleType("string");
const COMPARISONS = ["equal", "not_equal", "lt", "lte", "gt", "gte"] as const;

export const anyNullable = (exprs: readonly Expr[]) => exprs.some((expr) => expr.type.nullable);

export function literalOf({ random }: World, type: Type): Literal {
  return literal(type, arbitraryValue(random, type));
}

export function anyExpr(world: World): Expr {
  const { random, columns, depth } = world;
  if (columns.length > 0 && random.flag()) return columnRef(random.pick(columns));
  const roll = depth > 0 ? random.below(8) : -1;
  if (roll === 0) return nestedExpr(deeper(world));
  if (roll === 1) return withLambda(deeper(world));
  return roll === 2 ? contextVariable(world) : exprOf(world, arbitraryType(random));
}

/** An expression of this type, but for its own nullability. */
export function exprOf(world: World, type: Type): Expr {
  const { random } = world;
  if (world.depth <= 0 || random.below(3) === 0) return leafOf(world, type);
  const inner = deeper(world);
  if (isExactly(type, BOOLEAN) && random.below(4) > 0) return predicate(inner);
  if (isExactly(type, simpleType("i64")) && random.flag()) {
    const options = random.maybe(() => [{ name: "overflow", preferences: ["ERROR"] }]);
    return call(random.pick(["add", "subtract", "multiply"]), [exprOf(inner, type), exprOf(inner, type)], { options });
  }
  return random.oneOf<Expr>(
    () => conditional(inner, type),
    () => userCall(inner, type, [anyExpr(inner)]),
    () => (isNumeric(type) || type.kind === "date" ? parsed(inner, type) : leafOf(world, type)),
    () =>
      random.oneOf(
        () => parameter(inner, type),
        () => scalarSubquery(inner, type),
      ),
  );
}

/** `sameType` is blind to variations and inner nullability, which would blur the type of a choice between two. */
function isExactly(a: Type, b: Type): boolean {
  const spelt = (type: Type) =>
    JSON.stringify(asNullable(type), (_, value) => (typeof value === "bigint" ? String(value) : value));
  return spelt(a) === spelt(b);
}

function leafOf(world: World, type: Type): Expr {
  const fitting = world.columns.filter((column) => sameType(column.type, type) && isExactly(column.type, type));
  return fitting.length > 0 && world.random.below(4) > 0
    ? columnRef(world.random.pick(fitting))
    : literalOf(world, type);
}

function parsed(world: World, type: Type): Expr {
  const input = exprOf(world, STRING);
  const onFailure = world.random.pick(["throw", "null"]);
  return { kind: "cast", input, onFailure, type: withNullability(type, input.type.nullable || onFailure === "null") };
}

function parameter({ random, parameters }: World, type: Type): Expr {
  const anchor = parameters.size * 1000 + random.below(1000);
  parameters.set(anchor, type);
  return { kind: "parameter", anchor, type };
}

function contextVariable({ random }: World): Expr {
  return random.pick<Expr>([
    { kind: "context", variable: "current_date", type: simpleType("date") },
    { kind: "context", variable: "current_timezone", type: STRING },
    {
      kind: "context",
      variable: "current_timestamp",
      type: { kind: "precision_timestamp_tz", precision: 3, nullable: false },
    },
  ]);
}

function conditional(world: World, wanted: Type): Expr {
  const { random } = world;
  const [otherwise, ...results] = random.several(2, 3, () => exprOf(world, wanted));
  const rest = { otherwise, type: withNullability(wanted, anyNullable([otherwise, ...results])) };
  const branches = (when: () => Expr) => results.map((result) => ({ when: when(), result }));
  if (random.flag()) return { kind: "if", branches: branches(() => exprOf(world, BOOLEAN)), ...rest };
  const type = simpleType(random.pick(["i32", "string"]));
  const cases = branches(() => literal(type, presentValue(random, type)));
  return { kind: "switch", input: exprOf(world, type), branches: cases, ...rest };
}

/** A type whose values can be compared, and mostly one that a column has. */
function comparableType({ random, columns }: World): Type {
  const types = columns.map(({ type }) => type).filter((type) => isNumeric(type) || isText(type));
  return random.pick([...types, STRING, simpleType("date"), simpleType("i64")]);
}

function predicate(world: World): Expr {
  const { random } = world;
  const type = comparableType(world);
  const comparison = () => compare(random.pick(COMPARISONS), exprOf(world, type), exprOf(world, type));
  return random.oneOf<Expr>(
    comparison,
    () => random.pick([and, or])([comparison(), ...random.several(1, 2, () => exprOf(world, BOOLEAN))]),
    () => (random.flag() ? not(exprOf(world, BOOLEAN)) : isNull(anyExpr(world))),
    () => {
      const types = random.several(1, 2, () => comparableType(world));
      const [needles, ...rows] = random.several(2, 4, () => types.map((type) => exprOf(world, type)));
      return { kind: "in_list", needles, rows, type: simpleType("boolean", anyNullable([needles, ...rows].flat())) };
    },
    () => subqueryPredicate(world),
  );
}

function subqueryOver(world: World, types: readonly Type[]): Subquery["rel"] {
  const input = arbitraryRel(world);
  const outputs = types.map((type) => define(exprOf(deeper(world, input.columns), type)));
  return makeRel({ kind: "project", input, outputs });
}

function scalarSubquery(world: World, type: Type): Subquery {
  const rel = subqueryOver(world, [type]);
  return { kind: "subquery", test: { kind: "scalar" }, needles: [], rel, type: asNullable(rel.columns[0].type) };
}

function subqueryPredicate(world: World): Subquery {
  const { random } = world;
  const test = random.pick<SubqueryTest>([
    { kind: random.pick(["exists", "unique"]) },
    { kind: "in" },
    { kind: random.pick(["any", "all"]), comparison: random.pick(COMPARISONS) },
  ]);
  if (test.kind === "exists" || test.kind === "unique") {
    return { kind: "subquery", test, needles: [], rel: arbitraryRel(world), type: BOOLEAN };
  }
  const types = random.several(1, test.kind === "in" ? 2 : 1, () => comparableType(world));
  const needles = types.map((type) => exprOf(world, type));
  const rel = subqueryOver(world, types);
  const nullable = anyNullable([...needles, ...rel.columns.map(columnRef)]);
  return { kind: "subquery", test, needles, rel, type: simpleType("boolean", nullable) };
}

function lambdaOf(world: World, types: readonly Type[]): Lambda {
  const parameters = types.map((type) => newColumn("", type));
  // Only the parameters stay in reach half of the time, or they would seldom be used.
  const inner = { ...world, columns: [...(world.random.flag() ? world.columns : []), ...parameters] };
  const body = world.random.below(3) === 0 && world.depth > 0 ? withLambda(deeper(inner)) : anyExpr(inner);
  return {
    kind: "lambda",
    parameters,
    body,
    type: { kind: "func", parameters: types, result: body.type, nullable: false },
  };
}

function withLambda(world: World): Expr {
  const { random } = world;
  const args = random.several(1, 2, () => anyExpr(world));
  const lambda = lambdaOf(
    world,
    args.map((arg) => arg.type),
  );
  return random.oneOf<Expr>(
    () => ({ kind: "lambda_call", lambda, args, type: lambda.body.type }),
    () => userCall(world, STRING, [lambda, { kind: "type", type: lambda.type }]),
  );
}
