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
import { type ColumnSet, columnsOf } from "../../support/exprs.ts";
import { forEachRow, groupBy, isCorrelated, referenceTo, withColumns } from "../../support/rels.ts";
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
  const [left, source] = withSource(join.left, outer);
  if (outer.length === 0) {
    const firstRow = makeRel({ kind: "fetch", input: source, count: literal(I64, 1n) });
    return makeRel({ ...join, left, right: forEachRow(firstRow, join.right), lateral: false });
  }
  const keys = source.columns.map((column) => define(columnRef(column), column.name));
  const { rel, bindings } = new Unnesting(outer, groupBy(source, keys)).unnest(join.right, false);
  const condition = and([...sameBindings(outer, bindings), join.condition]);
  return makeRel({ ...join, left, right: rel, condition, lateral: false });
}

/** The left input, and a second relation that has the same values in `outer`, as its only columns. */
function withSource(left: Rel, outer: readonly Column[]): [Rel, Rel] {
  const scan = plainScanOf(left, columnIds(outer));
  if (scan) return [left, copyRel(withColumns(scan, outer))];
  const shared = referenceTo(left, left.columns);
  return [shared, copyRel(withColumns(shared, outer))];
}

/** What it takes to get these columns, if that is cheaper to run again than to keep. Only repeats of rows may differ. */
function plainScanOf(rel: Rel, needed: ColumnSet): Rel | undefined {
  if (rel.kind === "read" || rel.kind === "reference") return rel;
  if (rel.kind === "join") {
    const keepsAllRows = rel.type === "left" || rel.type === "left_single" || rel.type === "left_mark";
    const added = rel.columns.slice(rel.left.columns.length);
    return keepsAllRows && !added.some(({ id }) => needed.has(id)) ? plainScanOf(rel.left, needed) : undefined;
  }
  if (rel.kind !== "filter" && rel.kind !== "project") return undefined;
  const step =
    rel.kind === "filter" ? rel : { ...rel, outputs: rel.outputs.filter(({ column }) => needed.has(column.id)) };
  const exprs = exprsOf(step);
  if (exprs.some(callsUserFunction)) return undefined;
  const input = plainScanOf(
    rel.input,
    new Set([...(rel.kind === "filter" ? needed : []), ...exprs.flatMap(columnsOf)]),
  );
  return input && makeRel({ ...step, input });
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
