import type { ColumnId } from "../../plan/column.ts";
import { referencedColumns } from "../../plan/free-columns.ts";
import type { Read, Rel } from "../../plan/rel.ts";
import type { ColumnStatistics, TableStatistics } from "../../plan/statistics.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import { treesOf } from "../support/rewrite.ts";

export type StatisticsSource = (read: Read) => Promise<TableStatistics>;

export interface ReadStatistics {
  readonly rowCount?: number;
  readonly columns: ReadonlyMap<ColumnId, ColumnStatistics | undefined>;
}

/** Statistics may cost a pass over a column, so they are asked for only where a join's plan can turn on them. */
export async function loadStatistics(root: Rel, source: StatisticsSource): Promise<Map<Rel, ReadStatistics>> {
  const reads = new Set<Read>();
  const wanted = new Set<ColumnId>();
  const joined = new Set<Rel>();
  const visit = (rel: Rel, belowJoin: boolean): void => {
    const matters = belowJoin || "left" in rel || (rel.kind === "filter" && "left" in rel.input);
    if (matters && rel.kind === "read") reads.add(rel);
    if (matters && rel.kind === "reference") joined.add(rel.target);
    if (matters || rel.kind === "filter") want(rel, wanted);
    for (const input of inputsOf(rel)) visit(input, matters);
  };
  for (const tree of treesOf(root).toReversed()) visit(tree, joined.has(tree));

  const load = async (read: Read): Promise<[Rel, ReadStatistics]> => {
    const columns = read.columns.filter(({ id }) => wanted.has(id));
    const { rowCount, columns: found } = await source({ ...read, columns });
    return [read, { rowCount, columns: new Map(columns.map(({ id }, i) => [id, found[i]])) }];
  };
  return new Map(await Promise.all([...reads].map(load)));
}

/** Adds the columns that the relation tests or groups by, and those behind the wanted ones that it defines. */
function want(rel: Rel, wanted: Set<ColumnId>): void {
  if ("condition" in rel && rel.condition) referencedColumns(rel.condition, wanted);
  if (rel.kind === "aggregate") for (const { expr } of rel.keys) referencedColumns(expr, wanted);
  if (rel.kind === "project") {
    for (const { column, expr } of rel.outputs) if (wanted.has(column.id)) referencedColumns(expr, wanted);
  }
  if (rel.kind !== "set" && rel.kind !== "reference") return;
  const source = rel.kind === "set" ? rel.inputs[0] : rel.target;
  for (const [i, { id }] of rel.columns.entries()) if (wanted.has(id)) wanted.add(source.columns[i].id);
}
