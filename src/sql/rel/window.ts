import { dataError, unsupported } from "../../errors.ts";
import { seesInputOrder } from "../../optimizer/analysis/row-order.ts";
import type { Expr, FrameBound, Literal, SortKey, WindowCall } from "../../plan/expr.ts";
import { castTo } from "../../plan/make-expr.ts";
import type { Window } from "../../plan/rel.ts";
import { exprsOf } from "../../plan/traverse-rel.ts";
import { isFloat, isInteger, isNumeric, isTimestamp } from "../../types/classes.ts";
import { decimalType, MAX_DECIMAL_PRECISION, simpleType } from "../../types/type.ts";
import { exprSql } from "../expr/expr.ts";
import { bareLiteral } from "../expr/literal.ts";
import { list, type Sql } from "../fragment.ts";
import { aggregateCallSql } from "../functions/index.ts";
import { ignoresFrame } from "../functions/window.ts";
import { opened, withPlainOrder } from "../print.ts";
import type { Scope } from "../scope.ts";
import type { Select } from "../select.ts";
import { checkGroupable, DOUBLE, TIMESTAMP } from "../types.ts";
import { directionOf } from "./order.ts";
import { relSql } from "./rel.ts";

export function windowSql(window: Window, scope: Scope): Select {
  const input = relSql(window.input, scope);
  const select = opened(seesInputOrder(window, false) ? withPlainOrder(input, scope) : input, scope, exprsOf(window));
  const inner = scope.with(select.columns);
  const columns = new Map(select.columns);
  for (const { column, expr } of window.calls) {
    const over = overSql(expr, select, inner);
    const sql = aggregateCallSql(expr, scope.dialect, (arg) => exprSql(arg, inner), { over });
    columns.set(column.id, { sql, name: column.name || expr.fn.name });
  }
  return { ...select, columns, order: [], stage: "windowed" };
}

/** Without keys of its own, a call takes the rows in the order that they come in. */
export function orderSql(sorts: readonly SortKey[], input: Select, scope: Scope): string {
  if (sorts.length === 0) return input.order.map(({ by, direction }) => `${by.sql.text} ${direction}`).join(", ");
  return sorts.map((sort) => `${exprSql(sort.expr, scope).text} ${directionOf(sort)}`).join(", ");
}

function overSql(call: WindowCall, input: Select, scope: Scope): string {
  for (const { type } of call.partitions) checkGroupable(type);
  const partitions = list(call.partitions.map((expr) => exprSql(expr, scope)));
  const sorts = rangeKeys(call);
  const byPeers = ignoresFrame(call) ? /rank|cume_dist/.test(call.fn.name) : call.frame.unit === "range";
  const order = sorts.length === 0 && byPeers ? "" : orderSql(sorts, input, scope);
  const clauses = ignoresFrame(call)
    ? [`ORDER BY ${order || "NULL"}`]
    : [order && `ORDER BY ${order}`, frameSql(call, scope)];
  return [partitions && `PARTITION BY ${partitions}`, ...clauses].filter(Boolean).join(" ");
}

function frameSql({ frame: { unit, lower, upper }, sorts }: WindowCall, scope: Scope): string {
  const boundSql = (bound: FrameBound, side: string): string => {
    if ("offset" in bound) return `${offsetSql(bound.offset, scope)} ${bound.kind.toUpperCase()}`;
    return bound.kind === "unbounded" ? `UNBOUNDED ${side}` : "CURRENT ROW";
  };
  if (unit === "range" && sorts.length === 0) return "";
  return `${unit.toUpperCase()} BETWEEN ${boundSql(lower, "PRECEDING")} AND ${boundSql(upper, "FOLLOWING")}`;
}

function offsetSql(offset: Expr, { dialect }: Scope): Sql {
  if (offset.kind !== "literal") throw unsupported("a window frame whose offset is not a constant");
  if (offset.value !== null && Number(offset.value) >= 0) return bareLiteral(offset.type, offset.value, dialect);
  throw dataError("a window frame has a null or negative offset", { hint: "Give 0 or more." });
}

/** A range's offsets are added to its key, which so needs a type that holds them and has room to spare. */
function rangeKeys(call: WindowCall): readonly SortKey[] {
  const { frame, sorts } = call;
  const offsets = [frame.lower, frame.upper].flatMap((bound) => ("offset" in bound ? [bound.offset as Literal] : []));
  if (frame.unit === "rows" || offsets.length === 0 || ignoresFrame(call)) return sorts;
  if (sorts.length !== 1) throw unsupported("a range frame with an offset and not one sort key");
  const [{ expr, order }] = sorts;
  const types = [expr, ...offsets].map(({ type }) => type);
  if (expr.type.kind === "date")
    return [{ expr: castTo(expr, isInteger(types[1]) ? simpleType("i64") : TIMESTAMP), order }];
  if (isTimestamp(expr.type) || !types.every(isNumeric)) return sorts;
  const scale = Math.max(...types.map((type) => (type.kind === "decimal" ? type.scale : 0)));
  return [{ expr: castTo(expr, types.some(isFloat) ? DOUBLE : decimalType(MAX_DECIMAL_PRECISION - 1, scale)), order }];
}
