import { unsupported } from "../../errors.ts";
import { canFail } from "../../optimizer/analysis/can-fail.ts";
import { seesInputOrder } from "../../optimizer/analysis/row-order.ts";
import { hasSubquery } from "../../optimizer/lower/subquery-joins.ts";
import { onlyWhere } from "../../optimizer/support/calls.ts";
import { columnsOf } from "../../optimizer/support/exprs.ts";
import { type ColumnId, columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Aggregate, Definition, Measure } from "../../plan/rel.ts";
import { mapAggregateCall } from "../../plan/traverse-expr.ts";
import { exprsOf } from "../../plan/traverse-rel.ts";
import { exprSql } from "../expr/expr.ts";
import { allOf, call, cases, list, NULL, Sql, test } from "../fragment.ts";
import { aggregateCallSql, takesDistinct } from "../functions/index.ts";
import { opened, share, withPlainOrder } from "../print.ts";
import type { Scope } from "../scope.ts";
import { type Binding, ONE_ROW, type Select } from "../select.ts";
import { cast, checkGroupable } from "../types.ts";
import { extended } from "./project.ts";
import { relSql } from "./rel.ts";
import { unionAll } from "./set.ts";
import { orderSql } from "./window.ts";

export function aggregateSql(written: Aggregate, scope: Scope): Select {
  if (!scope.dialect.mixesDistinct) checkDistinctMeasures(written);
  const { aggregate, staged } = withPlainInputs(written);
  const input = extended(relSql(aggregate.input, scope), staged, scope);
  const batches = batchesOf(aggregate.sets);
  if (aggregate.sets.length === 1) {
    const select = seesInputOrder(aggregate, false) ? withPlainOrder(input, scope) : input;
    return grouped(opened(select, scope, exprsOf(aggregate)), aggregate, batches[0], scope);
  }
  const rows = share(input, scope);
  const selects = batches.map((batch) => grouped(rows(), aggregate, batch, scope));
  const { columns } = aggregate;
  return unionAll(selects, columns, scope);
}

function checkDistinctMeasures({ measures }: Aggregate): void {
  const distinct = measures.filter(({ expr }) => takesDistinct(expr));
  const isSimple = distinct.length <= 1 && !distinct[0]?.filter;
  if (isSimple || !measures.some(({ expr }) => expr.fn.name === "string_agg")) return;
  throw unsupported("string_agg beside several distinct measures", { hint: "Give it an aggregate of its own." });
}

/**
 * Moves expressions into columns of the input. Every key becomes one, since engines match keys by their text and take
 * a number for a position. So does an argument from an outer query, which would make the aggregate that query's.
 */
function withPlainInputs(written: Aggregate): { aggregate: Aggregate; staged: Definition[] } {
  const own = columnIds(written.input.columns);
  const staged: Definition[] = [];
  const stage = (expr: Expr, name = ""): Expr => {
    const definition = define(expr, name);
    staged.push(definition);
    return columnRef(definition.column);
  };
  const local = (expr: Expr): Expr =>
    hasSubquery(expr) || columnsOf(expr).some((id) => !own.has(id)) ? stage(expr) : expr;
  const seen = new Set<ColumnId>();
  const keys = written.keys.map(({ column, expr }) => {
    checkGroupable(column.type);
    const isPlain = expr.kind === "column" && own.has(expr.id) && !seen.has(expr.id) && seen.add(expr.id);
    return { column, expr: isPlain ? expr : stage(expr, column.name || "key") };
  });
  const measures = written.measures.map(({ column, expr, filter }): Measure => {
    // An engine may compute an argument for the rows that the filter drops.
    const argument = (arg: Expr): Expr => local(filter && canFail(arg) ? onlyWhere(filter, arg) : arg);
    return { column, expr: mapAggregateCall(expr, argument), filter: filter && local(filter) };
  });
  return { aggregate: makeRel({ ...written, keys, measures }), staged };
}

/**
 * The positions of the sets that one GROUP BY can serve. It cannot tell a set from its repeat, and in Spark its empty
 * set has no row where there is no input.
 */
function batchesOf(sets: Aggregate["sets"]): number[][] {
  const spellings = sets.map((set) => [...new Set(set)].sort().join());
  const positions = sets.map((_, i) => i);
  const together = positions.filter((i) => sets[i].length > 0 && spellings.indexOf(spellings[i]) === i);
  return [together, ...positions.filter((i) => !together.includes(i)).map((i) => [i])].filter(
    (batch) => batch.length > 0,
  );
}

function grouped(input: Select, aggregate: Aggregate, batch: readonly number[], scope: Scope): Select {
  const { dialect } = scope;
  const inner = scope.with(input.columns);
  const write = (expr: Expr): Sql => exprSql(expr, inner);
  const sets = batch.map((position) => aggregate.sets[position]);
  const keys = aggregate.keys.map(({ expr }) => write(expr));
  const columns = new Map<ColumnId, Binding>();
  for (const [i, { column, expr }] of aggregate.keys.entries()) {
    const name = column.name || (expr.kind === "column" ? inner.column(expr.id).name : "key");
    columns.set(column.id, { sql: sets.flat().includes(i) ? keys[i] : cast(NULL, column.type, dialect), name });
  }
  for (const { column, expr, filter } of aggregate.measures) {
    const sorts = expr.sorts.filter((sort) => sort.expr.kind !== "literal");
    const clauses = { filter: filter && write(filter), orderBy: orderSql(sorts, input, inner) };
    columns.set(column.id, { sql: aggregateCallSql(expr, dialect, write, clauses), name: column.name || expr.fn.name });
  }
  if (aggregate.setIndex)
    columns.set(aggregate.setIndex.id, { sql: setIndexSql(batch, sets, keys), name: "set_index" });
  const lists = sets.map((set) => [...new Set(set.map((key) => keys[key].text))].join(", "));
  if (lists[0] === "" && aggregate.measures.length === 0) return { ...ONE_ROW, columns };
  const groupBy = lists.length === 1 ? lists[0] : `GROUPING SETS (${lists.map((set) => `(${set})`).join(", ")})`;
  return { ...input, columns, groupBy, order: [], stage: "grouped" };
}

function setIndexSql(batch: readonly number[], sets: Aggregate["sets"], keys: readonly Sql[]): Sql {
  if (batch.length === 1) return new Sql(list(batch));
  const telling = [...new Set(sets.flat())].filter((key) => !sets.every((set) => set.includes(key)));
  const isSet = (set: readonly number[]): Sql =>
    allOf(telling.map((key) => test(call("grouping", keys[key]), "=", set.includes(key) ? 0 : 1)));
  return cases(
    sets.slice(0, -1).map((set, i) => [isSet(set), batch[i]]),
    batch.at(-1),
  );
}
