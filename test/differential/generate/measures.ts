import type { AggregateCall, Expr, Frame, SortKey, WindowCall } from "../../../src/plan/expr.ts";
import { columnRef, literal } from "../../../src/plan/make-expr.ts";
import { define } from "../../../src/plan/make-rel.ts";
import type { Measure } from "../../../src/plan/rel.ts";
import { randomColumn, randomExpr, randomGuard, randomPredicate } from "./exprs.ts";
import { invoke, type Scope } from "./scope.ts";
import { type Kind, randomKind, TYPES } from "./tables.ts";

const DIRECTIONS = ["asc_nulls_first", "asc_nulls_last", "desc_nulls_first", "desc_nulls_last"] as const;

function plain(kind: "aggregate" | "window", name: string, ...args: Expr[]): AggregateCall {
  return { ...invoke(kind, name, args), phase: "initial_to_result", distinct: false, sorts: [] };
}

/** A call whose result is of that kind, and does not depend on the order of rows. */
function randomAggregateCall(scope: Scope, kind: Kind): AggregateCall {
  const { random } = scope;
  const of = (name: string, argument: Kind) => plain("aggregate", name, randomExpr(scope, argument, 1));
  if (kind === "boolean") return of(random.pick(["bool_and", "bool_or"]), kind);
  if (kind === "fp64" && random.flag()) return of("sum", kind);
  if (kind !== "i64") return of(random.pick(["min", "max"]), kind);
  return random.oneOf(
    () => plain("aggregate", "count"),
    () => of("count", randomKind(random)),
    () => of("sum", "i32"),
    () => of(scope.sqlOnly ? "sum" : "sum0", "i32"),
    () => of("max", kind),
  );
}

export function randomMeasure(scope: Scope, kind: Kind): Measure {
  const { random } = scope;
  const { guard, within } = random.below(6) === 0 ? randomGuard(scope) : { guard: undefined, within: scope };
  const call = randomAggregateCall(within, kind);
  const filter = guard ?? random.maybe(() => randomPredicate(scope, 1), 8);
  return { ...define({ ...call, distinct: call.args.length > 0 && random.below(5) === 0 }), filter };
}

export function randomSortKey({ random }: Scope, expr: Expr): SortKey {
  return { expr, order: random.pick(DIRECTIONS) };
}

/** Only rows that are the same tie in this order. */
export function totalOrder(scope: Scope): SortKey[] {
  return scope.random.shuffled(scope.columns).map((column) => randomSortKey(scope, columnRef(column)));
}

/** A call that gives the same rows however ties are broken. Only one for each input may tell equal rows apart. */
export function randomWindowCall(scope: Scope, mayCountRows: boolean): WindowCall {
  const { random } = scope;
  const partitions = random.several(0, 2, () => randomColumn(scope, randomKind(random)));
  const byPeers = random.several(1, 2, () => randomSortKey(scope, randomColumn(scope, randomKind(random))));
  const aggregate = () => randomAggregateCall(scope, random.pick(["i64", "i64", "i32", "string"]));
  const running: Frame = { unit: "range", lower: { kind: "unbounded" }, upper: { kind: "current_row" } };
  const window = (call: AggregateCall, sorts: SortKey[], frame = running): WindowCall => ({
    ...call,
    kind: "window",
    sorts,
    partitions,
    frame,
  });
  const sliding: Frame = { ...running, unit: "rows", lower: { kind: "preceding", offset: literal(TYPES.i64, 1n) } };
  const byRows = [
    () => window(plain("window", "row_number"), totalOrder(scope)),
    () => window(plain("window", "lag", randomColumn(scope, "i32")), totalOrder(scope)),
    () => window(aggregate(), totalOrder(scope), sliding),
  ];
  return random.oneOf(
    () => window(plain("window", random.pick(["rank", "dense_rank"])), byPeers),
    () => window(aggregate(), byPeers),
    () => window(aggregate(), [], { ...running, unit: "rows", upper: { kind: "unbounded" } }),
    ...(mayCountRows ? byRows : []),
  );
}
