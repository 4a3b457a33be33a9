import { concatBatches } from "../../columns/concat.ts";
import { gatherBatch } from "../../columns/gather.ts";
import { interleaving } from "../../columns/gather-arrays.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import type { Expand } from "../../plan/rel.ts";
import { Chunk } from "../chunk.ts";
import type { Operator } from "../execution.ts";
import { compileExpr } from "../expr/compile.ts";
import type { Settings } from "../expr/scope.ts";
import { type Stage, through } from "../segment.ts";

export interface ExpandSpec {
  readonly kind: "expand";
  readonly columns: readonly Column[];
  /** For each duplicate, all its outputs. */
  readonly duplicates: readonly (readonly Expr[])[];
}

export const expand: Operator<Expand> = ({ input, fields, index }, execution) => {
  const length = Math.max(1, ...fields.map(({ expr }) => ("kind" in expr ? 1 : expr.length)));
  const duplicates = Array.from({ length }, (_, i) => [
    ...fields.map(({ column, expr }) => ("kind" in expr ? expr : (expr[i] ?? literal(column.type, null)))),
    literal(index.type, index.type.kind === "i64" ? BigInt(i) : i),
  ]);
  return through(execution.open(input), { kind: "expand", columns: input.columns, duplicates });
};

/** A row's duplicates follow one another, so the order does not depend on where chunks end. */
export function expandStage({ columns, duplicates }: ExpandSpec, settings: Settings): Stage {
  const compiled = duplicates.map((exprs) => exprs.map((expr) => compileExpr(expr, { columns, settings })));
  const count = compiled.length;
  return (chunk) => {
    const { length } = chunk;
    const parts = compiled.map((evaluators) => ({ length, columns: evaluators.map((evaluate) => evaluate(chunk)) }));
    return [Chunk.of(gatherBatch(concatBatches(parts, duplicates[0]), interleaving(count, length)))];
  };
}
