import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { TRUE } from "../../plan/make-expr.ts";
import { isPassThrough } from "../../plan/make-rel.ts";
import type { Project, Rel } from "../../plan/rel.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import { writeExprs } from "../expr/expression.ts";
import type { Wire } from "../wire.ts";
import type { Parts } from "./relation.ts";

export interface Layout {
  readonly exprs: readonly Expr[];
  /** Absent for the whole input and then the expressions. */
  readonly outputMapping?: number[];
}

export function layoutOf(rel: Project): Layout {
  return hasGuessedWidth(rel.input) ? appending(rel) : listing(rel);
}

export function writeProject(
  { exprs, outputMapping }: Layout,
  { annotated, inputs, context }: Parts,
): Wire<pb.ProjectRel> {
  return {
    ...annotated,
    common: { ...annotated.common, ...(outputMapping && { emitKind: { case: "emit", value: { outputMapping } } }) },
    input: inputs[0],
    expressions: writeExprs(exprs, context),
  };
}

/**
 * Lists every output as an expression and emits just those. That reads the same to consumers that append the
 * expressions to the input, as they should, and to those that ignore the emit and output only the expressions.
 */
function listing({ input, outputs }: Project): Layout {
  // A project must have an expression, even if it emits none.
  const exprs = outputs.length > 0 ? outputs.map((output) => output.expr) : [TRUE];
  return { exprs, outputMapping: outputs.map((_, i) => input.columns.length + i) };
}

/** Counts from the end of the input no more often than the plan that was read must have. */
function appending({ input, outputs }: Project): Layout {
  const exprs: Expr[] = [];
  const ordinals = new Map(input.columns.map(({ id }, ordinal) => [id, ordinal]));
  const outputMapping = outputs.map(
    ({ expr }) => (expr.kind === "column" ? ordinals.get(expr.id) : undefined) ?? ordinals.size + exprs.push(expr) - 1,
  );
  const keepsAll =
    outputs.length === ordinals.size + exprs.length && outputMapping.every((ordinal, i) => ordinal === i);
  return keepsAll && exprs.length > 0 ? { exprs } : { exprs, outputMapping };
}

/** Whether the columns may be more than we know of, since they come from an extension relation that nobody declared. */
function hasGuessedWidth(rel: Rel): boolean {
  if (rel.kind === "extension") return rel.columns.every(({ type }) => type.kind === "unknown");
  if (rel.kind === "aggregate" || (rel.kind === "project" && !rel.outputs.some(isPassThrough))) return false;
  return rel.kind === "reference" ? hasGuessedWidth(rel.target) : inputsOf(rel).some(hasGuessedWidth);
}
