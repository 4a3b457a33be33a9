// The entry point of a worker thread.
import { parentPort } from "node:worker_threads";
import { serveJob } from "../engine/threads/serve-job.ts";
import { internalError } from "../errors.ts";
import type { JobMessage, ReportMessage } from "./worker-pool.ts";

parentPort?.on("message", ({ id, job }: JobMessage) =>
  serveJob(
    job,
    ({ kind }) => {
      throw internalError(`a worker cannot read a morsel of kind ${kind}`);
    },
    (report) => parentPort?.postMessage({ id, report } satisfies ReportMessage),
  ),
);
