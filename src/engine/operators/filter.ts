import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import type { Filter } from "../../plan/rel.ts";
import type { Operator } from "../execution.ts";
import { compilePredicate } from "../expr/predicate.ts";
import type { Settings } from "../expr/scope.ts";
import { type Stage, through } from "../segment.ts";

export interface FilterSpec {
  readonly kind: "filter";
  readonly columns: readonly Column[];
  readonly condition: Expr;
}

export const filter: Operator<Filter> = ({ input, condition }, execution, filters) =>
  through(execution.open(input, filters, condition), { kind: "filter", columns: input.columns, condition });

export function filterStage({ columns, condition }: FilterSpec, settings: Settings): Stage {
  const test = compilePredicate(condition, { columns, settings });
  return (chunk) => [chunk.keep(test(chunk))];
}
