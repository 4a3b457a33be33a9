import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import type { Project } from "../../plan/rel.ts";
import { type Chunk, type Slot, wholeSlot } from "../chunk.ts";
import type { Operator } from "../execution.ts";
import { compileExpr } from "../expr/compile.ts";
import { positionOf, type Settings } from "../expr/scope.ts";
import { filtersBelow } from "../join/key-filter.ts";
import { type Stage, through } from "../segment.ts";

export interface ProjectSpec {
  readonly kind: "project";
  readonly columns: readonly Column[];
  readonly exprs: readonly Expr[];
}

export const project: Operator<Project> = ({ input, outputs }, execution, filters) =>
  through(execution.open(input, filtersBelow(filters, outputs)), {
    kind: "project",
    columns: input.columns,
    exprs: outputs.map((output) => output.expr),
  });

export function projectStage({ columns, exprs }: ProjectSpec, settings: Settings): Stage {
  const outputs = exprs.map((expr): ((chunk: Chunk) => Slot) => {
    if (expr.kind === "column") {
      const position = positionOf(columns, expr.id);
      return (chunk) => chunk.slots[position];
    }
    const evaluate = compileExpr(expr, { columns, settings });
    return (chunk) => wholeSlot(evaluate(chunk));
  });
  return (chunk) => [chunk.withSlots(outputs.map((output) => output(chunk)))];
}
