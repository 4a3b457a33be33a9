import { standardCatalog } from "../../catalog/catalog.ts";
import { valueReader } from "../../columns/values.ts";
import { dataError, invalidPlan } from "../../errors.ts";
import type { Spans } from "../../functions/window/function.ts";
import { newColumn } from "../../plan/column.ts";
import { type Call, type Expr, type FrameBound, isExpr, type WindowCall } from "../../plan/expr.ts";
import { castTo, columnRef } from "../../plan/make-expr.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { isInteger } from "../../types/classes.ts";
import { asDecimal, commonType } from "../../types/coercion.ts";
import { scaleOf } from "../../types/exact-units.ts";
import { simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { Chunk } from "../chunk.ts";
import { compileExpr } from "../expr/compile.ts";
import type { Scope } from "../expr/scope.ts";
import { firstWhere, keyComparator, orderingOf } from "../sort/ordering.ts";

type Side = "starts" | "ends";
type Finder<Found> = (chunk: Chunk, partitions: Spans, peers: Spans) => Found;
type OffsetBound = Extract<FrameBound, { offset: Expr }>;

export function frameFinder(call: WindowCall, scope: Scope): Finder<Spans> {
  const lower = boundFinder(call, call.frame.lower, "starts", scope);
  const upper = boundFinder(call, call.frame.upper, "ends", scope);
  return (chunk, partitions, peers) => {
    const starts = lower(chunk, partitions, peers);
    return { starts, ends: upper(chunk, partitions, peers).map((end, row) => Math.max(end, starts[row])) };
  };
}

function boundFinder(call: WindowCall, bound: FrameBound, side: Side, scope: Scope): Finder<Int32Array> {
  const byRows = call.frame.unit === "rows";
  if ("offset" in bound) return byRows ? rowsBound(bound, side, scope) : rangeBound(call, bound, side, scope);
  if (bound.kind === "unbounded") return (_, partitions) => partitions[side];
  return (_, __, peers) => (byRows ? peers[side].map((_, row) => row + Number(side === "ends")) : peers[side]);
}

function rowsBound({ kind, offset }: OffsetBound, side: Side, scope: Scope): Finder<Int32Array> {
  const evaluate = compileExpr(offset, scope);
  return (chunk, { starts, ends }) => {
    const offsetAt = valueReader(evaluate(chunk), offset.type);
    return starts.map((start, row) => {
      const distance = Number(checked(offsetAt(row)));
      const position = row + (kind === "preceding" ? -distance : distance) + Number(side === "ends");
      return Math.min(Math.max(position, start), ends[row]);
    });
  };
}

/** Computes each row's boundary value, and searches its partition for that. */
function rangeBound(
  { sorts, path }: WindowCall,
  { kind, offset }: OffsetBound,
  side: Side,
  scope: Scope,
): Finder<Int32Array> {
  if (sorts.length !== 1) {
    throw invalidPlan("a range frame with an offset needs exactly one sort key", {
      path,
      hint: "Sort by one, or use a rows frame.",
    });
  }
  const ordering = orderingOf(sorts[0]);
  const columns = [newColumn("key", countedAs(ordering.type, offset.type)), newColumn("offset", offset.type)];
  const [key, distance] = columns.map(columnRef).map(withRoomToOverflow);
  const name = (kind === "preceding") === ordering.descending ? "add" : "subtract";
  const boundary = unrounded({
    kind: "call",
    ...resolveCall(standardCatalog, { kind: "scalar", name, args: [key, distance], path }),
  });
  const type = commonType(key.type, boundary.type) ?? boundary.type;
  const inputs = [sorts[0].expr, offset].map((expr) => compileExpr(expr, scope));
  const compared = [key, boundary].map((expr) =>
    compileExpr(castTo(expr, type), { columns, settings: scope.settings }),
  );

  return (chunk, { starts, ends }, peers) => {
    const operands = Chunk.of({ length: chunk.length, columns: inputs.map((evaluate) => evaluate(chunk)) });
    const offsetAt = valueReader(operands.column(1), offset.type);
    const [keys, boundaries] = compared.map((evaluate) => evaluate(operands));
    const compare = keyComparator([keys], [boundaries], [{ ...ordering, type }]);
    return starts.map((start, row) => {
      checked(offsetAt(row));
      if (keys.valid?.[row] === 0) return peers[side][row];
      return firstWhere(start, ends[row], (other) => Math.sign(compare(other, row)) >= Number(side === "ends"));
    });
  };
}

/** An integer offset from a date counts days. Times and intervals count like timestamps, which do not wrap around. */
function countedAs(key: Type, offset: Type): Type {
  if (key.kind === "precision_time" || key.kind === "interval_day")
    return { kind: "precision_timestamp", precision: key.precision, nullable: key.nullable };
  return key.kind === "date" && isInteger(offset) ? simpleType("i32", key.nullable) : key;
}

/** A boundary may lie past the end of its key's type. */
function withRoomToOverflow(expr: Expr): Expr {
  return isInteger(expr.type) ? castTo(expr, asDecimal(expr.type) ?? expr.type) : expr;
}

/** A sum of the widest decimals would give up a digit of its scale, or overflow. */
function unrounded(sum: Call): Call {
  if (sum.type.kind !== "decimal") return sum;
  const scale = Math.max(...sum.args.filter(isExpr).map((arg) => scaleOf(arg.type)));
  return { ...sum, type: { ...sum.type, scale }, options: [{ name: "overflow", preferences: ["SATURATE"] }] };
}

function checked(offset: Value): Value {
  if (offset !== null && [offset].flat().every((part) => Number(part) >= 0)) return offset;
  throw dataError(`a window frame has a ${offset === null ? "null" : "negative"} offset`, { hint: "Give 0 or more." });
}
