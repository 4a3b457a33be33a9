import { type Column, columnIds } from "../../../plan/column.ts";
import { outerColumns } from "../../../plan/free-columns.ts";
import { and, columnRef, literal } from "../../../plan/make-expr.ts";
import { define, makeRel } from "../../../plan/make-rel.ts";
import type { Join, Rel } from "../../../plan/rel.ts";
import { exprsOf, inputsOf } from "../../../plan/traverse-rel.ts";
import { valueClassOf } from "../../../types/classes.ts";
import { constantBounds } from "../../analysis/row-bounds.ts";
import { mergeableColumns, seesSignOfZero } from "../../analysis/signed-zero.ts";
import { I64 } from "../../support/calls.ts";
import { copyRel } from "../../support/copy.ts";
import type { ColumnSet } from "../../support/exprs.ts";
import { forEachRow, groupBy, isCorrelated, referenceTo } from "../../support/rels.ts";
import { callsUserFunction } from "../merge-projects.ts";
import { sameBindings, Unnesting } from "./unnesting.ts";

/**
 * The general way, after Neumann and Kemper's "Unnesting Arbitrary Queries". The domain is the distinct values that
 * the left input has in the correlated columns. The right input is computed for all of them at once, and joined back.
 */
export function joinThroughDomain(join: Join): Join | undefined {
  const referenced = outerColumns(join.right);
  const outer = join.left.columns.filter(({ id }) => referenced.has(id));
  if (!canUnnest(join.right, outer)) return undefined;
  const [left, again] = twice(join.left);
  if (outer.length === 0) {
    const firstRow = makeRel({ kind: "fetch", input: again, count: literal(I64, 1n) });
    return makeRel({ ...join, left, right: forEachRow(firstRow, join.right), lateral: false });
  }
  const keys = outer.map((column) => define(columnRef(again.columns[join.left.columns.indexOf(column)]), column.name));
  const { rel, bindings } = new Unnesting(outer, groupBy(again, keys)).unnest(join.right, false);
  const condition = and([...sameBindings(outer, bindings), join.condition]);
  return makeRel({ ...join, left, right: rel, condition, lateral: false });
}

/** The relation under its own columns, and once more under new ones. */
function twice(rel: Rel): [Rel, Rel] {
  return isPlainScan(rel) ? [rel, copyRel(rel)] : [referenceTo(rel, rel.columns), referenceTo(rel)];
}

/** Whether it is cheaper to run again than to keep. */
function isPlainScan(rel: Rel): boolean {
  if (rel.kind !== "filter" && rel.kind !== "project") return rel.kind === "read" || rel.kind === "reference";
  return !exprsOf(rel).some(callsUserFunction) && isPlainScan(rel.input);
}

function canUnnest(root: Rel, outer: readonly Column[]): boolean {
  const [ids, mergeable] = [columnIds(outer), mergeableColumns(outer)];
  const fits = (rel: Rel): boolean =>
    !isCorrelated(rel, ids) || (operatorFits(rel, mergeable) && inputsOf(rel).every(fits));
  return outer.every(({ type }) => valueClassOf(type) !== "opaque") && fits(root);
}

function operatorFits(rel: Rel, mergeable: ColumnSet): boolean {
  if (rel.kind === "extension" || rel.kind === "write" || rel.kind === "ddl" || rel.kind === "update") return false;
  if ((rel.kind === "fetch" || rel.kind === "top_n") && !constantBounds(rel)) return false;
  return !exprsOf(rel).some((expr) => seesSignOfZero(expr, mergeable));
}
