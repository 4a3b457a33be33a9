import { freshColumn, newColumn } from "../../../src/plan/column.ts";
import type { Expr } from "../../../src/plan/expr.ts";
import { exprKey } from "../../../src/plan/expr-key.ts";
import { columnRef, literal } from "../../../src/plan/make-expr.ts";
import { define, makeRel, passThrough, type RelDraft } from "../../../src/plan/make-rel.ts";
import type { Distribution, Rel } from "../../../src/plan/rel.ts";
import { simpleType, type Type, withNullability } from "../../../src/types/type.ts";
import { arbitraryAnnotations } from "./annotations.ts";
import { arbitraryAggregateCall, arbitrarySorts, arbitraryWindowCalls, call } from "./calls.ts";
import { anyExpr, anyNullable, BOOLEAN, exprOf, literalOf } from "./exprs.ts";
import { arbitraryJoin } from "./joins.ts";
import { arbitrarySource } from "./sources.ts";
import { arbitraryFields, arbitraryPayload } from "./types.ts";
import { deeper, type World } from "./world.ts";

const [I32, I64] = [simpleType("i32"), simpleType("i64")];
const SET_OPERATORS = [
  "union_all",
  "union_distinct",
  "minus_primary",
  "minus_primary_all",
  "minus_multiset",
  "intersection_primary",
  "intersection_multiset",
  "intersection_multiset_all",
] as const;

export function arbitraryRel(world: World): Rel {
  const { random, depth } = world;
  if (depth <= 0 || random.below(8) === 0) return annotated(world, leaf(world));
  const input = arbitraryRel(deeper(world));
  if (random.below(4) === 0) return annotated(world, arbitraryJoin(deeper(world), input));
  const make = random.pick([filter, project, project, aggregate, ordering, ordering, set, window, expand, exchange]);
  return annotated(world, make(input, { ...deeper(world, input.columns), depth: Math.min(depth, 2) }, deeper(world)));
}

export function annotated({ random }: World, draft: RelDraft): Rel {
  const rel = makeRel(draft);
  return { ...rel, ...random.maybe(() => arbitraryAnnotations(random, rel), 8) };
}

function leaf(world: World): RelDraft {
  const { random, shared } = world;
  if (shared.length > 0 && random.below(3) === 0) {
    const target = random.pick(shared);
    return { kind: "reference", target, columns: target.columns.map(freshColumn) };
  }
  const columns = arbitraryFields(random).map(freshColumn);
  if (random.below(4) === 0) {
    return {
      kind: "values",
      columns,
      rows: random.several(0, 3, () => columns.map(({ type }) => literalOf(world, type))),
    };
  }
  const bestEffortFilter = random.maybe(() => exprOf({ ...world, columns, depth: 1 }, BOOLEAN), 8);
  return { kind: "read", source: arbitrarySource(random), schema: columns, columns, bestEffortFilter };
}

function filter(input: Rel, world: World): RelDraft {
  return { kind: "filter", input, condition: exprOf(world, BOOLEAN) };
}

function project(input: Rel, world: World): RelDraft {
  const { random } = world;
  const kept = random.shuffled(input.columns).slice(0, random.below(4));
  const computed = random.several(1, 3, () =>
    random.below(8) === 0 ? arbitraryWindowCalls(world)[0] : anyExpr(world),
  );
  return {
    kind: "project",
    input,
    outputs: random.shuffled([...kept.map(passThrough), ...computed.map((expr) => define(expr))]),
  };
}

function aggregate(input: Rel, world: World): RelDraft {
  const { random } = world;
  const distinct = new Map(random.several(0, 3, () => anyExpr(world)).map((expr) => [exprKey(expr), expr]));
  const keys = [...distinct.values()].map((expr) => define(expr));
  const all = keys.map((_, key) => key);
  const sets = [all, ...(random.maybe(() => random.several(1, 2, () => all.filter(() => random.flag())), 3) ?? [])];
  const measures = random.several(keys.length > 0 ? 0 : 1, 2, () => ({
    ...define(arbitraryAggregateCall(world)),
    filter: random.maybe(() => exprOf(world, BOOLEAN), 4),
  }));
  return { kind: "aggregate", input, keys, sets, measures, setIndex: sets.length > 1 ? newColumn("", I32) : undefined };
}

function ordering(input: Rel, world: World): RelDraft {
  const { random } = world;
  const number = () => literal(I64, BigInt(1 + random.below(9)));
  const amount = (): Expr => (random.below(4) > 0 ? number() : call("add", [number(), number()]));
  const range = { offset: random.maybe(amount), count: random.below(4) > 0 ? amount() : undefined };
  return random.oneOf<RelDraft>(
    () => ({ kind: "sort", input, sorts: arbitrarySorts(world, 1) }),
    () => ({ kind: "fetch", input, ...range }),
    () => ({ kind: "top_n", input, sorts: arbitrarySorts(world, 1), ...range, withTies: random.flag() }),
  );
}

function set(first: Rel, _: World, outer: World): RelDraft {
  const alike = () => {
    const input = arbitraryRel(outer);
    const outputs = first.columns.map(({ type }) =>
      define(exprOf({ ...deeper(outer, input.columns), depth: 0 }, type)),
    );
    return makeRel({ kind: "project", input, outputs });
  };
  const inputs = [first, ...outer.random.several(1, 2, alike)];
  return { kind: "set", operator: outer.random.pick(SET_OPERATORS), inputs, columns: first.columns.map(freshColumn) };
}

function window(input: Rel, world: World): RelDraft {
  return { kind: "window", input, calls: arbitraryWindowCalls(world).map((call) => define(call)) };
}

function expand(input: Rel, world: World): RelDraft {
  const switching = (type: Type) => {
    const expr = [exprOf(world, type), exprOf(world, type)];
    return { column: newColumn("", withNullability(type, anyNullable(expr))), expr };
  };
  const fields = input.columns.map((it, i) =>
    i === 0 || world.random.flag() ? switching(it.type) : define(columnRef(it)),
  );
  return { kind: "expand", input, fields, index: newColumn("", I32) };
}

function exchange(input: Rel, world: World): RelDraft {
  const { random } = world;
  const distribution = random.oneOf<Distribution>(
    () => ({ kind: "scatter", fields: [columnRef(random.pick(input.columns))] }),
    () => ({ kind: "single_target", bucket: exprOf(world, I32) }),
    () => {
      const buckets = exprOf(world, { kind: "list", element: I32, nullable: false });
      return { kind: "multi_target", buckets, constrainedToCount: random.flag() };
    },
    () => ({ kind: "round_robin", exact: random.flag() }),
    () => ({ kind: "broadcast" }),
  );
  const targets = random.several(0, 2, (i) => ({
    partitions: [i],
    target: random.pick(["file:///out", arbitraryPayload(random)]),
  }));
  return { kind: "exchange", input, partitionCount: 2, distribution, targets };
}
