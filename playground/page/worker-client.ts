import type { Finding, Reply, Request, Service } from "../protocol.ts";

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

class Failure extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

/** What a call failed with. Anything else is a fault of the page, and is thrown on. */
export function findingOf(error: unknown): Finding {
  if (error instanceof Failure) return error.finding;
  throw error;
}

/** Calls a worker, which starts when it is first needed. */
export class WorkerClient {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;

  call<Method extends keyof Service>(
    method: Method,
    ...args: Parameters<Service[Method]>
  ): ReturnType<Service[Method]> {
    const request: Request = { id: this.nextId++, method, args };
    this.worker ??= this.start();
    this.worker.postMessage(request);
    return new Promise<unknown>((resolve, reject) => {
      this.waiting.set(request.id, (reply) =>
        "failure" in reply ? reject(new Failure(reply.failure)) : resolve(reply.value),
      );
    }) as ReturnType<Service[Method]>;
  }

  /** Ends the worker, which is sure to stop it and frees its memory. Waiting calls fail. */
  stop(failure: Finding = { severity: "error", code: "aborted", message: "it was stopped" }): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const id of [...this.waiting.keys()]) this.settle({ id, failure });
  }

  private start(): Worker {
    const worker = new Worker(WORKER_URL);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.settle(data);
    worker.onerror = ({ message }) =>
      this.stop({ severity: "error", code: "internal", message: message || "the engine could not be started" });
    return worker;
  }

  private settle(reply: Reply): void {
    this.waiting.get(reply.id)?.(reply);
    this.waiting.delete(reply.id);
  }
}
