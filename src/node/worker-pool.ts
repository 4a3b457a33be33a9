import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Job, Report } from "../engine/threads/job.ts";

export interface JobMessage {
  readonly id: number;
  readonly job: Job;
}

export interface ReportMessage {
  readonly id: number;
  readonly report: Report;
}

/** An idle worker collects no garbage, so it is ended to give its memory back. */
const IDLE_MILLISECONDS = 5000;

/** A thread that any number of queries can use. It keeps the process open only while one does. */
class PooledWorker {
  private readonly thread = new Worker(createRequire(import.meta.url).resolve("#worker"), { execArgv: [] });
  private readonly listeners = new Map<number, (report: Report) => void>();
  private idleTimer: NodeJS.Timeout | undefined;

  constructor() {
    this.thread.on("message", ({ id, report }: ReportMessage) => this.listeners.get(id)?.(report));
    this.thread.on("messageerror", (error) => this.fail(error.message));
    this.thread.on("error", (error) => this.fail(error.message));
    this.thread.on("exit", (code) => this.fail(`it exited with code ${code}`));
    this.thread.unref();
  }

  get load(): number {
    return this.listeners.size;
  }

  start(message: JobMessage, onReport: (report: Report) => void): void {
    this.thread.postMessage(message);
    clearTimeout(this.idleTimer);
    this.listeners.set(message.id, onReport);
    this.thread.ref();
  }

  release(id: number): void {
    this.listeners.delete(id);
    if (this.load > 0) return;
    this.thread.unref();
    this.idleTimer = setTimeout(() => this.retire(), IDLE_MILLISECONDS).unref();
  }

  private fail(why: string): void {
    this.retire();
    const failure = {
      code: "internal",
      reason: `a worker thread died: ${why}`,
      hint: "Try again with one thread.",
    } as const;
    for (const listener of this.listeners.values()) listener({ failure });
  }

  private retire(): void {
    if (pool.delete(this)) void this.thread.terminate();
  }
}

const pool = new Set<PooledWorker>();
let lastId = 0;

export function dispatch(job: Job, count: number, onReport: (report: Report) => void): () => void {
  while (pool.size < count) pool.add(new PooledWorker());
  const chosen = [...pool].sort((a, b) => a.load - b.load).slice(0, count);
  const id = ++lastId;
  for (const worker of chosen) worker.start({ id, job }, onReport);
  return () => {
    for (const worker of chosen) worker.release(id);
  };
}
