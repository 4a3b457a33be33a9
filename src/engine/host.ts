import type { Batch } from "../columns/vector.ts";
import type { Job, Report } from "./threads/job.ts";

/** What the engine needs from the platform beyond plain JavaScript. Without one it runs on one thread, in memory. */
export interface Host {
  readonly cores: number;
  /** Sends a job to that many worker threads. The result says that their reports are no longer wanted. */
  dispatch(job: Job, workers: number, onReport: (report: Report) => void): Promise<() => void>;
  createSpillFile(): SpillFile;
}

/** Batches on disk, for as long as a query needs them. */
export interface SpillFile {
  append(batch: Batch): void;
  /** From the start, any number of times. */
  read(): Iterable<Batch>;
  close(): void;
}
