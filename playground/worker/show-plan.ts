import { fromBinary, toJsonString } from "@bufbuild/protobuf";
import type { PlanContent } from "../../src/api/plan-form.ts";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import type { Graph } from "../../src/plan/graph.ts";
import { writeYaml } from "../../src/text/write.ts";
import type { Inspection, PlanSource } from "../protocol.ts";
import type { OpenedPlan } from "./open-plan.ts";
import { type Locate, locateInConverted, locateInJson, positionInYaml } from "./positions.ts";

interface View extends Pick<Inspection, "shown"> {
  readonly locate: Locate;
}

const NO_TEXT: View = { shown: { text: "# This file cannot be shown as a plan.\n" }, locate: () => undefined };

/** The editor's text for a plan, and the way from the plan's paths into it. What has no YAML is shown as JSON. */
export function showPlan(source: PlanSource, { content, graph }: OpenedPlan): View {
  if ("text" in source) return { locate: content?.form === "json" ? locateInJson(source.text) : positionInYaml };
  if (!content) return NO_TEXT;
  if (content.form === "yaml") return { shown: { text: content.text }, locate: positionInYaml };
  const converted = graph && source.shownAs === "yaml" ? attempt(() => asYaml(graph)) : undefined;
  return converted ?? attempt(() => asJson(content)) ?? NO_TEXT;
}

function asYaml(graph: Graph): View {
  const text = writeYaml(graph);
  return { shown: { text, form: "yaml" }, locate: attempt(() => locateInConverted(graph, text)) ?? NO_TEXT.locate };
}

/** The message as its producer wrote it, and not as it was understood. */
function asJson(content: PlanContent): View {
  const text =
    content.form === "binary"
      ? toJsonString(PlanSchema, fromBinary(PlanSchema, content.bytes), { prettySpaces: 2 })
      : content.text;
  return { shown: { text, form: "json" }, locate: locateInJson(text) };
}

/** A view that fails gives way to a plainer one. The plan's own faults are reported by its reader. */
function attempt<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
