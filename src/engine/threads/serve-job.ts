import type { MorselReader } from "../../columns/table-source.ts";
import { SubstraitError } from "../../errors.ts";
import { preloadFunctions } from "../../functions/preload.ts";
import { isBatchMorsel } from "../memory-table.ts";
import { Pacer } from "../pacer.ts";
import { type Failure, type Job, type Report, runStretches } from "./job.ts";

const CANCEL_POLL_MILLISECONDS = 10;

/** A worker thread's side of a job. `readFile` reads the morsels that are not in memory. */
export async function serveJob(job: Job, readFile: MorselReader, report: (report: Report) => void): Promise<void> {
  const controller = new AbortController();
  const poll = setInterval(() => Atomics.load(job.cancelled, 0) === 1 && controller.abort(), CANCEL_POLL_MILLISECONDS);
  const read = (index: number): ReturnType<MorselReader> => {
    const morsel = job.morsels[index];
    return isBatchMorsel(morsel) ? [morsel.batch] : readFile(morsel, "transient");
  };
  try {
    await preloadFunctions(job.root);
    for await (const stretch of runStretches(job, read, new Pacer(controller.signal))) report({ stretch });
  } catch (error) {
    report({ failure: failureOf(error) });
  } finally {
    clearInterval(poll);
  }
}

function failureOf(error: unknown): Failure {
  if (!(error instanceof SubstraitError)) return { code: "internal", reason: `a worker thread failed: ${error}` };
  const { code, reason, path, location, hint } = error;
  return { code, reason, path, location, hint };
}
