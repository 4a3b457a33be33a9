import type { Document, Graph, SchemaLookup } from "../plan/graph.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import { readPlanMessage } from "./plan.ts";
import { resultOf } from "./settle.ts";
import { decode } from "./wire/decode.ts";

export function readBinary(bytes: Uint8Array, options: ReadOptions = {}): Document {
  return readDocument(bytes, options);
}

export function readJson(text: string, options: ReadOptions = {}): Document {
  return readDocument(text, options);
}

function readDocument(input: Uint8Array | string, options: ReadOptions): Document {
  const decoded = decode("Plan", input, options.file);
  const outcome = readPlanMessage(decoded, options);
  resultOf(outcome);
  const { findings, untypedSources } = outcome.reading;
  return {
    warnings: findings.warnings(),
    untypedSources,
    graph(schemaOf?: SchemaLookup): Graph {
      const needsData = schemaOf && untypedSources.length > 0;
      const typed = needsData ? readPlanMessage(decoded, { ...options, schemaOf }) : outcome;
      const { unknownColumns } = typed.reading;
      if (unknownColumns) throw unknownColumns;
      return resultOf(typed);
    },
  };
}
