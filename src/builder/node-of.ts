import { isStepName } from "../text/format/step.ts";
import type { Locator } from "../text/syntax/lexer.ts";
import { type Data, entriesOfData, type Fields, Quoted } from "../text/yaml/data.ts";
import { Node } from "../text/yaml/node.ts";

const MOST_SHOWN = 60;

/** What the YAML reader would make of this data. There is no file, so a place is a step and the text within it. */
export function nodeOf(data: Data, step: string): Node {
  if (typeof data !== "object" || data instanceof Quoted) {
    const text = data instanceof Quoted ? data.text : String(data);
    return new Node(text, locatorFor(step, text), data instanceof Quoted || text === "");
  }
  if (Array.isArray(data)) {
    const items = data.map((item) => nodeOf(item, step));
    return new Node(items, locatorFor(step));
  }
  const entries = entriesOfData(data as Fields).map(([key, value]) => {
    const inner = isStepName(key) && !(data instanceof Map) ? key : step;
    return [key, { key: new Node(key, locatorFor(inner)), value: nodeOf(value, inner) }] as const;
  });
  return new Node(new Map(entries), locatorFor(step));
}

function locatorFor(step: string, source?: string): Locator {
  const shown = source && source.length > MOST_SHOWN ? `${source.slice(0, MOST_SHOWN)}...` : source;
  return (offset) => ({ file: `${step}(${shown ?? "..."})`, line: 1, column: offset + 1, source });
}
