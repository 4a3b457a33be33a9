import { newColumn } from "../../../src/plan/column.ts";
import type { Expr } from "../../../src/plan/expr.ts";
import { and, columnRef, compare, notDistinct } from "../../../src/plan/make-expr.ts";
import { makeRel } from "../../../src/plan/make-rel.ts";
import type { JoinType } from "../../../src/plan/rel.ts";
import { randomColumn, randomExpr, randomGuard, randomPredicate } from "./exprs.ts";
import { randomRel } from "./rels.ts";
import { type Made, over, type Scope } from "./scope.ts";
import { randomCorrelated } from "./subqueries.ts";
import { randomKind, TYPES } from "./tables.ts";

const LEFT_TYPES: readonly JoinType[] = ["inner", "inner", "left", "left_semi", "left_anti", "left_mark"];
const TYPES_BUT_SINGLE: readonly JoinType[] = [
  ...LEFT_TYPES,
  "outer",
  "right",
  "right_semi",
  "right_anti",
  "right_mark",
];

function randomKey(scope: Scope, left: Made, right: Made): Expr {
  const { random } = scope;
  const kind = randomKind(random);
  const side = (made: Made) => (random.below(5) > 0 ? randomColumn : randomExpr)(over(scope, made), kind);
  return random.below(6) > 0 ? compare("equal", side(left), side(right)) : notDistinct(side(left), side(right));
}

function randomCondition(scope: Scope, left: Made, right: Made, keys: number): Expr {
  const { random } = scope;
  const both = over(scope, left, right);
  const { guard, within } = random.below(6) === 0 ? randomGuard(both) : { guard: undefined, within: both };
  const terms = [
    ...random.several(keys, keys, () => randomKey(within, left, right)),
    ...random.several(0, 1, () => randomPredicate(within)),
  ];
  return and([...(guard ? [guard] : []), ...random.shuffled(terms)]);
}

function joined(type: JoinType, left: Made, right: Made, condition: Expr, lateral = false): Made {
  const mark = type.endsWith("mark") ? newColumn("mark", TYPES.boolean) : undefined;
  const rel = makeRel({ kind: "join", type, left: left.rel, right: right.rel, condition, mark, lateral });
  return { rel, nonZero: new Set([...left.nonZero, ...right.nonZero]), ordered: false };
}

export function randomJoin(scope: Scope, depth: number): Made {
  const { random } = scope;
  const left = randomRel(scope, depth);
  return random.oneOf(
    () => {
      const right = randomRel(scope, depth);
      return joined(random.pick(TYPES_BUT_SINGLE), left, right, randomCondition(scope, left, right, random.below(3)));
    },
    () => {
      const right = randomRel(scope, depth - 1);
      return joined(random.pick(TYPES_BUT_SINGLE), left, right, randomCondition(scope, left, right, 1));
    },
    () => {
      const right = randomCorrelated(over(scope, left));
      return joined(random.pick(LEFT_TYPES), left, right, randomCondition(scope, left, right, random.below(2)), true);
    },
    () => singleJoin(scope, left),
    () => product(scope, left),
    () => chain(scope, left),
  );
}

/** A lookup by `id`, which finds one row at most. */
function singleJoin(scope: Scope, rows: Made): Made {
  const table = randomRel(scope, 0, "read");
  const key = compare("equal", randomColumn(over(scope, rows), "i32"), columnRef(table.rel.columns[0]));
  const condition = and([key, randomCondition(scope, rows, table, 0)]);
  return scope.random.flag()
    ? joined("left_single", rows, table, condition)
    : joined("right_single", table, rows, condition);
}

/** Many joins, each by `id` so that the rows stay few. */
function chain(scope: Scope, first: Made): Made {
  const { random } = scope;
  const tables = scope.tables.filter(({ rows }) => rows.length > 2);
  if (tables.length === 0 || scope.outer.length > 0) return first;
  return random
    .several(2, 12, () => randomRel({ ...scope, tables }, 0, "read"))
    .reduce((left, right) => {
      const key = compare("equal", randomColumn(over(scope, left), "i32"), columnRef(right.rel.columns[0]));
      const rest = random
        .several(0, 1, () => randomPredicate(over(scope, left, right), 1))
        .filter(() => random.below(3) === 0);
      return joined(random.pick(["inner", "left", ...LEFT_TYPES]), left, right, and([key, ...rest]));
    }, first);
}

/** Cross products under one filter, as SQL's commas give. */
function product(scope: Scope, first: Made): Made {
  const { random } = scope;
  const inputs = [first, ...random.several(1, 2, () => randomRel(scope, 0))];
  const input = inputs.map(({ rel }) => rel).reduce((left, right) => makeRel({ kind: "cross", left, right }));
  const keys = inputs.slice(1).map((made, i) => randomKey(scope, inputs[random.below(i + 1)], made));
  const within = over(scope, ...inputs);
  const condition = and(random.shuffled([...keys, ...random.several(0, 2, () => randomPredicate(within))]));
  const nonZero = new Set(inputs.flatMap((made) => [...made.nonZero]));
  return { rel: makeRel({ kind: "filter", input, condition }), nonZero, ordered: false };
}
