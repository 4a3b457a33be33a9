import type { OpenTables } from "../engine/open-tables.ts";
import type { ColumnId } from "../plan/column.ts";
import type { Tree } from "../plan/graph.ts";
import type { Read, Rel } from "../plan/rel.ts";
import { visitAllRels } from "../plan/traverse-rel.ts";
import { sameType } from "../types/format-type.ts";
import type { Field } from "../types/type.ts";

export type Metadata = ReadonlyMap<string, string>;

/**
 * The result's fields. A column that passes through from a table keeps its metadata, and if all such columns come
 * from one table, the result has that table's too. `rel` is the tree as it will run.
 */
export async function resultSchema(
  { output }: Tree,
  rel: Rel,
  tables: OpenTables,
): Promise<{ fields: Field[]; metadata?: Metadata }> {
  const origins = originsOf(rel);
  const sources = new Set<Metadata | undefined>();
  const fields: Field[] = [];
  for (const [i, column] of rel.columns.entries()) {
    const { name, type } = output?.[i] ?? { ...column, name: column.name || `column_${i}` };
    const origin = origins(column.id);
    const binding = origin && (await tables.bind(origin.read));
    const stored = origin && binding?.table.fields[binding.positions[origin.position]];
    if (binding) sources.add(binding.table.metadata);
    // Metadata can name an Arrow extension type, which holds only for the stored type.
    fields.push({ name, type, metadata: stored && sameType(stored.type, type) ? stored.metadata : undefined });
  }
  return { fields, metadata: sources.size === 1 ? [...sources][0] : undefined };
}

/** Follows a column through renames to the read that it comes from. */
function originsOf(root: Rel): (id: ColumnId) => { read: Read; position: number } | undefined {
  const reads = new Map<ColumnId, { read: Read; position: number }>();
  const renames = new Map<ColumnId, ColumnId>();
  visitAllRels(root, (rel) => {
    if (rel.kind === "read")
      for (const [position, { id }] of rel.columns.entries()) reads.set(id, { read: rel, position });
    if (rel.kind === "reference")
      for (const [i, { id }] of rel.columns.entries()) renames.set(id, rel.target.columns[i].id);
    const definitions = rel.kind === "project" ? rel.outputs : rel.kind === "aggregate" ? rel.keys : [];
    for (const { column, expr } of definitions)
      if (expr.kind === "column" && expr.id !== column.id) renames.set(column.id, expr.id);
  });
  return (column) => {
    let id = column;
    for (let steps = 0; steps < renames.size && renames.has(id); steps++) id = renames.get(id) ?? id;
    return reads.get(id);
  };
}
