import { gatherBatch } from "../../columns/gather.ts";
import { rowsWhere } from "../../columns/select.ts";
import { constantVector, valueReader } from "../../columns/values.ts";
import type { Batch } from "../../columns/vector.ts";
import { literal, TRUE } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Cross, Join } from "../../plan/rel.ts";
import { rewriteAllExprs } from "../../plan/traverse-rel.ts";
import { streamBatches } from "../drive.ts";
import type { Execution, Operator } from "../execution.ts";
import { type Segment, type Segments, segmentOf, through } from "../segment.ts";
import { collectBuildSide, keyReader, SideOnDisk } from "./build.ts";
import { dropsUnmatchedProbeRows, type JoinShape, shapeOf, tracksBuildRows } from "./join-shape.ts";
import { buildJoinTable, type JoinTable } from "./join-table.ts";
import { filtersOn, type KeyFilter, keyFilterFor } from "./key-filter.ts";
import { markVector } from "./mark.ts";

/** Opens the probe side, given what the build side has shown about the keys. */
type ProbeSide = (filters: readonly KeyFilter[]) => Segments;

export const cross: Operator<Cross> = (rel, execution, filters) =>
  join({ ...rel, kind: "join", type: "inner", condition: TRUE }, execution, filters);

export const join: Operator<Join> = (rel, execution, filters) => {
  const { type, left, right } = rel;
  // A filter from above can go to a side only if dropping that side's rows changes no other row.
  const onLeft = type === "inner" || type.startsWith("left") ? filtersOn(filters, left.columns) : [];
  const onRight = type === "inner" || type.startsWith("right") ? filtersOn(filters, right.columns) : [];
  if (rel.lateral) return lateralJoin(rel, execution.open(left, onLeft), execution);
  const probeSide: ProbeSide = (own) => execution.open(left, [...onLeft, ...own]);
  return hashJoin(shapeOf(rel), probeSide, execution.open(right, onRight), 0, execution);
};

async function* hashJoin(
  shape: JoinShape,
  probeSide: ProbeSide,
  buildSide: Segments,
  depth: number,
  execution: Execution,
): AsyncGenerator<Segment> {
  const reservation = execution.memory.reserve("a join", shape.path);
  try {
    const build = await collectBuildSide(shape, buildSide, depth, reservation, execution);
    if (!(build instanceof SideOnDisk)) return yield* joinInMemory(shape, probeSide, build, execution);
    reservation.release();
    const probe = new SideOnDisk(shape, "left", depth, reservation, execution);
    for await (const batch of streamBatches(probeSide([]), shape.left, execution)) probe.add(batch);
    const probeParts = probe.partitions.drain();
    for (const [i, buildPart] of build.partitions.drain().entries()) {
      yield* hashJoin(shape, () => [segmentOf(probeParts[i])], [segmentOf(buildPart)], depth + 1, execution);
    }
  } finally {
    reservation.release();
  }
}

async function* joinInMemory(
  shape: JoinShape,
  probeSide: ProbeSide,
  rows: Batch,
  execution: Execution,
): AsyncGenerator<Segment> {
  const selective = dropsUnmatchedProbeRows(shape.type);
  if (rows.length === 0 && selective) return;
  const keys = keyReader(shape, "right", execution)(rows);
  const table = await buildJoinTable(shape, rows, keys, execution);
  const filters = shape.keys.flatMap(
    (key, i) => (selective && !key.nullsMatch && keyFilterFor(key.left, keys[i])) || [],
  );
  yield* through(probeSide(filters), { kind: "probe", shape, table });
  if (tracksBuildRows(shape.type)) yield segmentOf([remainingBuildRows(shape, table)]);
}

/** The output that is known only once every probe row has been seen. */
function remainingBuildRows({ type, left }: JoinShape, table: JoinTable): Batch {
  const { rows, matched } = table;
  if (type === "right_mark") return { length: rows.length, columns: [...rows.columns, markVector(table)] };
  const kept = gatherBatch(rows, rowsWhere(matched, Number(type === "right_semi")));
  if (type === "right_semi" || type === "right_anti") return kept;
  const nulls = left.map((column) => constantVector(column.type, null, kept.length));
  return { length: kept.length, columns: [...nulls, ...kept.columns] };
}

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
