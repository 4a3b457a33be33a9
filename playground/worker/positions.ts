// From the paths of errors, warnings and relations to places in the editor's text.
import type { Graph } from "../../src/plan/graph.ts";
import type { Rel } from "../../src/plan/rel.ts";
import { visitAllRels } from "../../src/plan/traverse-rel.ts";
import { readYaml } from "../../src/text/read.ts";
import { SourceText } from "../../src/text/yaml/source-text.ts";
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

interface JsonPlace {
  readonly offset: number;
  /** By key or index. */
  readonly parts: Map<string, JsonPlace>;
}

/** Finds the field that a protobuf path names, or else the innermost that is there. */
export function locateInJson(json: string): Locate {
  const source = new SourceText(json);
  const root = outline(source.text);
  return (path) => {
    let place = root;
    for (const name of path?.match(/\w+/g) ?? []) {
      const part = place.parts.get(fold(name));
      if (!part) break;
      place = part;
    }
    if (place === root) return undefined;
    const { line, column } = source.locate(place.offset);
    return { line, column };
  };
}

/** Protobuf JSON may spell a field in snake case or camel case. */
function fold(name: string): string {
  return name.replace(/["_]/g, "").toLowerCase();
}

/** Where each field and item starts, which `JSON.parse` does not tell. */
function outline(json: string): JsonPlace {
  const root: JsonPlace = { offset: 0, parts: new Map() };
  const open: { readonly place: JsonPlace; readonly isList: boolean }[] = [];
  let latest = root;
  let startsPart = false;
  for (const { 0: token, index: offset } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]|[^\s{}[\],:"]+/g)) {
    const parent = open.at(-1);
    if (token === "}" || token === "]") open.pop();
    else if (startsPart && parent) {
      latest = { offset, parts: new Map() };
      parent.place.parts.set(parent.isList ? String(parent.place.parts.size) : fold(token), latest);
    }
    if (token === "{" || token === "[") open.push({ place: latest, isList: token === "[" });
    startsPart = token === "{" || token === "[" || token === ",";
  }
  return root;
}
