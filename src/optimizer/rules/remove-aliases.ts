import type { ColumnId } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { isPassThrough, makeRel, passThrough } from "../../plan/make-rel.ts";
import type { Definition, Project, Rel } from "../../plan/rel.ts";
import { rewriteExpr } from "../../plan/traverse-expr.ts";
import { mapExprs, mapInputs } from "../../plan/traverse-rel.ts";
import { withColumns } from "../support/rels.ts";
import { readsByPosition } from "../support/rewrite.ts";

/** Where a project only renames a column, everything above uses the column itself. Other rules then see through it. */
export function removeAliases(root: Rel): Rel {
  const originals = new Map<ColumnId, ColumnId>();
  const rename = (expr: Expr): Expr => {
    const id = expr.kind === "column" && originals.get(expr.id);
    return id ? { ...expr, id } : expr;
  };

  const visit = (rel: Rel): Rel => {
    const visited = mapInputs(rel, readsByPosition(rel) ? visitKeepingColumns : visit);
    const renamed = originals.size > 0 ? mapExprs(visited, (expr) => rewriteExpr(expr, rename)) : visited;
    return renamed.kind === "project" ? dropAliases(renamed, originals) : renamed;
  };

  const visitKeepingColumns = (rel: Rel): Rel => {
    const input = visit(rel);
    const outputs = rel.columns.map((column) => ({ column, expr: rename(columnRef(column)) }));
    for (const { id } of rel.columns) originals.delete(id);
    return outputs.every(isPassThrough)
      ? withColumns(input, rel.columns)
      : makeRel({ kind: "project", input, outputs });
  };

  return visitKeepingColumns(root);
}

function dropAliases(project: Project, originals: Map<ColumnId, ColumnId>): Rel {
  if (project.outputs.every((output) => output.expr.kind !== "column" || isPassThrough(output))) return project;
  const available = new Map(project.input.columns.map((column) => [column.id, column]));
  const outputs = new Map<ColumnId, Definition>();
  for (const output of project.outputs) {
    const original = output.expr.kind === "column" ? available.get(output.expr.id) : undefined;
    if (original && original.id !== output.column.id) originals.set(output.column.id, original.id);
    outputs.set((original ?? output.column).id, original ? passThrough(original) : output);
  }
  return makeRel({ ...project, outputs: [...outputs.values()] });
}
