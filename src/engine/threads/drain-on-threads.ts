import type { Morsel, PortableMorsel } from "../../columns/table-source.ts";
import { SubstraitError } from "../../errors.ts";
import type { Execution } from "../execution.ts";
import { Pacer } from "../pacer.ts";
import type { Sink } from "../sinks.ts";
import type { StageSpec } from "../stages.ts";
import { claim, newClaims } from "./claims.ts";
import { type Job, type ReadMorsel, type Report, runStretch, runStretches, type Stretch } from "./job.ts";
import { share } from "./share.ts";

/** Fewer rows than this are done before a worker could help. */
const LEAST_SHARED_ROWS = 100_000;

export function canShare(stages: readonly StageSpec[], { threads, settings }: Execution): boolean {
  return threads > 1 && !settings.functions && stages.every((stage) => stage.kind !== "local");
}

export function worthSharing(morsels: readonly Morsel[]): boolean {
  const rows = morsels.reduce((total, morsel) => total + (morsel.rowCount ?? LEAST_SHARED_ROWS / 2), 0);
  return morsels.length > 1 && rows >= LEAST_SHARED_ROWS && morsels.every((morsel) => morsel.portable);
}

/** Fills `sink` just as one thread would, with the help of workers. This thread works too. */
export async function drainOnThreads(
  morsels: readonly Morsel[],
  stages: readonly StageSpec[],
  sink: Sink,
  { root, host, threads, settings, pacer: queryPacer }: Execution,
): Promise<void> {
  const job: Job = {
    root,
    morsels: await portableMorsels(morsels, queryPacer),
    stages,
    sink: sink.spec,
    settings,
    claims: newClaims(morsels.length),
    cancelled: new Int32Array(new SharedArrayBuffer(4)),
  };
  const reports = new Reports(queryPacer.signal);
  const read: ReadMorsel = (index) => morsels[index].read("transient");
  claim(job.claims, 0);
  const workers = Math.min(threads, morsels.length) - 1;
  const release = await host?.dispatch({ ...job, stages: stages.map(sharedStage) }, workers, (report) =>
    reports.add(report),
  );
  try {
    const end = await runStretch(job, 0, sink, read, reports.pacer);
    for await (const stretch of runStretches(job, read, reports.pacer)) reports.add({ stretch });
    for (let next = end; next < morsels.length; ) {
      const stretch = await reports.stretchFrom(next);
      for (const batch of stretch.saved) {
        sink.merge(batch);
        await reports.pacer.pause();
      }
      next = stretch.end;
    }
  } finally {
    Atomics.store(job.cancelled, 0, 1);
    reports.close();
    release?.();
  }
}

async function portableMorsels(morsels: readonly Morsel[], pacer: Pacer): Promise<PortableMorsel[]> {
  const portable: PortableMorsel[] = [];
  for (const morsel of morsels) {
    if (morsel.portable) portable.push(morsel.portable());
    if (pacer.due) await pacer.pause();
  }
  return portable;
}

function sharedStage(stage: StageSpec): StageSpec {
  if (stage.kind === "probe") return { ...stage, table: share(stage.table) };
  return stage.kind === "key_filter" ? share(stage) : stage;
}

/** The stretches that are done. A worker's failure stops this thread as an abort would. */
class Reports {
  private readonly controller = new AbortController();
  readonly pacer = new Pacer(this.controller.signal);
  private readonly stretches = new Map<number, Stretch>();
  private wake: (() => void) | undefined;
  private readonly forwardAbort = (): void => this.fail(this.querySignal.reason);

  constructor(private readonly querySignal: AbortSignal) {
    querySignal.addEventListener("abort", this.forwardAbort);
    if (querySignal.aborted) this.forwardAbort();
  }

  add(report: Report): void {
    if ("failure" in report) this.fail(new SubstraitError(report.failure.code, report.failure.reason, report.failure));
    else this.stretches.set(report.stretch.start, report.stretch);
    this.wake?.();
  }

  async stretchFrom(start: number): Promise<Stretch> {
    for (;;) {
      await this.pacer.pause();
      const stretch = this.stretches.get(start);
      if (stretch) return stretch;
      if (!this.controller.signal.aborted)
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
    }
  }

  close(): void {
    this.querySignal.removeEventListener("abort", this.forwardAbort);
  }

  private fail(reason: unknown): void {
    this.controller.abort(reason);
    this.wake?.();
  }
}
