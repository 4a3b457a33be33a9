import { graphToSql } from "../../src/api/write-sql.ts";
import type { Graph } from "../../src/plan/graph.ts";
import { writeBinary, writeJson } from "../../src/producer/write.ts";
import { explain } from "../../src/text/explain/explain.ts";
import { formatMermaid } from "../../src/text/explain/format-mermaid.ts";
import { formatTrees } from "../../src/text/explain/format-tree.ts";
import { writeYaml } from "../../src/text/write.ts";
import type { PlanFormat } from "../protocol.ts";

const WRITERS: Readonly<Record<PlanFormat, (graph: Graph, target: string | undefined) => BlobPart>> = {
  yaml: (graph) => writeYaml(graph),
  json: (graph, target) => writeJson(graph, { target }),
  binary: (graph, target) => writeBinary(graph, { target }).slice(),
  duckdb: (graph) => graphToSql(graph, { dialect: "duckdb" }),
  spark: (graph) => graphToSql(graph, { dialect: "spark" }),
  mermaid: (graph) => formatMermaid(explain(graph.trees), { schemas: false }),
  tree: (graph) => formatTrees(explain(graph.trees), { schemas: true }),
};

export function writePlanAs(graph: Graph, format: PlanFormat, target: string | undefined): Blob {
  return new Blob([WRITERS[format](graph, target)]);
}
