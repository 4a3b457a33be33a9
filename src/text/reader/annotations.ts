import type { AdvancedExtension, Annotations, Computation, Hint } from "../../plan/annotations.ts";
import type { Payload } from "../../types/value.ts";
import { payloadBytes } from "../payload-bytes.ts";
import type { Node } from "../yaml/node.ts";

export function optional<T>(node: Node | undefined, read: (node: Node) => T): T | undefined {
  return node && read(node);
}

export function readNames(node: Node): string[] {
  return node.items.map((item) => item.text);
}

export function readPayload(node: Node): Payload {
  const [value, json] = [node.get("value"), node.get("json")];
  const bytes = value?.blame(() => payloadBytes(value.text)) ?? new Uint8Array();
  return { typeUrl: node.need("type_url").text, bytes, ...(json && { json: json.text }) };
}

/** The advanced extension under that key of `parent`, if it has one. */
export function readAdvanced(parent: Node, key = "advanced"): AdvancedExtension | undefined {
  return optional(parent.get(key), (node) => ({
    optimizations: node.get("optimizations")?.items.map(readPayload) ?? [],
    enhancement: optional(node.get("enhancement"), readPayload),
  }));
}

/** Only those that the step has, so that they can be spread over a relation. */
export function readAnnotations(step: Node): Annotations {
  const hint = optional(step.get("hint"), readHint);
  const extension = readAdvanced(step);
  const commonExtension = readAdvanced(step, "common_advanced");
  return { ...(hint && { hint }), ...(extension && { extension }), ...(commonExtension && { commonExtension }) };
}

function readHint(node: Node): Hint {
  return {
    alias: node.get("alias")?.text,
    outputNames: optional(node.get("output_names"), readNames),
    stats: optional(node.get("stats"), (stats) => ({
      rowCount: stats.get("row_count")?.number ?? 0,
      recordSize: stats.get("record_size")?.number ?? 0,
      extension: readAdvanced(stats),
    })),
    constraint: optional(node.get("constraint"), (constraint) => ({ extension: readAdvanced(constraint) })),
    saved: node.get("saved")?.items.map(readComputation),
    loaded: node.get("loaded")?.items.map(readComputation),
    extension: readAdvanced(node),
  };
}

function readComputation(node: Node): Computation {
  const type = node.get("type")?.choice<Computation["type"]>() ?? "unspecified";
  return { id: node.get("id")?.number ?? 0, type, extension: readAdvanced(node) };
}
