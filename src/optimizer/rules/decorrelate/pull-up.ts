import { columnIds } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { and, argumentsOf, columnRef, conjuncts, literal, notDistinct } from "../../../plan/make-expr.ts";
import { appendColumns, define, isPassThrough, makeRel } from "../../../plan/make-rel.ts";
import type { Aggregate, Join, Measure, Rel } from "../../../plan/rel.ts";
import { valueClassOf } from "../../../types/classes.ts";
import { canFail, relCanFail } from "../../analysis/can-fail.ts";
import { constantBounds, hasExactlyOneRow } from "../../analysis/row-bounds.ts";
import { coalesce, isNotNull, truthTest } from "../../support/calls.ts";
import { type ColumnSet, isTrue, keyBetween, standardName } from "../../support/exprs.ts";
import { filterBy, isCorrelated, skipSelections } from "../../support/rels.ts";
import { type Lifted, lift, liftThroughAggregate } from "./lift.ts";

/**
 * Makes an ordinary join by moving the right input's correlated predicates into the condition. That input then runs
 * for rows that no left row asks about, so it must be unable to fail.
 */
export function pullUpCorrelation(join: Join): Rel | undefined {
  const outer = columnIds(join.left.columns);
  const right = withoutUselessFetch(join);
  const addsOneRow = join.type === "inner" && isTrue(join.condition) && hasExactlyOneRow(right);
  if (addsOneRow && isCorrelated(right, outer)) return joinOneRow(join, right, outer);
  if (relCanFail(right) || (canFail(join.condition) && isCorrelated(right, outer))) return undefined;
  const lifted = lift(right, outer);
  if (!lifted) return undefined;
  const { rel, predicates } = join.type === "left_mark" ? twoValued(lifted, outer) : lifted;
  return makeRel({ ...join, right: rel, condition: and([...predicates, join.condition]), lateral: false });
}

/** `exists` is the same with any limit above zero. */
function withoutUselessFetch({ type, right, condition }: Join): Rel {
  const fetch = skipSelections(right);
  if (fetch.kind !== "fetch" && fetch.kind !== "top_n") return right;
  const bounds = constantBounds(fetch);
  const testsExistence = isTrue(condition) && /_(semi|anti|mark)/.test(type);
  return testsExistence && bounds?.offset === 0 && bounds.count > 0 ? fetch.input : right;
}

/** A filter that is null drops the row, where a mark join's condition that is null would make the mark null. */
function twoValued({ rel, predicates }: Lifted, outer: ColumnSet): Lifted {
  const inner = columnIds(rel.columns);
  const notNull: Expr[] = [];
  const tests = predicates.flatMap(conjuncts).map((predicate) => {
    const key = keyBetween(predicate, outer, inner);
    if (!key) return truthTest("is_true", predicate);
    if (argumentsOf(predicate, "equal")) notNull.push(isNotNull(key[1]));
    return notDistinct(key[0], key[1]);
  });
  return { rel: filterBy(rel, notNull), predicates: tests };
}

/** An aggregate of all rows, perhaps below projects. These go above the join, where they see only the rows asked for. */
function joinOneRow(join: Join, right: Rel, outer: ColumnSet): Rel | undefined {
  if (right.kind === "aggregate") return joinGroups(join, right, outer);
  if (right.kind !== "project") return undefined;
  const joined = pullUpCorrelation(makeRel({ ...join, right: right.input }));
  const computed = right.outputs.filter((output) => !isPassThrough(output));
  return joined && appendColumns(joined, computed);
}

/** A left row without a group still gets the aggregate of no rows, which for a count is 0 and not null. */
function joinGroups(join: Join, aggregate: Aggregate, outer: ColumnSet): Rel | undefined {
  if (relCanFail(aggregate) || aggregate.setIndex || !aggregate.measures.every(isFinalAndStandard)) return undefined;
  const zeroed = new Map(aggregate.measures.filter(startsAtZero).map((m) => [m, define(m.expr, m.column.name).column]));
  const measures = aggregate.measures.map((measure) => ({ ...measure, column: zeroed.get(measure) ?? measure.column }));
  const lifted = liftThroughAggregate(makeRel({ ...aggregate, measures }), outer);
  if (!lifted) return undefined;
  const joined = makeRel({
    ...join,
    type: "left",
    right: lifted.rel,
    condition: and(lifted.predicates),
    lateral: false,
  });
  const defaults = [...zeroed].map(([{ column }, found]) => ({
    column,
    expr: coalesce(columnRef(found), literal(found.type, valueClassOf(found.type) === "number" ? 0 : 0n)),
  }));
  return defaults.length > 0 ? appendColumns(joined, defaults) : joined;
}

function isFinalAndStandard({ expr }: Measure): boolean {
  return standardName(expr) !== undefined && expr.phase.endsWith("to_result");
}

function startsAtZero({ expr }: Measure): boolean {
  return ["count", "approx_count_distinct", "sum0"].includes(expr.fn.name);
}
