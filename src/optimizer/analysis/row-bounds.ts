import { type ColumnId, columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { conjuncts } from "../../plan/make-expr.ts";
import { isPassThrough } from "../../plan/make-rel.ts";
import type { Fetch, Join, Rel, TopN } from "../../plan/rel.ts";
import { type ColumnSet, equalitySides, isTrue, refersTo } from "../support/exprs.ts";

export interface Bounds {
  readonly offset: number;
  /** Infinity for all rows. */
  readonly count: number;
}

/** The rows that a fetch keeps, if it says so in valid literals. */
export function constantBounds({ offset, count }: Fetch | TopN): Bounds | undefined {
  const bounds = { offset: boundValue(offset, 0), count: boundValue(count, Infinity) };
  return bounds.offset >= 0 && bounds.count >= 0 ? bounds : undefined;
}

function boundValue(bound: Expr | undefined, absent: number): number {
  if (bound && bound.kind !== "literal") return Number.NaN;
  return Number(bound?.value ?? absent);
}

export function hasExactlyOneRow(rel: Rel): boolean {
  switch (rel.kind) {
    case "values":
      return rel.rows.length === 1;
    case "aggregate":
      return rel.sets.length === 1 && rel.sets[0].length === 0;
    case "project":
    case "sort":
    case "window":
      return hasExactlyOneRow(rel.input);
    case "reference":
      return hasExactlyOneRow(rel.target);
    default:
      return false;
  }
}

export function hasAtMostOneRow(rel: Rel): boolean {
  return isUniqueOn(rel, new Set());
}

/** Whether no row of the left can match two of the right. */
export function matchesAtMostOnce({ right, condition }: Join): boolean {
  return isUniqueOn(right, fixedColumns(condition, right));
}

/** Whether it is certain that no two rows agree in all of these columns. */
function isUniqueOn(rel: Rel, columns: ColumnSet): boolean {
  switch (rel.kind) {
    case "values":
      return rel.rows.length <= 1;
    case "aggregate":
      return rel.sets.length === 1 && rel.keys.every(({ column }) => columns.has(column.id));
    case "filter":
      return isUniqueOn(rel.input, new Set([...columns, ...fixedColumns(rel.condition, rel.input)]));
    case "project": {
      const kept = rel.outputs.filter((output) => isPassThrough(output) && columns.has(output.column.id));
      return isUniqueOn(rel.input, columnIds(kept.map(({ column }) => column)));
    }
    case "sort":
    case "window":
      return isUniqueOn(rel.input, columns);
    case "fetch":
    case "top_n": {
      const ties = rel.kind === "top_n" && rel.withTies;
      return (!ties && (constantBounds(rel)?.count ?? Infinity) <= 1) || isUniqueOn(rel.input, columns);
    }
    case "cross":
      return isUniqueOn(rel.left, columns) && isUniqueOn(rel.right, columns);
    case "join":
      return neverRepeatsLeft(rel) && isUniqueOn(rel.left, columns);
    case "reference": {
      const kept = rel.target.columns.filter((_, i) => columns.has(rel.columns[i].id));
      return isUniqueOn(rel.target, columnIds(kept));
    }
    default:
      return false;
  }
}

function neverRepeatsLeft(join: Join): boolean {
  if (join.type.startsWith("left_")) return true;
  return (join.type === "inner" || join.type === "left") && matchesAtMostOnce(join);
}

/** The columns of `rel` that the condition equates with something from outside it. */
function fixedColumns(condition: Expr, rel: Rel): Set<ColumnId> {
  const fixed = new Set<ColumnId>();
  if (isTrue(condition)) return fixed;
  const own = columnIds(rel.columns);
  for (const conjunct of conjuncts(condition)) {
    equalitySides(conjunct)?.forEach((side, i, sides) => {
      if (side.kind === "column" && !refersTo(sides[1 - i], own)) fixed.add(side.id);
    });
  }
  return fixed;
}
