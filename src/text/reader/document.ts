import type { Document } from "../../plan/graph.ts";
import type { ReadOptions } from "../../plan/read-options.ts";
import type { Node } from "../yaml/node.ts";
import { Outline } from "./outline.ts";
import { isTyped, PlanReader } from "./plan-reader.ts";

/** A plan that declares all its columns is checked at once. Any other is checked when its data is known. */
export function readDocument(root: Node, options: ReadOptions): Document {
  const outline = new Outline(root, options);
  const untyped = [...new Set(outline.tables.values())].filter(({ fields }) => !fields?.every(isTyped));
  const graph = untyped.length === 0 ? new PlanReader(outline).graph() : undefined;
  return {
    warnings: [],
    untypedSources: untyped.map(({ source }) => source),
    graph: (schemaOf) => graph ?? new PlanReader(outline, schemaOf).graph(),
  };
}
