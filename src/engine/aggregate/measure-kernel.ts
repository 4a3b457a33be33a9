import { gather } from "../../columns/gather.ts";
import { gatherInts } from "../../columns/gather-arrays.ts";
import { type NumberVector, numberVector, type Vector } from "../../columns/vector.ts";
import { locate } from "../../errors.ts";
import { DeferredAccumulator, type GroupedRows, RowList, type RowStore } from "../../functions/aggregate/deferred.ts";
import { aggregateKernel, countsDistinct } from "../../functions/aggregate/registry.ts";
import type { AggregateKernel } from "../../functions/kernel.ts";
import { type AggregateCall, type Expr, isExpr } from "../../plan/expr.ts";
import { simpleType, type Type } from "../../types/type.ts";
import type { Settings } from "../expr/scope.ts";
import { insertKeys, type KeyTable, keysOf, keyTableByteLength, newKeyTable } from "../keys/key-table.ts";
import { orderingOf } from "../sort/ordering.ts";
import { sortOrder } from "../sort/sort-order.ts";

/** What a measure's accumulators are given for each row: its arguments, then its sort keys. */
export function measureInputs({ args, sorts }: AggregateCall): Expr[] {
  return [...args.filter(isExpr), ...sorts.map((sort) => sort.expr)];
}

/** The function's own kernel, behind whatever DISTINCT and ORDER BY need. */
export function measureKernel(call: AggregateCall, { functions }: Settings): AggregateKernel {
  try {
    const types = call.args.filter(isExpr).map((arg) => arg.type);
    const kernel = aggregateKernel(call, functions);
    const unique = call.distinct || countsDistinct(call) ? distinct(kernel, types) : kernel;
    return call.sorts.length > 0 ? ordered(unique, call) : unique;
  } catch (error) {
    throw locate(error, { path: call.path });
  }
}

function distinct(inner: AggregateKernel, types: readonly Type[]): AggregateKernel {
  return () => new DeferredAccumulator(new RowSet(types), (rows, groupCount) => accumulate(inner, rows, groupCount));
}

function ordered(inner: AggregateKernel, call: AggregateCall): AggregateKernel {
  const types = measureInputs(call).map((input) => input.type);
  const width = types.length - call.sorts.length;
  const orderings = call.sorts.map(orderingOf);
  return () =>
    new DeferredAccumulator(new RowList(types), ({ groups, columns }, groupCount) => {
      const order = sortOrder(columns.slice(width), orderings);
      const args = columns.slice(0, width).map((column) => gather(column, order));
      return accumulate(inner, { groups: gatherInts(groups, order), columns: args }, groupCount);
    });
}

function accumulate(kernel: AggregateKernel, { groups, columns }: GroupedRows, groupCount: number): Vector {
  const accumulator = kernel();
  accumulator.add(groups, columns, groupCount);
  return accumulator.finish(groupCount);
}

/** Keeps the first of equal rows within a group. */
class RowSet implements RowStore {
  private readonly table: KeyTable;

  constructor(types: readonly Type[]) {
    this.table = newKeyTable([simpleType("i32"), ...types]);
  }

  add({ groups, columns }: GroupedRows): void {
    insertKeys(this.table, [numberVector(groups), ...columns]);
  }

  rows(): GroupedRows {
    const [groups, ...columns] = keysOf(this.table);
    return { groups: (groups as NumberVector).values as Int32Array, columns };
  }

  byteLength(): number {
    return keyTableByteLength(this.table);
  }
}
