import { fromBinary, isMessage } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import type { PlanContent } from "../../src/api/plan-form.ts";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import type { Graph } from "../../src/plan/graph.ts";
import { JSON_TEXT } from "../../src/producer/json.ts";
import { parseTarget } from "../../src/producer/target.ts";
import { writeYaml } from "../../src/text/write.ts";
import type { Inspection, PlanSource } from "../protocol.ts";
import { indentJson, locateInJson } from "./json-text.ts";
import type { OpenedPlan } from "./open-plan.ts";
import { type Locate, locateInConverted, positionInYaml } from "./positions.ts";

interface View extends Pick<Inspection, "shown"> {
  readonly locate: Locate;
}

const NO_TEXT: View = { shown: { text: "" }, locate: () => undefined };

/** The editor's text for a plan, and the way from the plan's paths into it. What has no YAML is shown as JSON. */
export function showPlan(source: PlanSource, { content, graph }: OpenedPlan): View {
  if ("text" in source) return { locate: content?.form === "json" ? locateInJson(source.text) : positionInYaml };
  if (!content) return NO_TEXT;
  if (content.form === "yaml") return { shown: { text: content.text }, locate: positionInYaml };
  const yaml = (): View | undefined => graph && attempt(() => asYaml(graph));
  const json = (): View | undefined => attempt(() => asJson(content));
  return (source.shownAs === "yaml" ? (yaml() ?? json()) : (json() ?? yaml())) ?? NO_TEXT;
}

function asYaml(graph: Graph): View {
  const text = writeYaml(graph);
  return { shown: { text, form: "yaml" }, locate: attempt(() => locateInConverted(graph, text)) ?? NO_TEXT.locate };
}

/** The message as its producer wrote it, and not as it was understood. */
function asJson(content: PlanContent): View {
  const text = content.form === "binary" ? jsonOfBinary(content.bytes) : readable(content.text);
  return { shown: { text, form: "json" }, locate: locateInJson(text) };
}

/** Text with a syntax error stays as it is, because the error has its line and column. */
function readable(json: string): string {
  const isOneLine = !json.trim().includes("\n");
  return isOneLine && attempt(() => JSON.parse(json) !== undefined) ? indentJson(json) : json;
}

function jsonOfBinary(bytes: Uint8Array): string {
  const wrapPayloads = (value: unknown): void => {
    if (isMessage(value, AnySchema)) {
      Object.assign(value, JSON_TEXT.writePayload({ typeUrl: value.typeUrl, bytes: value.value }));
    } else if (typeof value === "object" && value && !ArrayBuffer.isView(value))
      Object.values(value).forEach(wrapPayloads);
  };
  const message = fromBinary(PlanSchema, bytes);
  wrapPayloads(message);
  return JSON_TEXT.encode(PlanSchema, message, parseTarget(undefined));
}

/** A view that fails gives way to a plainer one. The plan's own faults are reported by its reader. */
function attempt<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
