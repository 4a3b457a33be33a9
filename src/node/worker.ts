// The entry point of a worker thread.
import { parentPort } from "node:worker_threads";
import { serveJob } from "../engine/threads/serve-job.ts";
import { readFileMorsel } from "./morsel-reader.ts";
import type { JobMessage, ReportMessage } from "./worker-pool.ts";

parentPort?.on("message", ({ id, job }: JobMessage) =>
  serveJob(job, readFileMorsel, (report) => parentPort?.postMessage({ id, report } satisfies ReportMessage)),
);
