// JSON as text: parsing it would lose its places, and round its long integers.
import { SourceText } from "../../src/text/yaml/source-text.ts";
import type { Locate } from "./positions.ts";

/** Everything but colons and white space. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]|[^\s{}[\],:"]+/g;

/** Valid JSON, with a line for each field and item. */
export function indentJson(json: string): string {
  let [text, previous, depth] = ["", "", 0];
  for (const [token] of json.matchAll(TOKENS)) {
    const [follows, closes] = [previous === "{" || previous === "[", token === "}" || token === "]"];
    depth += Number(follows) - Number(closes);
    if (previous === "," || follows !== closes) text += `\n${"  ".repeat(depth)}`;
    else if (previous.startsWith('"') && token !== ",") text += ": ";
    text += token;
    previous = token;
  }
  return `${text}\n`;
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
  for (const { 0: token, index: offset } of json.matchAll(TOKENS)) {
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
