import type { Batch } from "../columns/vector.ts";
import type { Field } from "../types/type.ts";
import { AggregateSink, type AggregateSpec } from "./aggregate/aggregate-sink.ts";
import { BatchBuffer } from "./batch-buffer.ts";
import type { Chunk } from "./chunk.ts";
import type { Settings } from "./expr/scope.ts";
import { Memory } from "./memory.ts";
import { Sorter, type SortSpec } from "./sort/sorter.ts";

/** Where a pipeline ends. Threads fill sinks of their own from stretches of the input, which are merged in order. */
export interface Sink {
  readonly spec: SinkSpec;
  /** The chunk is transient: a sink copies what it keeps. */
  add(chunk: Chunk): void;
  /** Gives up its state. */
  save(): Batch[];
  /** Takes in one batch of a saved state, whose rows came after all those so far. */
  merge(saved: Batch): void;
}

interface CollectSpec {
  readonly kind: "collect";
  readonly fields: readonly Pick<Field, "type">[];
}

export type SinkSpec = CollectSpec | AggregateSpec | SortSpec;

/** Keeps the rows as they are. */
export class Collector implements Sink {
  readonly spec: CollectSpec;
  private readonly buffer: BatchBuffer;
  /** Batches that need no second copy. They come before those in the buffer. */
  private readonly merged: Batch[] = [];

  constructor(fields: CollectSpec["fields"]) {
    this.spec = { kind: "collect", fields };
    this.buffer = new BatchBuffer(fields, false);
  }

  add(chunk: Chunk): void {
    this.buffer.add(chunk.toBatch());
  }

  save(): Batch[] {
    return [...this.merged.splice(0), ...this.buffer.takeParts()];
  }

  merge(saved: Batch): void {
    for (const part of this.buffer.takeParts()) this.merged.push(part);
    this.merged.push(saved);
  }
}

/** A sink for one stretch of the input. Those are used only where there is no memory limit. */
export function partialSink(spec: SinkSpec, settings: Settings): Sink {
  switch (spec.kind) {
    case "collect":
      return new Collector(spec.fields);
    case "aggregate":
      return new AggregateSink(spec, settings, new Memory());
    case "sort":
      return new Sorter(spec, settings, new Memory());
  }
}
