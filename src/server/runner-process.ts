import { type ChildProcess, fork } from "node:child_process";
import { createRequire } from "node:module";
import { internalError, limitError, SubstraitError } from "../errors.ts";
import { unlessAborted } from "./calls.ts";
import {
  memoryCeiling,
  type Order,
  OUT_OF_MEMORY,
  type Output,
  type Reply,
  type RunnerSettings,
  type Task,
} from "./runner/protocol.ts";

/** How long a task may take to notice an abort. Reading and optimising a plan never do. */
const ABORT_MILLISECONDS = 1000;

/** A runner that has grown past this is replaced, which is the sure way to get its memory back. */
const REUSABLE_BYTES = 256 * 2 ** 20;

const KEPT_ERROR_CHARACTERS = 8192;

/** The server's end of a runner. */
export class RunnerProcess {
  readonly exited: Promise<void>;
  /** As of the end of its last task. */
  residentBytes = 0;
  readonly #child: ChildProcess;
  #inbox: Reply[] = [];
  #onReply = (): void => {};
  #onEnd = (): void => {};
  /** Pending for as long as the runner has a task. */
  #task: Promise<void> | undefined;
  #isLoaded = false;
  #isUsable = true;

  constructor(settings: RunnerSettings) {
    const ceiling = memoryCeiling(settings);
    const { SUBSTRAIT_TOKEN: _, ...env } = process.env;
    this.#child = fork(createRequire(import.meta.url).resolve("#server-runner"), [JSON.stringify(settings)], {
      env,
      // Knowing the ceiling, V8 collects its garbage before it gets there.
      execArgv: [`--max-old-space-size=${Math.floor(ceiling / 2 ** 20)}`],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let lastWords = "";
    this.#child.stderr?.on("data", (text) => {
      lastWords = (lastWords + text).slice(-KEPT_ERROR_CHARACTERS);
    });
    this.#child.on("message", (reply: Reply) => this.#receive(reply));
    this.#child.on("error", (error) => {
      lastWords += error.message;
      this.kill();
    });
    this.exited = new Promise((resolve) => {
      this.#child.once("close", (code, signal) => {
        this.#isUsable = false;
        const { reason, hint, code: errorCode } = causeOfDeath(signal ?? code, lastWords, ceiling);
        this.#receive({ kind: "end", failure: { code: errorCode, reason, hint }, residentBytes: 0 });
        resolve();
      });
    });
  }

  get isUsable(): boolean {
    return this.#isUsable;
  }

  /** However this ends, `settle` must be awaited before the next task. */
  async *perform(task: Task, signal: AbortSignal): AsyncGenerator<Output> {
    // A task that is abandoned before the runner has loaded would get it killed for being slow to stop.
    if (!this.#isLoaded) await this.#nextReply(signal);
    this.#inbox = [];
    this.#task = new Promise((resolve) => {
      this.#onEnd = resolve;
    });
    this.#send(task);
    for (let reply = await this.#nextReply(signal); reply.kind === "output"; reply = await this.#nextReply(signal)) {
      this.#send({ kind: "more" });
      yield reply.output;
    }
  }

  /** Ends a task that was abandoned, by force if need be. */
  async settle(): Promise<void> {
    if (this.#task) {
      this.#send({ kind: "abort" });
      const timer = setTimeout(() => this.kill(), ABORT_MILLISECONDS);
      await this.#task;
      clearTimeout(timer);
    }
    this.#inbox = [];
  }

  kill(): void {
    this.#isUsable = false;
    this.#child.kill("SIGKILL");
  }

  async #nextReply(signal: AbortSignal): Promise<Reply> {
    await unlessAborted<void>(signal, (done) => {
      this.#onReply = done;
      if (this.#inbox.length > 0) done();
    });
    const [reply] = this.#inbox.splice(0, 1);
    if (reply.kind === "output" || !reply.failure) return reply;
    throw new SubstraitError(reply.failure.code, reply.failure.reason, reply.failure);
  }

  #receive(reply: Reply): void {
    if (reply.kind === "end") {
      this.#isLoaded = true;
      this.#task = undefined;
      this.#onEnd();
      this.residentBytes = reply.residentBytes;
      if (reply.residentBytes > REUSABLE_BYTES) this.kill();
    }
    this.#inbox.push(reply);
    this.#onReply();
  }

  /** If it cannot be sent, the process is ending, and that is reported. */
  #send(order: Order): void {
    if (this.#child.connected) this.#child.send(order, () => {});
  }
}

function causeOfDeath(how: string | number | null, lastWords: string, ceiling: number): SubstraitError {
  if (!lastWords.includes(OUT_OF_MEMORY)) return internalError(`the query's process ended with ${how}: ${lastWords}`);
  return limitError(`the query needs more than ${Math.floor(ceiling / 2 ** 20)} MiB of memory`, {
    hint: "Make the plan or its values smaller.",
  });
}
