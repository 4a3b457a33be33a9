import { concat } from "../../columns/concat.ts";
import { vectorFromValues } from "../../columns/values.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { BatchBuffer } from "../batch-buffer.ts";
import { Chunk } from "../chunk.ts";
import { drain, streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import { compileExpr } from "../expr/compile.ts";
import type { Reservation } from "../memory.ts";
import { MOST_SPLITS, Partitions } from "../partitions.ts";
import type { Segments } from "../segment.ts";
import { Collector } from "../sinks.ts";
import { type JoinShape, matchable } from "./join-shape.ts";

/** What the table over the rows adds to each. */
const TABLE_BYTES_PER_ROW = 32;

/** A join's build side as one batch or, if that is too big for the memory limit, on disk. */
export async function collectBuildSide(
  shape: JoinShape,
  segments: Segments,
  depth: number,
  reservation: Reservation,
  execution: Execution,
): Promise<Batch | SideOnDisk> {
  if (!execution.memory.limited) {
    const collector = new Collector(shape.right);
    await drain(segments, collector, shape.right, execution);
    return joinParts(collector.save(), shape.right, execution);
  }
  const buffer = new BatchBuffer(shape.right, true);
  let onDisk: SideOnDisk | undefined;
  for await (const batch of streamBatches(segments, shape.right, execution)) {
    (onDisk ?? buffer).add(batch);
    const bytes = buffer.byteLength + TABLE_BYTES_PER_ROW * buffer.length;
    if (shape.keys.length === 0 || depth === MOST_SPLITS) reservation.require(bytes);
    else if (!reservation.fits(bytes)) {
      onDisk = new SideOnDisk(shape, "right", depth, reservation, execution);
      for (const part of buffer.takeParts()) onDisk.add(part);
    }
  }
  return onDisk ?? joinParts(buffer.takeParts(), shape.right, execution);
}

async function joinParts(parts: readonly Batch[], fields: readonly Column[], { pacer }: Execution): Promise<Batch> {
  if (parts.length === 1) return parts[0];
  const columns: Vector[] = [];
  for (const [i, { type }] of fields.entries()) {
    columns.push(parts.length > 0 ? concat(parts.map((part) => part.columns[i])) : vectorFromValues(type, []));
    await pacer.pause();
  }
  return { length: parts.reduce((total, part) => total + part.length, 0), columns };
}

export function keyReader(
  shape: JoinShape,
  side: "left" | "right",
  { settings }: Execution,
): (batch: Batch) => Vector[] {
  const exprs: Expr[] = shape.keys.map((key) => key[side]);
  const evaluators = exprs.map((expr) => compileExpr(expr, { columns: shape[side], settings }));
  return (batch) => evaluators.map((evaluate) => evaluate(Chunk.of(batch)));
}

/** One side of a join, divided so that rows can match only those of the same partition of the other side. */
export class SideOnDisk {
  readonly partitions: Partitions;
  private readonly keysOf: (batch: Batch) => Vector[];

  constructor(
    private readonly shape: JoinShape,
    side: "left" | "right",
    depth: number,
    private readonly reservation: Reservation,
    execution: Execution,
  ) {
    this.partitions = new Partitions(
      shape.keys.map((key) => key[side].type),
      depth,
      reservation,
    );
    this.keysOf = keyReader(shape, side, execution);
  }

  add(batch: Batch): void {
    const keys = this.keysOf(batch);
    // A null key bears on the marks of every partition.
    if (this.shape.type.endsWith("mark") && matchable(this.shape, keys)?.includes(0)) throw this.reservation.exceeded();
    this.partitions.add(batch, keys);
  }
}
