import { columnIds } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { and, columnRef, conjuncts } from "../../../plan/make-expr.ts";
import { define, makeRel, passThrough } from "../../../plan/make-rel.ts";
import type { Aggregate, Cross, Join, Rel } from "../../../plan/rel.ts";
import { mapChildren } from "../../../plan/traverse-expr.ts";
import { exprsOf } from "../../../plan/traverse-rel.ts";
import { type ColumnSet, keyBetween, partition, refersTo } from "../../support/exprs.ts";
import { filterBy, isCorrelated } from "../../support/rels.ts";

/** An uncorrelated relation, and the correlated predicates that make the original of it. */
export interface Lifted {
  readonly rel: Rel;
  readonly predicates: readonly Expr[];
}

/** Lifts out the predicates that refer to `outer`, if nothing else does and nothing stands in their way. */
export function lift(rel: Rel, outer: ColumnSet): Lifted | undefined {
  if (!isCorrelated(rel, outer)) return { rel, predicates: [] };
  if (rel.kind === "cross" || rel.kind === "join") return liftThroughJoin(rel, outer);
  if (rel.kind === "aggregate") {
    return rel.sets.every((set) => set.length > 0) ? liftThroughAggregate(rel, outer) : undefined;
  }
  if (rel.kind !== "filter" && rel.kind !== "project" && rel.kind !== "sort") return undefined;
  const below = lift(rel.input, outer);
  if (!below) return undefined;
  if (rel.kind === "filter") {
    const [correlated, local] = partition(conjuncts(rel.condition), (term) => refersTo(term, outer));
    return { rel: filterBy(below.rel, local), predicates: [...below.predicates, ...correlated] };
  }
  if (exprsOf(rel).some((expr) => refersTo(expr, outer))) return undefined;
  if (rel.kind === "sort") return { ...below, rel: makeRel({ ...rel, input: below.rel }) };
  const present = columnIds(rel.columns);
  const outputs = [...rel.outputs, ...below.rel.columns.filter(({ id }) => !present.has(id)).map(passThrough)];
  return { ...below, rel: makeRel({ ...rel, input: below.rel, outputs }) };
}

function liftThroughJoin(join: Join | Cross, outer: ColumnSet): Lifted | undefined {
  const type = join.kind === "join" ? join.type : "inner";
  const terms = join.kind === "join" ? conjuncts(join.condition) : [];
  const [correlated, local] = partition(terms, (term) => refersTo(term, outer));
  const onlyLeft = type.startsWith("left") && correlated.length === 0 && !isCorrelated(join.right, outer);
  if (type !== "inner" && !onlyLeft) return undefined;
  const [left, right] = [lift(join.left, outer), lift(join.right, outer)];
  if (!left || !right) return undefined;
  const sides = { left: left.rel, right: right.rel };
  const rel =
    join.kind === "join" ? makeRel({ ...join, ...sides, condition: and(local) }) : makeRel({ ...join, ...sides });
  return { rel, predicates: [...left.predicates, ...right.predicates, ...correlated] };
}

/** An equality with an outer value picks one group, once the aggregate also groups by its inner side. */
export function liftThroughAggregate(aggregate: Aggregate, outer: ColumnSet): Lifted | undefined {
  if (exprsOf(aggregate).some((expr) => refersTo(expr, outer))) return undefined;
  const below = lift(aggregate.input, outer);
  if (!below) return undefined;
  const inner = columnIds(below.rel.columns);
  const keys = [...aggregate.keys];
  const predicates: Expr[] = [];
  for (const predicate of below.predicates) {
    const [, innerSide] = keyBetween(predicate, outer, inner) ?? [];
    if (innerSide) {
      const name = below.rel.columns.find(({ id }) => innerSide.kind === "column" && id === innerSide.id)?.name;
      const key = define(innerSide, name);
      keys.push(key);
      predicates.push(mapChildren(predicate, (side) => (side === innerSide ? columnRef(key.column) : side)));
    } else if (refersTo(predicate, inner)) return undefined;
    else predicates.push(predicate);
  }
  const added = keys.map((_, i) => i).slice(aggregate.keys.length);
  const sets = aggregate.sets.map((set) => [...set, ...added]);
  return { rel: makeRel({ ...aggregate, input: below.rel, keys, sets }), predicates };
}
