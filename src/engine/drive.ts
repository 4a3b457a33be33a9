// The two ways to pull a relation's rows: all of them into a sink, or as a stream at the consumer's pace.
import type { Lifetime } from "../columns/arena.ts";
import type { Morsel } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import type { Field } from "../types/type.ts";
import { Chunk } from "./chunk.ts";
import type { Execution } from "./execution.ts";
import { flow } from "./flow.ts";
import type { Segment, Segments } from "./segment.ts";
import { Collector, type Sink } from "./sinks.ts";
import { stageFor } from "./stages.ts";
import { canShare, drainOnThreads, worthSharing } from "./threads/drain-on-threads.ts";

/** How many morsels for each thread a stream may work ahead of its consumer. */
const MORSELS_AHEAD = 2;
/** It does not where a morsel yields more than this: moving that between threads costs what they save. */
const MOST_CELLS_AHEAD = 2 ** 19;
/** Under a memory limit, working ahead needs this much of it for each thread. */
const BYTES_TO_WORK_AHEAD = 256 * 2 ** 20;

export async function drain(
  segments: Segments,
  sink: Sink,
  fields: readonly Field[],
  execution: Execution,
): Promise<void> {
  if (execution.memory.limited) {
    // Only the query's own thread can spill, so every row passes through it.
    for await (const chunk of stream(segments, fields, execution, "transient")) sink.add(chunk);
    return;
  }
  await freshStack(execution);
  for await (const segment of segments) {
    for await (const morsels of groupsOf(segment, () => Number.POSITIVE_INFINITY, execution)) {
      if (worthSharing(morsels)) await drainOnThreads(morsels, segment.stages, sink, execution);
      else for await (const chunk of chunksOf(morsels, segment, execution, "transient")) sink.add(chunk);
    }
  }
}

async function* stream(
  segments: Segments,
  fields: readonly Field[],
  execution: Execution,
  lifetime: Lifetime = "lasting",
): AsyncGenerator<Chunk> {
  const { threads, memory } = execution;
  await freshStack(execution);
  for await (const segment of segments) {
    // A join can multiply its rows without bound.
    const bounded =
      memory.limit >= threads * BYTES_TO_WORK_AHEAD && segment.stages.every(({ kind }) => kind !== "probe");
    // The first morsel goes alone: it may be all that a LIMIT wants, and it shows how much a morsel yields.
    let cellsPerMorsel = Number.POSITIVE_INFINITY;
    const groupSize = (): number => (bounded && cellsPerMorsel <= MOST_CELLS_AHEAD ? MORSELS_AHEAD * threads : 1);
    for await (const morsels of groupsOf(segment, groupSize, execution)) {
      cellsPerMorsel = 0;
      const chunks = worthSharing(morsels)
        ? await collect(morsels, segment, fields, execution)
        : chunksOf(morsels, segment, execution, lifetime);
      for await (const chunk of chunks) {
        cellsPerMorsel += (chunk.length * fields.length) / morsels.length;
        yield chunk;
      }
    }
  }
}

async function collect(
  morsels: readonly Morsel[],
  { stages }: Segment,
  fields: readonly Field[],
  execution: Execution,
): Promise<Chunk[]> {
  const collector = new Collector(fields);
  await drainOnThreads(morsels, stages, collector, execution);
  return collector.save().map((batch) => Chunk.of(batch));
}

export async function* streamBatches(
  segments: Segments,
  fields: readonly Field[],
  execution: Execution,
): AsyncGenerator<Batch> {
  for await (const chunk of stream(segments, fields, execution)) yield chunk.toBatch();
}

/** Pulling an input opens all the operators below it, which for a deep plan is more than one stack holds. */
function freshStack({ pacer }: Execution): Promise<void> {
  return pacer.pause();
}

/** Morsels that threads could share out come in groups; any other comes alone, as soon as it is found. */
async function* groupsOf(segment: Segment, sizeOf: () => number, execution: Execution): AsyncGenerator<Morsel[]> {
  // Made before any row, so that a plan which cannot run says so even on empty input.
  for (const stage of segment.stages) stageFor(stage, execution.settings);
  const shareable = canShare(segment.stages, execution);
  let group: Morsel[] = [];
  for await (const morsel of segment.morsels) {
    group.push(morsel);
    if (shareable && morsel.portable && group.length < sizeOf()) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}

async function* chunksOf(
  morsels: readonly Morsel[],
  segment: Segment,
  { settings, pacer }: Execution,
  lifetime: Lifetime,
): AsyncGenerator<Chunk> {
  const stages = segment.stages.map((stage) => stageFor(stage, settings));
  for (const morsel of morsels) yield* flow(morsel.read(lifetime), stages, settings, pacer, lifetime);
}
