import type { Document, Graph } from "../plan/graph.ts";
import { interruption } from "./interrupt.ts";
import { storageFor, type TableFlags } from "./tables.ts";

/** Without data, the types that the plan leaves out stay out. */
export async function graphOf(document: Document, flags: TableFlags): Promise<Graph> {
  if (flags.data === undefined && flags.table === undefined) return document.graph();
  const [{ typedGraph }, { OpenTables }] = await Promise.all([
    import("../api/run.ts"),
    import("../engine/open-tables.ts"),
  ]);
  return typedGraph(document, new OpenTables(await storageFor(flags), interruption()));
}
