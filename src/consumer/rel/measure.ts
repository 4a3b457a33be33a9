import type { AggregateFunction } from "../../gen/proto/substrait/algebra_pb.ts";
import type { AggregateCall, Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define } from "../../plan/make-rel.ts";
import type { Definition } from "../../plan/rel.ts";
import { readAggregateCall } from "../expr/aggregate-call.ts";
import { unreadable } from "../expr/read-expr.ts";
import { readSortKeys } from "../expr/sort-key.ts";
import { required } from "../problems.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";

/** What a plan writes as one aggregate or window call. A dialect may take several, and an expression over them. */
export interface Computed<Call> {
  readonly calls: readonly Definition<Call>[];
  readonly result: Expr;
}

/** Gives each call that `read` places a column of its own. */
export function collectCalls<Call extends AggregateCall>(
  path: string,
  reading: Reading,
  read: (place: (call: Call) => Expr) => Expr,
): Computed<Call> {
  const calls: Definition<Call>[] = [];
  const place = (call: Call): Expr => {
    const definition = define(call);
    calls.push(definition);
    return columnRef(definition.column);
  };
  return { calls, result: reading.node(path, () => read(place), unreadable) };
}

export function readMeasure(
  message: AggregateFunction | undefined,
  path: string,
  scope: Scope,
): Computed<AggregateCall> {
  return collectCalls(path, scope.reading, (place) => {
    const measure = required(message, "the measure", path);
    return readAggregateCall(
      measure,
      "aggregate",
      readSortKeys(measure.sorts, `${path}.sorts`, scope),
      path,
      scope,
      place,
    );
  });
}
