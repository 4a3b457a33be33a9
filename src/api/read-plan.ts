import { readBinary, readJson } from "../consumer/read.ts";
import type { Document } from "../plan/graph.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import { readYaml } from "../text/read.ts";
import { detectForm, type PlanInput } from "./plan-form.ts";

/** Reads a plan in binary, JSON or YAML, which are told apart by content. Throws the first fault that it has. */
export function readPlan(input: PlanInput, options: ReadOptions = {}): Plan {
  return planOf(readDocument(input, options));
}

function readDocument(input: PlanInput, options: ReadOptions): Document {
  const content = detectForm(input, options.file);
  if (content.form === "binary") return readBinary(content.bytes, options);
  return content.form === "json" ? readJson(content.text, options) : readYaml(content.text, options);
}
