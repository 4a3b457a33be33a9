import { standardCatalog } from "../../catalog/catalog.ts";
import type { NumberVector } from "../../columns/vector.ts";
import { type Column, freshColumn, newColumn } from "../../plan/column.ts";
import type { AggregateCall } from "../../plan/expr.ts";
import { columnRef, compare, literal } from "../../plan/make-expr.ts";
import { appendColumns, define, makeRel } from "../../plan/make-rel.ts";
import type { Aggregate, SetOperation, SetOperator } from "../../plan/rel.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { simpleType } from "../../types/type.ts";
import type { Execution } from "../execution.ts";
import { filtersBelow, type KeyFilter } from "../join/key-filter.ts";
import { type Segment, type Stage, through } from "../segment.ts";

/** How many copies of a row there are in the result, given how many there are in each input. */
type Copies = (primary: number, secondary: readonly number[]) => number;

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

const COPIES: Readonly<Record<Exclude<SetOperator, "union_all">, Copies>> = {
  union_distinct: (primary, secondary) => Math.sign(primary + sum(secondary)),
  minus_primary: (primary, secondary) => (sum(secondary) > 0 ? 0 : Math.sign(primary)),
  minus_primary_all: (primary, secondary) => Math.max(0, primary - sum(secondary)),
  minus_multiset: (primary, secondary) => (secondary.includes(0) ? primary : 0),
  intersection_primary: (primary, secondary) => Math.sign(primary * sum(secondary)),
  intersection_multiset: (primary, secondary) => Math.sign(Math.min(primary, ...secondary)),
  intersection_multiset_all: (primary, secondary) => Math.min(primary, ...secondary),
};

export async function* set(
  rel: SetOperation,
  execution: Execution,
  filters: readonly KeyFilter[],
): AsyncGenerator<Segment> {
  if (rel.operator === "union_all") {
    for (const input of rel.inputs) {
      const renames = rel.columns.map((column, i) => ({ column, expr: columnRef(input.columns[i]) }));
      yield* execution.open(input, filtersBelow(filters, renames));
    }
    return;
  }
  const stage = repeatStage(COPIES[rel.operator], rel.columns.length, execution.settings.batchSize);
  yield* through(execution.open(countPerInput(rel), filters), { kind: "local", stage });
}

/** Each distinct row, followed by how often it stands in each input. As an aggregate, this spills and uses threads. */
function countPerInput({ inputs, columns, path }: SetOperation): Aggregate {
  const tag = newColumn("input", simpleType("i32"));
  const tagged = inputs.map((input, i) => appendColumns(input, [define(literal(tag.type, i))]));
  const all: Column[] = columns.map(freshColumn);
  const count: AggregateCall = {
    ...resolveCall(standardCatalog, { kind: "aggregate", name: "count", args: [] }),
    phase: "initial_to_result",
    distinct: false,
    sorts: [],
  };
  return makeRel({
    kind: "aggregate",
    path,
    input: makeRel({ kind: "set", operator: "union_all", inputs: tagged, columns: [...all, tag] }),
    keys: columns.map((column, i) => ({ column, expr: columnRef(all[i]) })),
    sets: [columns.map((_, i) => i)],
    measures: inputs.map((_, i) => ({
      ...define(count),
      filter: compare("equal", columnRef(tag), literal(tag.type, i)),
    })),
  });
}

function repeatStage(copies: Copies, width: number, batchSize: number): Stage {
  const positions = Array.from({ length: width }, (_, i) => i);
  return function* (chunk) {
    const [primary, ...others] = chunk.slots
      .slice(width)
      .map((_, i) => (chunk.column(width + i) as NumberVector).values);
    const secondary = others.map(() => 0);
    let rows: number[] = [];
    for (let row = 0; row < chunk.length; row++) {
      for (let i = 0; i < others.length; i++) secondary[i] = others[i][row];
      for (let left = copies(primary[row], secondary); left > 0; left--) {
        if (rows.push(row) < batchSize) continue;
        yield chunk.pick(positions).take(new Int32Array(rows));
        rows = [];
      }
    }
    yield chunk.pick(positions).take(new Int32Array(rows));
  };
}
