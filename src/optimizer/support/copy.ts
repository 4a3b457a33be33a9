import { type Column, type ColumnId, freshColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { makeRel, type RelDraft } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { rewriteExpr } from "../../plan/traverse-expr.ts";
import { mapExprs, mapInputs } from "../../plan/traverse-rel.ts";

/** The same relation under new column ids, so that both can stand in one graph. Shared targets stay shared. */
export function copyRel(root: Rel): Rel {
  const ids = new Map<ColumnId, ColumnId>();
  const renew = (column: Column): Column => {
    const id = ids.get(column.id) ?? freshColumn(column).id;
    ids.set(column.id, id);
    return { ...column, id };
  };
  const copyExpr = (expr: Expr): Expr => {
    if (expr.kind === "column") return { ...expr, id: ids.get(expr.id) ?? expr.id };
    return expr.kind === "subquery" ? { ...expr, rel: copy(expr.rel) } : expr;
  };
  const copy = (rel: Rel): Rel =>
    mapExprs(makeRel(renewColumns(mapInputs(rel, copy), renew)), (expr) => rewriteExpr(expr, copyExpr));
  return copy(root);
}

/** Replaces the columns that the relation itself defines. */
function renewColumns(rel: Rel, renew: (column: Column) => Column): RelDraft {
  const defined = <D extends { readonly column: Column }>(definition: D): D => ({
    ...definition,
    column: renew(definition.column),
  });
  switch (rel.kind) {
    case "read":
      return { ...rel, schema: rel.schema.map(renew), columns: rel.columns.map(renew) };
    case "values":
    case "set":
    case "reference":
    case "extension":
      return { ...rel, columns: rel.columns.map(renew) };
    case "project":
      return { ...rel, outputs: rel.outputs.map(defined) };
    case "join":
      return { ...rel, mark: rel.mark && renew(rel.mark) };
    case "aggregate": {
      const setIndex = rel.setIndex && renew(rel.setIndex);
      return { ...rel, keys: rel.keys.map(defined), measures: rel.measures.map(defined), setIndex };
    }
    case "window":
      return { ...rel, calls: rel.calls.map(defined) };
    case "expand":
      return { ...rel, fields: rel.fields.map(defined), index: renew(rel.index) };
    default:
      return rel;
  }
}
