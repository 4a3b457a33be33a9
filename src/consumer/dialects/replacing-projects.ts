// A projection appends its expressions to its input. DuckDB before March 2025 and DataFusion before version 43 wrote
// no emit, and meant only the expressions. Neither changed the release that it declares when it was mended.
import type { ProjectRel, Rel } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Plan } from "../../gen/proto/substrait/plan_pb.ts";
import type { ReadOptions } from "../../plan/read-options.ts";
import { emitMapping } from "../rel/emit.ts";
import type { Site } from "../rel/site.ts";
import { identifyProducer } from "./producer.ts";

/**
 * Whether projections replace their input, in the order to try. Replacing comes first because it is the one that
 * fails plainly when wrong: the last appended column of a standard plan is then out of range.
 */
export function projectReadings(plan: Plan, { projectOutput }: ReadOptions): boolean[] {
  if (projectOutput) return [projectOutput === "replace"];
  const { name } = identifyProducer(plan);
  return (name === "duckdb" || name === "datafusion") && !anyProjectEmits(plan) ? [true, false] : [false];
}

export function replacesInput({ common }: ProjectRel, { path, reading }: Site): boolean {
  if (!reading.guesses.projectsReplace || emitMapping(common)) return false;
  reading.findings.tolerate(
    "project_replaces_input",
    "a projection with no emit is taken to output only its expressions",
    path,
  );
  return true;
}

function anyProjectEmits({ relations }: Plan): boolean {
  const pending = relations.map(({ relType }) => (relType.case === "root" ? relType.value.input : relType.value));
  while (pending.length > 0) {
    const operator = pending.pop()?.relType;
    if (operator?.case === "project" && emitMapping(operator.value.common)) return true;
    const {
      input,
      left,
      right,
      inputs = [],
    } = (operator?.value ?? {}) as { input?: Rel; left?: Rel; right?: Rel; inputs?: Rel[] };
    for (const rel of [input, left, right, ...inputs]) if (rel) pending.push(rel);
  }
  return false;
}
