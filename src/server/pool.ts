import { limitError } from "../errors.ts";
import { unlessAborted } from "./calls.ts";
import type { ServerLimits } from "./options.ts";
import type { Outputs, RunnerSettings, Task } from "./runner/protocol.ts";
import { RunnerProcess } from "./runner-process.ts";

/** All runners but one are ended once they have been idle for this long. */
const IDLE_MILLISECONDS = 10_000;

/** That one is replaced if it has grown past this. */
const MOST_IDLE_BYTES = 128 * 2 ** 20;

/**
 * Does all work on plans and data in other processes, a task each, in order of arrival. So no plan can hold up the
 * server's calls, and one that will not stop or eats memory can be ended without harm to the others.
 */
export class Pool {
  readonly #all = new Set<RunnerProcess>();
  /** The one that worked last is last, and is taken first: it is warm, and the others get to retire. */
  readonly #idle = new Map<RunnerProcess, NodeJS.Timeout>();
  readonly #queue = new Set<() => void>();
  #running = 0;

  constructor(
    private readonly settings: RunnerSettings,
    private readonly limits: Pick<ServerLimits, "maxRunning" | "maxQueued">,
  ) {}

  /** Spares the first query the wait for a process. */
  warmUp(): void {
    this.#rest(this.#start());
  }

  async *perform<T extends Task>(task: T, signal: AbortSignal): AsyncGenerator<Outputs[T["kind"]]> {
    await this.#takeTurn(signal);
    let runner: RunnerProcess | undefined;
    try {
      signal.throwIfAborted();
      runner = this.#wake() ?? this.#start();
      yield* runner.perform(task, signal) as AsyncGenerator<Outputs[T["kind"]]>;
    } finally {
      // The client need not wait for an abandoned task to stop, but the next in line must.
      void this.#release(runner);
    }
  }

  async collect<T extends Task>(task: T, signal: AbortSignal): Promise<Outputs[T["kind"]][]> {
    const outputs: Outputs[T["kind"]][] = [];
    for await (const output of this.perform(task, signal)) outputs.push(output);
    return outputs;
  }

  /** To be called once every task has ended or been aborted. */
  async close(): Promise<void> {
    await Promise.all([...this.#all].map((runner) => runner.settle()));
    for (const runner of this.#idle.keys()) this.#removeIdle(runner);
    for (const runner of this.#all) runner.kill();
    await Promise.all([...this.#all].map((runner) => runner.exited));
  }

  async #takeTurn(signal: AbortSignal): Promise<void> {
    const { maxRunning, maxQueued } = this.limits;
    if (this.#running < maxRunning) {
      this.#running++;
      return;
    }
    if (this.#queue.size >= maxQueued) {
      throw limitError(`the server is at its limit of ${maxRunning} running and ${maxQueued} queued queries`, {
        hint: "Try again shortly.",
      });
    }
    await unlessAborted<void>(signal, (admit) => {
      this.#queue.add(admit);
      signal.addEventListener("abort", () => this.#queue.delete(admit));
    });
  }

  async #release(runner: RunnerProcess | undefined): Promise<void> {
    await runner?.settle();
    if (runner?.isUsable) this.#rest(runner);
    const [next] = this.#queue;
    if (this.#queue.delete(next)) next();
    else this.#running--;
  }

  #start(): RunnerProcess {
    const runner = new RunnerProcess(this.settings);
    this.#all.add(runner);
    void runner.exited.then(() => {
      this.#all.delete(runner);
      this.#removeIdle(runner);
    });
    return runner;
  }

  #rest(runner: RunnerProcess): void {
    const retire = (): void => {
      const isLast = this.#idle.size === 1;
      if (isLast && runner.residentBytes <= MOST_IDLE_BYTES) return;
      this.#removeIdle(runner);
      runner.kill();
      if (isLast) this.warmUp();
    };
    this.#idle.set(runner, setTimeout(retire, IDLE_MILLISECONDS));
  }

  #wake(): RunnerProcess | undefined {
    const runner = [...this.#idle.keys()].findLast(({ isUsable }) => isUsable);
    if (runner) this.#removeIdle(runner);
    return runner;
  }

  #removeIdle(runner: RunnerProcess): void {
    clearTimeout(this.#idle.get(runner));
    this.#idle.delete(runner);
  }
}
