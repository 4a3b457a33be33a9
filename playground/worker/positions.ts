// From the paths of errors, warnings and relations to places in the editor's text.
import type { Graph } from "../../src/plan/graph.ts";
import type { Rel } from "../../src/plan/rel.ts";
import { visitAllRels } from "../../src/plan/traverse-rel.ts";
import { readYaml } from "../../src/text/read.ts";
import type { Position } from "../protocol.ts";

export type Locate = (path: string | undefined) => Position | undefined;

/** A YAML plan's paths are lines and columns already. */
export function positionInYaml(path: string | undefined): Position | undefined {
  const [, line, column] = /^(\d+):(\d+)$/.exec(path ?? "") ?? [];
  return line ? { line: Number(line), column: Number(column) } : undefined;
}

/** Finds the step that a protobuf path lies in. The YAML reads back as the same graph, so their relations pair up. */
export function locateInConverted(graph: Graph, yaml: string): Locate {
  const [original, converted] = [relsOf(graph), relsOf(readYaml(yaml).graph())];
  const steps = new Map<string | undefined, string | undefined>();
  if (original.length === converted.length && original.every(({ kind }, i) => kind === converted[i].kind)) {
    for (const [i, { path }] of original.entries()) steps.set(path, converted[i].path);
  }
  return (path = "") => {
    let prefix = path;
    while (prefix && !steps.has(prefix)) prefix = prefix.slice(0, Math.max(0, prefix.lastIndexOf(".")));
    return positionInYaml(steps.get(prefix));
  };
}

function relsOf({ trees }: Graph): Rel[] {
  const rels: Rel[] = [];
  for (const tree of trees) visitAllRels(tree.rel, (rel) => rels.push(rel));
  return rels;
}
