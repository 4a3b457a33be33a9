import { numberVector } from "../../columns/vector.ts";
import { newColumn } from "../../plan/column.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Join } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import type { Execution } from "../execution.ts";
import { type Segment, type Segments, segmentOf, through } from "../segment.ts";
import { sortedRows } from "../sort/sort.ts";
import { hashJoin, type ProbeSide } from "./hash-join.ts";
import { shapeOf } from "./join-shape.ts";

/**
 * A join that stands for a subquery in a filter or project, and so must keep the order of the side that it outputs.
 * Spilling loses that order, so that side's rows are numbered and, if it did spill, sorted back.
 */
export async function* orderedJoin(
  rel: Join,
  probeSide: ProbeSide,
  buildSide: Segments,
  execution: Execution,
): AsyncGenerator<Segment> {
  const side = rel.type.startsWith("right") ? "right" : "left";
  const position = newColumn("position", simpleType("i64"));
  const wider = makeRel({ ...rel, [side]: { ...rel[side], columns: [...rel[side].columns, position] } });
  let spilled = false;
  const segments = hashJoin(
    shapeOf(wider),
    side === "left" ? (filters) => numbered(probeSide(filters)) : probeSide,
    side === "right" ? numbered(buildSide) : buildSide,
    execution,
    () => {
      spilled = true;
    },
  );
  const first = await segments.next();
  async function* all(): AsyncGenerator<Segment> {
    if (!first.done) yield first.value;
    yield* segments;
  }
  const order = { ...wider, sorts: [{ expr: columnRef(position), order: "asc_nulls_last" as const }] };
  const ordered = spilled ? [segmentOf(sortedRows(order, all(), Number.POSITIVE_INFINITY, false, execution))] : all();
  yield* through(ordered, { kind: "project", columns: wider.columns, exprs: rel.columns.map(columnRef) });
}

function numbered(segments: Segments): Segments {
  let next = 0;
  return through(segments, {
    kind: "local",
    stage: (chunk) => [chunk.append([numberVector(new Float64Array(chunk.length).map(() => next++))])],
  });
}
