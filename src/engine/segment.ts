import type { Morsel } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import type { Chunk } from "./chunk.ts";
import type { StageSpec } from "./stages.ts";

/**
 * A relation's rows are a sequence of segments, each of them morsels that go through stages. Morsels are independent
 * of one another, so threads can share them out. A segment is drained before the next is asked for.
 */
export interface Segment {
  readonly morsels: AsyncIterable<Morsel> | Iterable<Morsel>;
  readonly stages: readonly StageSpec[];
}

export type Segments = AsyncIterable<Segment> | Iterable<Segment>;

/** A step that needs nothing but the chunk at hand. */
export type Stage = (chunk: Chunk) => Iterable<Chunk>;

/** Rows that an operator makes on the query's own thread, when they are pulled. */
export function segmentOf(batches: AsyncIterable<Batch> | Iterable<Batch>): Segment {
  return { morsels: [{ read: () => batches }], stages: [] };
}

export async function* through(segments: Segments, ...stages: StageSpec[]): AsyncGenerator<Segment> {
  for await (const segment of segments) yield { morsels: segment.morsels, stages: [...segment.stages, ...stages] };
}
