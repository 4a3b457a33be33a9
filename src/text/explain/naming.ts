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
      if (rel.kind === "reference") number(rel.target, "shared");
      for (const expr of exprsOf(rel))
        visitExpr(expr, (node) => node.kind === "subquery" && number(node.rel, "subquery"));
    });
  }

  const ids = [...labels.keys()].sort((a, b) => a - b);
  const unique = uniqueNames(ids.map((id) => labels.get(id) || "value"));
  const names = new Map(ids.map((id, i) => [id, unique[i]]));
  return { column: (id) => names.get(id) ?? `column${id}`, relation: (rel) => relations.get(rel) ?? "" };
}
