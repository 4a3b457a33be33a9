import { copyRel } from "../../../src/optimizer/support/copy.ts";
import { freshColumn, newColumn } from "../../../src/plan/column.ts";
import { and, literal } from "../../../src/plan/make-expr.ts";
import { define, makeRel, passThrough } from "../../../src/plan/make-rel.ts";
import type { Rel, SetOperator } from "../../../src/plan/rel.ts";
import { randomColumn, randomExpr, randomGuard, randomLiteral, randomPredicate } from "./exprs.ts";
import { randomJoin } from "./joins.ts";
import { randomMeasure, randomSortKey, randomWindowCall, totalOrder } from "./measures.ts";
import { type Made, over, type Scope } from "./scope.ts";
import { selecting } from "./subqueries.ts";
import { type Kind, randomKind, TYPES } from "./tables.ts";

const SET_OPERATORS: readonly SetOperator[] = [
  "union_all",
  "union_all",
  "union_distinct",
  "minus_primary",
  "minus_primary_all",
  "minus_multiset",
  "intersection_primary",
  "intersection_multiset",
  "intersection_multiset_all",
];

const fresh = (rel: Rel, ordered = false): Made => ({ rel, nonZero: new Set(), ordered });
const someKinds = ({ random }: Scope): Kind[] => ["i32", ...random.several(0, 2, () => randomKind(random))];

/** A relation that raises no error, and whose rows do not depend on how it is run. */
export function randomRel(scope: Scope, depth: number, only?: "read"): Made {
  const { random } = scope;
  scope.budget.relations--;
  if (only) return read(scope);
  if (depth <= 0 || scope.budget.relations <= 0) return random.pick([read, read, read, read, values, reference])(scope);
  if (random.below(3) === 0) return randomJoin(scope, depth - 1);
  if (random.below(8) === 0) return random.flag() ? aggregate(scope, randomJoin(scope, 0)) : twice(scope, depth - 1);
  const operator = random.pick([
    filter,
    filter,
    filter,
    project,
    project,
    aggregate,
    set,
    sort,
    limited,
    windowed,
    expand,
  ]);
  return operator(scope, randomRel(scope, depth - 1));
}

function read({ random, tables }: Scope): Made {
  const { name, fields } = random.pick(tables);
  const columns = fields.map(freshColumn);
  return fresh({ kind: "read", source: { kind: "table", names: [name] }, schema: columns, columns }, true);
}

function values(scope: Scope): Made {
  const { random } = scope;
  const kinds = someKinds(scope);
  const cell = (kind: Kind) => (random.below(5) > 0 ? randomLiteral : randomExpr)({ ...scope, columns: [] }, kind);
  const rows = random.several(0, 3, () => kinds.map(cell));
  return fresh({ kind: "values", columns: kinds.map((kind) => newColumn("v", TYPES[kind])), rows }, true);
}

function reference(scope: Scope): Made {
  if (scope.shared.length === 0) return read(scope);
  const target = scope.random.pick(scope.shared);
  return fresh({ kind: "reference", target, columns: target.columns.map(freshColumn) });
}

function filter(scope: Scope, input: Made): Made {
  const { random } = scope;
  const own = over(scope, input);
  const { guard, within } = random.below(3) === 0 ? randomGuard(own) : { guard: undefined, within: own };
  const terms = random.several(guard ? 0 : 1, 2, () => randomPredicate(within));
  const rel = makeRel({ kind: "filter", input: input.rel, condition: and([...(guard ? [guard] : []), ...terms]) });
  const nonZero = new Set(input.rel.columns.map(({ id }) => id).filter((id) => within.nonZero.has(id)));
  return { ...input, rel, nonZero };
}

function project(scope: Scope, input: Made): Made {
  const kept = input.rel.columns.filter(() => scope.random.below(3) > 0).map(passThrough);
  const computed = someKinds(scope).map((kind) => define(randomExpr(over(scope, input), kind)));
  const outputs = scope.random.shuffled([...kept, ...computed]);
  return { ...input, rel: makeRel({ kind: "project", input: input.rel, outputs }) };
}

