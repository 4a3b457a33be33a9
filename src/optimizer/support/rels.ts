import { type Column, freshColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { outerColumns } from "../../plan/free-columns.ts";
import { and } from "../../plan/make-expr.ts";
import { isPassThrough, makeRel, selectColumns } from "../../plan/make-rel.ts";
import type { Aggregate, Definition, Join, JoinType, Measure, Reference, Rel, Values } from "../../plan/rel.ts";
import { type ColumnSet, isTrue } from "./exprs.ts";

export function filterBy(input: Rel, predicates: readonly Expr[]): Rel {
  const condition = and(predicates);
  return isTrue(condition) ? input : makeRel({ kind: "filter", input, condition });
}

export function joinOn(type: JoinType, left: Rel, right: Rel, predicates: readonly Expr[]): Join {
  return makeRel({ kind: "join", type, left, right, condition: and(predicates) });
}

export function groupBy(input: Rel, keys: readonly Definition[], measures: readonly Measure[] = []): Aggregate {
  return makeRel({ kind: "aggregate", input, keys, sets: [keys.map((_, i) => i)], measures });
}

export function oneRow(): Values {
  return { kind: "values", columns: [], rows: [[]] };
}

export function noRows(columns: readonly Column[]): Values {
  return { kind: "values", columns, rows: [] };
}

export function isEmpty(rel: Rel): boolean {
  return rel.kind === "values" && rel.rows.length === 0;
}

/** `rel` with exactly these of its columns, in this order. */
export function withColumns(rel: Rel, columns: readonly Column[]): Rel {
  const same = rel.columns.length === columns.length && columns.every(({ id }, i) => id === rel.columns[i].id);
  return same ? rel : selectColumns(rel, columns);
}

/** Runs `rel` for each row of `trigger`, and so not at all if that has none. */
export function forEachRow(trigger: Rel, rel: Rel): Rel {
  return withColumns({ ...joinOn("inner", trigger, rel, []), lateral: true, buildSide: "right" }, rel.columns);
}

export function isCorrelated(rel: Rel, outer: ColumnSet): boolean {
  for (const id of outerColumns(rel)) if (outer.has(id)) return true;
  return false;
}

/** The same join with its inputs swapped. Its columns may come in another order. */
export function flipJoin(join: Join): Join {
  const type = join.type.replace(/^left|^right/, (side) => (side === "left" ? "right" : "left")) as JoinType;
  return makeRel({ ...join, type, left: join.right, right: join.left });
}

/** The same join as an inner, a full or one of the left types. */
export function leftHanded(join: Join): Join {
  return join.type.startsWith("right") ? flipJoin(join) : join;
}

/** A use of a shared relation, under new columns unless it is given some. */
export function referenceTo(target: Rel, columns: readonly Column[] = target.columns.map(freshColumn)): Reference {
  return { kind: "reference", target, columns };
}

/** The relation below any projects that only choose among its columns. */
export function skipSelections(rel: Rel): Rel {
  return rel.kind === "project" && rel.outputs.every(isPassThrough) ? skipSelections(rel.input) : rel;
}
