import { readBinary } from "../consumer/read.ts";
import type { Graph } from "../plan/graph.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import { writeBinary } from "../producer/write.ts";
import { readYaml } from "./read.ts";
import { writeYaml } from "./write.ts";

/**
 * The same text for two plans that say the same, whatever form they came in. The way through YAML folds the casts
 * of literals, and the way through the binary form drops what only YAML has, such as the names of inner columns.
 */
export function canonicalText(graph: Graph, options: ReadOptions = {}): string {
  const plain = readYaml(writeYaml(graph), options).graph();
  return writeYaml(readBinary(writeBinary(plain), { ...options, strict: false }).graph());
}