function aggregate(scope: Scope, input: Made): Made {
  const { random } = scope;
  const own = over(scope, input);
  const keys = random.several(0, 2, () =>
    define((random.below(4) > 0 ? randomColumn : randomExpr)(own, randomKind(random))),
  );
  const all = keys.map((_, i) => i);
  const subsets = random.maybe(() => random.several(1, 2, () => all.filter(() => random.flag())), 4) ?? [];
  const measures = random.several(keys.length > 0 ? 0 : 1, 2, () =>
    randomMeasure(own, random.pick(["i64", randomKind(random)])),
  );
  const setIndex = subsets.length > 0 ? newColumn("set", TYPES.i32) : undefined;
  return fresh(makeRel({ kind: "aggregate", input: input.rel, keys, sets: [all, ...subsets], measures, setIndex }));
}

function set(scope: Scope, first: Made): Made {
  const { random } = scope;
  const kinds = someKinds(scope).slice(0, 2);
  const others = random.several(1, 2, () => randomRel(scope, random.below(2)));
  const inputs = [first, ...others].map((input) => selecting(scope, input, kinds));
  const columns = kinds.map((kind) => newColumn("s", TYPES[kind]));
  return fresh(makeRel({ kind: "set", operator: random.pick(SET_OPERATORS), inputs, columns }));
}

/** Two copies of one relation, as producers write out a common table expression. */
function twice(scope: Scope, depth: number): Made {
  const { rel } = aggregate(scope, randomRel(scope, depth));
  const [left, right] = [rel, copyRel(rel)].map((copy) =>
    scope.random.flag() ? copy : filter(scope, fresh(copy)).rel,
  );
  return fresh(makeRel({ kind: "cross", left, right }));
}

function sort(scope: Scope, input: Made): Made {
  const own = over(scope, input);
  const first = scope.random.several(0, 1, () => randomSortKey(own, randomExpr(own, "i32")));
  return {
    ...input,
    rel: makeRel({ kind: "sort", input: input.rel, sorts: [...first, ...totalOrder(own)] }),
    ordered: true,
  };
}

/** At most `count` rows, if that is given. */
export function limited(scope: Scope, input: Made, count?: number): Made {
  const { random } = scope;
  const rows = (n: number) => literal(TYPES.i64, BigInt(n));
  const bounds = { count: rows(count ?? random.below(5)), offset: random.maybe(() => rows(random.below(3)), 3) };
  const own = { ...over(scope, input), outer: [], budget: { relations: 0 } };
  if (count === undefined && random.below(4) === 0) {
    const sorts = [randomSortKey(own, randomColumn(own, "i32"))];
    const rel = makeRel({ kind: "top_n", input: input.rel, sorts, count: bounds.count, withTies: true });
    return { ...input, rel, ordered: false };
  }
  const sorted = input.ordered && !scope.sqlOnly && random.flag() ? input : sort(own, input);
  return { ...sorted, rel: makeRel({ kind: "fetch", input: sorted.rel, ...bounds }) };
}

function windowed(scope: Scope, input: Made): Made {
  const calls = scope.random.several(1, 2, (i) => define(randomWindowCall(over(scope, input), i === 0)));
  const outputs = [...input.rel.columns.map(passThrough), ...calls];
  return { ...input, rel: makeRel({ kind: "project", input: input.rel, outputs }), ordered: false };
}

function expand(scope: Scope, input: Made): Made {
  const own = over(scope, input);
  const fields = someKinds(scope).map((kind, i) => ({
    column: newColumn("e", TYPES[kind]),
    expr: i === 0 ? [randomExpr(own, kind, 1), randomExpr(own, kind, 1)] : randomColumn(own, kind),
  }));
  return fresh(makeRel({ kind: "expand", input: input.rel, fields, index: newColumn("index", TYPES.i32) }));
}
