import type { Graph } from "../plan/graph.ts";
import { PLAN_FILE } from "./format/plan.ts";
import { Clashes } from "./writer/clashes.ts";
import { PlanWriter } from "./writer/plan-writer.ts";
import { Wishes } from "./writer/wishes.ts";
import { emitData } from "./yaml/emit.ts";

/** Writes a step for each relation, in the layout that `formatYaml` gives. Reading it gives the same graph again. */
export function writeYaml(graph: Graph): string {
  const wishes = new Wishes(graph);
  const clashes = new Clashes();
  for (;;) {
    const file = new PlanWriter(graph, wishes, clashes).file();
    if (!clashes.settle()) return emitData(file, PLAN_FILE);
  }
}
