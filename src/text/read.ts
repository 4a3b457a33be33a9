import type { Document } from "../plan/graph.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import { readDocument } from "./reader/document.ts";
import { parseYaml } from "./yaml/parse-yaml.ts";

export function readYaml(text: string, options: ReadOptions = {}): Document {
  return readDocument(parseYaml(text, options.file).root, options);
}
