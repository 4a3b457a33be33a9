import { columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Aggregate, Join, Rel } from "../../plan/rel.ts";
import { exprsOf, mapExprs } from "../../plan/traverse-rel.ts";
import { mergeableColumns } from "../analysis/signed-zero.ts";
import type { Estimates } from "../cost/estimates.ts";
import { type ColumnSet, columnsOf, substitute } from "../support/exprs.ts";
import { groupBy, skipSelections } from "../support/rels.ts";
import { type SplitMeasure, splitMeasure } from "./aggregate-early/split-measure.ts";
import { computedBy, inline } from "./merge-projects.ts";

/** A partial aggregate pays if it takes many rows, makes few of them, and the joins would not have dropped most. */
const WORTHWHILE = { rows: 10_000, reduction: 4, share: 0.5 };

/**
 * Where all measures are about one input of the joins below, that input is aggregated by its join keys first. The
 * joins, and the grouping by names and other wide columns that they add, then see a row for each key.
 */
export function aggregateEarly(rel: Rel, estimates: Estimates): Rel {
  const aggregate = rel.kind === "aggregate" && rel.measures.length > 0 ? absorbProject(rel) : undefined;
  if (aggregate?.input.kind !== "join") return rel;
  const measures = aggregate.measures.map(splitMeasure);
  if (!measures.every((measure) => measure !== undefined)) return rel;
  const needed = new Set(aggregate.keys.flatMap(({ expr }) => columnsOf(expr)));
  const input = new Placement(measures, estimates, estimates.rows(aggregate.input)).below(aggregate.input, needed);
  return input ? makeRel({ ...aggregate, input, measures: measures.map(({ final }) => final) }) : rel;
}

/** The same aggregate, computing its own arguments. */
function absorbProject(aggregate: Aggregate): Aggregate | undefined {
  const input = skipSelections(aggregate.input);
  if (input.kind !== "project") return { ...aggregate, input };
  const definitions = computedBy(input.outputs);
  if (!exprsOf(aggregate).every((expr) => inline(expr, definitions))) return undefined;
  const absorbed = mapExprs(aggregate, (expr) => substitute(expr, definitions)) as Aggregate;
  return { ...absorbed, input: skipSelections(input.input) };
}

/** Finds the lowest place among the joins where the partial aggregate pays. */
class Placement {
  private readonly measures: readonly SplitMeasure[];
  private readonly estimates: Estimates;
  private readonly joinedRows: number;

  constructor(measures: readonly SplitMeasure[], estimates: Estimates, joinedRows: number) {
    this.measures = measures;
    this.estimates = estimates;
    this.joinedRows = joinedRows;
  }

  below(rel: Rel, neededAbove: ColumnSet): Rel | undefined {
    const join = skipSelections(rel);
    const side = join.kind === "join" && this.measuredSide(join);
    if (!side) return undefined;
    const needed = new Set([...neededAbove, ...columnsOf(join.condition)]);
    const input = this.below(join[side], needed) ?? this.partialOver(join[side], needed);
    return input && makeRel({ ...join, [side]: input });
  }

  private measuredSide(join: Join): "left" | "right" | undefined {
    if (join.lateral || !["inner", "left", "right"].includes(join.type)) return undefined;
    return (["left", "right"] as const).find((side) => {
      const own = columnIds(join[side].columns);
      const padded = join.type !== "inner" && join.type !== side;
      return this.measures.every(
        ({ columns, ignoresPadding }) => columns.every((id) => own.has(id)) && (ignoresPadding || !padded),
      );
    });
  }

  private partialOver(input: Rel, needed: ColumnSet): Rel | undefined {
    const columns = input.columns.filter(({ id }) => needed.has(id));
    if (columns.length === 0 || mergeableColumns(columns).size > 0) return undefined;
    const keys = columns.map((column) => define<Expr>(columnRef(column), column.name));
    const partials = this.measures.map(({ partial }) => partial);
    const partial = groupBy(input, keys, partials);
    const [rows, groups] = [this.estimates.rows(input), this.estimates.rows(partial)];
    const pays = rows >= Math.max(WORTHWHILE.rows, groups * WORTHWHILE.reduction);
    if (!pays || this.joinedRows < rows * WORTHWHILE.share) return undefined;
    // What is above refers to the keys by the ids that they had below.
    const outputs = partial.columns.map((column, i) => ({ column: columns[i] ?? column, expr: columnRef(column) }));
    return makeRel({ kind: "project", input: partial, outputs });
  }
}
