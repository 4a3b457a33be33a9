import { compactBatch } from "../../columns/concat.ts";
import type { Batch } from "../../columns/vector.ts";
import type { Reference, Rel } from "../../plan/rel.ts";
import { BatchBuffer } from "../batch-buffer.ts";
import { drain, streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import type { SpillFile } from "../host.ts";
import { type KeyFilter, keyFilterSpecs } from "../join/key-filter.ts";
import { type Segment, segmentOf, through } from "../segment.ts";
import { Collector } from "../sinks.ts";

/** Rows that can be read many times. */
export type Spool = () => Iterable<Batch>;

const spools = new WeakMap<Execution, Map<Rel, Promise<Spool>>>();

export async function* reference(
  { target, columns }: Reference,
  execution: Execution,
  filters: readonly KeyFilter[],
): AsyncGenerator<Segment> {
  const spool = await sharedRows(target, execution);
  yield* through([segmentOf(spool())], ...keyFilterSpecs(filters, columns));
}

/** A shared relation is computed once, when the first of its uses needs it. */
export function sharedRows(target: Rel, execution: Execution): Promise<Spool> {
  const known = spools.get(execution) ?? new Map<Rel, Promise<Spool>>();
  const spool = known.get(target) ?? spoolOf(target, execution);
  spools.set(execution, known.set(target, spool));
  return spool;
}

async function spoolOf(rel: Rel, execution: Execution): Promise<Spool> {
  if (!execution.memory.limited) {
    const collector = new Collector(rel.columns);
    await drain(execution.open(rel), collector, rel.columns, execution);
    const batches = collector.save();
    return () => batches;
  }
  const reservation = execution.memory.reserve("a shared relation", rel.path);
  const buffer = new BatchBuffer(rel.columns, true);
  let file: SpillFile | undefined;
  for await (const batch of streamBatches(execution.open(rel), rel.columns, execution)) {
    if (file) file.append(compactBatch(batch));
    else buffer.add(batch);
    if (reservation.fits(buffer.byteLength)) continue;
    file = reservation.createSpillFile();
    for (const part of buffer.takeParts()) file.append(part);
    reservation.release();
  }
  const batches = buffer.takeParts();
  return () => file?.read() ?? batches;
}
