import type { ColumnId } from "../../plan/column.ts";
import { visibleColumns } from "../../plan/free-columns.ts";
import type { Tree } from "../../plan/graph.ts";
import type { Rel } from "../../plan/rel.ts";
import { visitExpr } from "../../plan/traverse-expr.ts";
import { exprsOf, visitAllRels } from "../../plan/traverse-rel.ts";
import { uniqueNames } from "../../types/names.ts";
import type { Naming } from "../format-expr.ts";

/** Gives each column one name for the whole plan, and numbers the shared relations and the subqueries. */
export function namingFor(trees: readonly Tree[]): Naming {
  const labels = new Map<ColumnId, string>();
  const sources = new Map<ColumnId, ColumnId>();
  const relations = new Map<Rel, string>();
  const counts = { shared: 0, subquery: 0 };
  const number = (rel: Rel, kind: keyof typeof counts): void => {
    if (!relations.has(rel)) relations.set(rel, `${kind}${++counts[kind]}`);
  };

  for (const { rel: root, output } of trees) {
    for (const [i, { id, name }] of root.columns.entries()) labels.set(id, name || (output?.[i]?.name ?? ""));
    visitAllRels(root, (rel) => {
      for (const { id, name } of [...rel.columns, ...(rel.kind === "update" ? visibleColumns(rel) : [])]) {
        labels.set(id, labels.get(id) || name);
      }
      if (rel.kind === "aggregate" && rel.sets.length === 1) {
        for (const { column, expr } of rel.keys) if (expr.kind === "column") sources.set(column.id, expr.id);
      }
      if (rel.kind === "reference") number(rel.target, "shared");
      for (const expr of exprsOf(rel))
        visitExpr(expr, (node) => node.kind === "subquery" && number(node.rel, "subquery"));
    });
  }

  // A grouping key that is a column goes by that column's name.
  const original = (id: ColumnId): ColumnId => (sources.has(id) ? original(sources.get(id) ?? id) : id);
  const ids = [...labels.keys()].filter((id) => !sources.has(id)).sort((a, b) => a - b);
  const unique = uniqueNames(ids.map((id) => labels.get(id) || "value"));
  const names = new Map(ids.map((id, i) => [id, unique[i]]));
  return { column: (id) => names.get(original(id)) ?? `column${id}`, relation: (rel) => relations.get(rel) ?? "" };
}
