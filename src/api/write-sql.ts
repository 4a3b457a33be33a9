import type { Graph } from "../plan/graph.ts";
import { dialectNamed } from "../sql/dialects/index.ts";
import { writeSql } from "../sql/write.ts";
import { runnableTree } from "./runnable.ts";

/** The query that running a plan means. */
export function graphToSql(graph: Graph, { dialect }: { readonly dialect?: string }): string {
  return writeSql(runnableTree(graph, { keepsContext: true }), dialectNamed(dialect));
}
