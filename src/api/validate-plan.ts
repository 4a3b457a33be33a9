import { asFault, type Problem, problemOf } from "../consumer/problems.ts";
import { findProblems } from "../consumer/validate.ts";
import { SubstraitError } from "../errors.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import { readYaml } from "../text/read.ts";
import { detectForm, type PlanInput } from "./plan-form.ts";
import { type ReadPlanOptions, readOptionsOf } from "./read-plan.ts";

export type { Problem };

export interface Validation {
  /** Whether no problem is an error. */
  readonly valid: boolean;
  readonly problems: readonly Problem[];
}

/** Checks a plan in any form against the specification, without running it. A bad plan is no reason to throw. */
export function validatePlan(input: PlanInput, options: ReadPlanOptions = {}): Validation {
  return validate(input, readOptionsOf(options));
}

/** @internal */
export function validate(input: PlanInput, options: ReadOptions): Validation {
  let problems: Problem[];
  try {
    const content = detectForm(input, options.file);
    if (content.form === "yaml") problems = problemsOfYaml(content.text, options);
    else problems = findProblems(content.form === "binary" ? content.bytes : content.text, options);
  } catch (error) {
    problems = [problemOf(asFault(error, "malformed", placeOf(error)))];
  }
  return { valid: problems.every(({ severity }) => severity !== "error"), problems };
}

/** YAML is read by names, so one fault leaves nothing sound to go on from: only the first is found. */
function problemsOfYaml(text: string, options: ReadOptions): Problem[] {
  const document = readYaml(text, options);
  const problems = document.warnings.map((warning): Problem => ({ severity: "warning", ...warning }));
  if (document.untypedSources.length === 0) {
    document.graph();
    return problems;
  }
  const message = "a table is not declared, so what uses its columns is only checked once there is data";
  return [...problems, { severity: "warning", code: "unchecked_table", message }];
}

function placeOf(error: unknown): string | undefined {
  const location = error instanceof SubstraitError ? error.location : undefined;
  return location && [location.file, location.line, location.column].filter(Boolean).join(":");
}
