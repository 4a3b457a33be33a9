import { standardCatalog } from "../../../catalog/catalog.ts";
import type { ColumnId } from "../../../plan/column.ts";
import { columnRef } from "../../../plan/make-expr.ts";
import { define } from "../../../plan/make-rel.ts";
import type { Measure } from "../../../plan/rel.ts";
import { resolveCall } from "../../../plan/resolve-call.ts";
import { sameType } from "../../../types/format-type.ts";
import { aggregateCanFail, canFail } from "../../analysis/can-fail.ts";
import { nullSources } from "../../analysis/null-rejection.ts";
import { columnsOf, operandsOf, standardName } from "../../support/exprs.ts";

/** For each function, the one that combines its results. */
const COMBINERS = new Map<string | undefined, string>([
  ["sum", "sum"],
  ["count", "sum0"],
  ["min", "min"],
  ["max", "max"],
]);

/** A measure in two steps. */
export interface SplitMeasure {
  readonly partial: Measure;
  /** Combines the partial results, into the original's column. */
  readonly final: Measure;
  /** What the partial step reads. */
  readonly columns: readonly ColumnId[];
  /** Whether a row that is null in all of those counts for nothing. */
  readonly ignoresPadding: boolean;
}

/** The partial step may see rows that a join drops later, so it must be unable to fail. */
export function splitMeasure({ column, expr, filter }: Measure): SplitMeasure | undefined {
  const name = COMBINERS.get(standardName(expr));
  const operands = operandsOf(expr);
  const inputs = filter ? [...operands, filter] : operands;
  const plain = !expr.distinct && expr.sorts.length + expr.options.length === 0 && expr.phase === "initial_to_result";
  if (!name || !plain || aggregateCanFail(expr) || inputs.some(canFail)) return undefined;
  const partial = { ...define(expr, column.name), filter };
  const args = [columnRef(partial.column)];
  const combine = resolveCall(standardCatalog, { kind: "aggregate", name, args, declaredType: expr.type });
  if (!sameType(combine.type, expr.type)) return undefined;
  return {
    partial,
    final: { column, expr: { ...expr, ...combine, path: expr.path } },
    columns: inputs.flatMap(columnsOf),
    ignoresPadding: operands.some((operand) => nullSources(operand).length > 0),
  };
}
