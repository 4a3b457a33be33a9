import type { MorselReader, PortableMorsel } from "../../columns/table-source.ts";
import type { Batch } from "../../columns/vector.ts";
import type { ErrorCode, ErrorDetails } from "../../errors.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Settings } from "../expr/scope.ts";
import { flow } from "../flow.ts";
import type { Pacer } from "../pacer.ts";
import { partialSink, type Sink, type SinkSpec } from "../sinks.ts";
import { type StageSpec, stageFor } from "../stages.ts";
import { type Claims, claim, claimStretch } from "./claims.ts";

/** A pipeline that several threads work on at once. */
export interface Job {
  /** The whole query, which says what libraries a thread must load. */
  readonly root: Rel;
  readonly morsels: readonly PortableMorsel[];
  readonly stages: readonly StageSpec[];
  readonly sink: SinkSpec;
  readonly settings: Settings;
  readonly claims: Claims;
  /** Its one element turns 1 when the results are no longer wanted. */
  readonly cancelled: Int32Array;
}

/** The saved state of a sink that took the morsels from `start` up to `end`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly saved: readonly Batch[];
}

export interface Failure extends Omit<ErrorDetails, "cause"> {
  readonly code: ErrorCode;
  readonly reason: string;
}

export type Report = { readonly stretch: Stretch } | { readonly failure: Failure };

/** Its batches may be transient. */
export type ReadMorsel = (index: number) => ReturnType<MorselReader>;

/** Fills `sink` from the claimed morsel `start` and as many after it as can be claimed. Gives the end. */
export async function runStretch(job: Job, start: number, sink: Sink, read: ReadMorsel, pacer: Pacer): Promise<number> {
  const stages = job.stages.map((stage) => stageFor(stage, job.settings));
  let morsel = start;
  do for await (const chunk of flow(read(morsel), stages, job.settings, pacer, "transient")) sink.add(chunk);
  while (claim(job.claims, ++morsel));
  return morsel;
}

/** Works on a job until no morsel is left. */
export async function* runStretches(job: Job, read: ReadMorsel, pacer: Pacer): AsyncGenerator<Stretch> {
  for (let start = claimStretch(job.claims); start !== undefined; start = claimStretch(job.claims)) {
    const sink = partialSink(job.sink, job.settings);
    const end = await runStretch(job, start, sink, read, pacer);
    yield { start, end, saved: sink.save() };
  }
}
