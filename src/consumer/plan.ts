import type { Plan } from "../gen/proto/substrait/plan_pb.ts";
import type { Literal } from "../plan/expr.ts";
import type { Graph } from "../plan/graph.ts";
import { readExtension } from "./annotations.ts";
import { projectReadings } from "./dialects/replacing-projects.ts";
import { readLiteral } from "./expr/literal.ts";
import { firstGuesses } from "./guesses.ts";
import { missingField } from "./problems.ts";
import type { Reading, ReadingOptions } from "./reading.ts";
import { type Outcome, settle } from "./settle.ts";
import type { Decoded } from "./wire/decode.ts";
import { enumName } from "./wire/enums.ts";

/** Reads a plan in the first way that fits it, or else in the one that fits best. */
export function readPlanMessage(decoded: Decoded<Plan>, options: ReadingOptions): Outcome<Graph> {
  const outcomes: Outcome<Graph>[] = [];
  for (const projectsReplace of projectReadings(decoded.message, options)) {
    const outcome = settle(decoded, options, firstGuesses(projectsReplace), (reading) =>
      readGraph(decoded.message, reading),
    );
    if (misfits(outcome) === 0) return outcome;
    outcomes.push(outcome);
  }
  return outcomes.reduce((best, outcome) => (misfits(outcome) < misfits(best) ? outcome : best));
}

/** What strictness refuses says nothing of which reading fits. */
function misfits({ reading: { findings } }: Outcome<Graph>): number {
  return findings.faults.length - findings.refusedDialects;
}

function readGraph(plan: Plan, reading: Reading): Graph {
  if (reading.options.thorough && !plan.version) {
    reading.findings.notice("missing_version", "the plan does not say which release it follows", "version");
  }
  if (plan.relations.length === 0) reading.findings.report(missingField("a relation", "relations"));
  const bindings = readBindings(plan, reading);
  const mode = plan.executionBehavior?.variableEvalMode ?? 0;
  const evaluation = enumName("ExecutionBehavior.VariableEvaluationMode", mode, "execution_behavior");
  return {
    trees: reading.trees.readAll(),
    bindings: bindings.size > 0 ? bindings : undefined,
    variableEvaluation: evaluation === "unspecified" ? undefined : evaluation,
    extension: readExtension(plan.advancedExtensions),
    expectedTypeUrls: plan.expectedTypeUrls.length > 0 ? plan.expectedTypeUrls : undefined,
  };
}

function readBindings({ parameterBindings }: Plan, reading: Reading): Map<number, Literal> {
  return new Map(
    parameterBindings.map(({ parameterAnchor, value }, i) => {
      const path = `parameter_bindings[${i}]`;
      const literal = readLiteral(value, `${path}.value`, reading);
      reading.anchors.bindings.add(parameterAnchor, literal, path);
      return [parameterAnchor, literal];
    }),
  );
}
