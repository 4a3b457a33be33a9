import { gatherBatch } from "../../columns/gather.ts";
import { rowsWhere } from "../../columns/select.ts";
import { constantVector } from "../../columns/values.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import { SubstraitError } from "../../errors.ts";
import { streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import { type Segment, type Segments, segmentOf, through } from "../segment.ts";
import { collectBuildSide, keyReader, SideOnDisk } from "./build.ts";
import { dropsUnmatchedProbeRows, type JoinShape, tracksBuildRows } from "./join-shape.ts";
import { buildJoinTable, type JoinTable } from "./join-table.ts";
import { type KeyFilter, keyFilterFor } from "./key-filter.ts";
import { markVector } from "./mark.ts";

/** Opens the probe side, given what the build side has shown about the keys. */
export type ProbeSide = (filters: readonly KeyFilter[]) => Segments;

/** Builds on the right side and streams the left. If the right does not fit, both go to disk, and `onSpill` is called. */
export async function* hashJoin(
  shape: JoinShape,
  probeSide: ProbeSide,
  buildSide: Segments,
  execution: Execution,
  onSpill?: () => void,
  depth = 0,
): AsyncGenerator<Segment> {
  const reservation = execution.memory.reserve("a join", shape.path);
  try {
    const build = await collectBuildSide(shape, buildSide, depth, reservation, execution);
    if (!(build instanceof SideOnDisk)) return yield* joinInMemory(shape, probeSide, build, execution);
    reservation.release();
    onSpill?.();
    const probe = new SideOnDisk(shape, "left", depth, reservation, execution);
    for await (const batch of streamBatches(probeSide([]), shape.left, execution)) probe.add(batch);
    const probeParts = probe.partitions.drain();
    for (const [i, buildPart] of build.partitions.drain().entries()) {
      yield* hashJoin(shape, () => [segmentOf(probeParts[i])], [segmentOf(buildPart)], execution, undefined, depth + 1);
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
  const keys = buildKeys(shape, rows, execution);
  if (!keys) return yield* joinInMemory({ ...shape, keys: [], residual: shape.condition }, probeSide, rows, execution);
  const table = await buildJoinTable(shape, rows, keys, execution);
  const filters = shape.keys.flatMap(
    (key, i) => (selective && !key.nullsMatch && keyFilterFor(key.left, keys[i])) || [],
  );
  yield* through(probeSide(filters), { kind: "probe", shape, table });
  if (tracksBuildRows(shape.type)) yield segmentOf([remainingBuildRows(shape, table)]);
}

/** Undefined if a key fails. The condition is then tested pair by pair, and fails only if a pair reaches that row. */
function buildKeys(shape: JoinShape, rows: Batch, execution: Execution): Vector[] | undefined {
  try {
    return keyReader(shape, "right", execution)(rows);
  } catch (error) {
    if (error instanceof SubstraitError && error.code === "data") return undefined;
    throw error;
  }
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
