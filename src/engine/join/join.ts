import { valueReader } from "../../columns/values.ts";
import { literal, TRUE } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Cross, Join } from "../../plan/rel.ts";
import { rewriteAllExprs } from "../../plan/traverse-rel.ts";
import { streamBatches } from "../drive.ts";
import type { Execution, Operator } from "../execution.ts";
import type { Segment, Segments } from "../segment.ts";
import { hashJoin, type ProbeSide } from "./hash-join.ts";
import { shapeOf } from "./join-shape.ts";
import { filtersOn } from "./key-filter.ts";
import { orderedJoin } from "./ordered-join.ts";

export const cross: Operator<Cross> = (rel, execution, filters) =>
  join({ ...rel, kind: "join", type: "inner", condition: TRUE }, execution, filters);

export const join: Operator<Join> = (rel, execution, filters) => {
  const { type, left, right } = rel;
  // A filter from above can go to a side only if dropping that side's rows changes no other row.
  const onLeft = type === "inner" || type.startsWith("left") ? filtersOn(filters, left.columns) : [];
  const onRight = type === "inner" || type.startsWith("right") ? filtersOn(filters, right.columns) : [];
  if (rel.lateral) return lateralJoin(rel, execution.open(left, onLeft), execution);
  const probeSide: ProbeSide = (own) => execution.open(left, [...onLeft, ...own]);
  const buildSide = execution.open(right, onRight);
  if (rel.buildSide && execution.memory.limited) return orderedJoin(rel, probeSide, buildSide, execution);
  return hashJoin(shapeOf(rel), probeSide, buildSide, execution);
};

/** Runs the right side anew for each left row, with that row's values in place of the references to it. */
async function* lateralJoin(rel: Join, leftSide: Segments, execution: Execution): AsyncGenerator<Segment> {
  const { columns } = rel.left;
  for await (const batch of streamBatches(leftSide, columns, execution)) {
    const readers = columns.map(({ type }, i) => valueReader(batch.columns[i], type));
    for (let row = 0; row < batch.length; row++) {
      const values = new Map(columns.map(({ id, type }, i) => [id, literal(type, readers[i](row))]));
      const left = makeRel({ kind: "values", columns, rows: [[...values.values()]] });
      const right = rewriteAllExprs(rel.right, (expr) => (expr.kind === "column" && values.get(expr.id)) || expr);
      yield* join({ ...rel, left, right, lateral: false }, execution, []);
    }
  }
}
