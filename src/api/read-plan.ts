import { readBinary, readJson } from "../consumer/read.ts";
import type { Extension } from "../functions/user/extension.ts";
import { registerExtensions } from "../functions/user/register.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { ReadOptions, ReadSettings } from "../plan/read-options.ts";
import { readYaml } from "../text/read.ts";
import { detectForm, type PlanInput } from "./plan-form.ts";

export interface ReadPlanOptions extends ReadSettings {
  /** Functions and types of the caller's own. Only their declarations matter here. */
  readonly extensions?: readonly Extension[];
}

/** Reads a plan in binary, JSON or YAML, which are told apart by content. Throws the first fault that it has. */
export function readPlan(input: PlanInput, options: ReadPlanOptions = {}): Plan {
  const content = detectForm(input, options.file);
  const readOptions = readOptionsOf(options);
  if (content.form === "binary") return planOf(readBinary(content.bytes, readOptions));
  return planOf((content.form === "json" ? readJson : readYaml)(content.text, readOptions));
}

/** @internal */
export function readOptionsOf({
  strict,
  file,
  projectOutput,
  relations,
  extensions = [],
}: ReadPlanOptions): ReadOptions {
  return { strict, file, projectOutput, relations, catalog: registerExtensions(extensions).catalog };
}
