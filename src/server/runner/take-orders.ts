import { failureOf, unreadableFolder } from "./failure.ts";
import type { Failure, Order, Reply, RunnerSettings, Task } from "./protocol.ts";
import { perform } from "./tasks.ts";

/** Does what the server sends, for as long as the process lives. */
export function takeOrders(settings: RunnerSettings): void {
  let current: Assignment | undefined;
  process.on("message", (order: Order) => {
    if (order.kind === "more") current?.proceed();
    else if (order.kind === "abort") current?.abort();
    else {
      current = new Assignment();
      void current.carryOut(order, settings);
    }
  });
  reportEnd();
}

/** One task. It works one output ahead of what the server has taken, and no further. */
class Assignment {
  proceed = (): void => {};
  readonly #controller = new AbortController();

  abort(): void {
    this.#controller.abort();
    this.proceed();
  }

  async carryOut(task: Task, settings: RunnerSettings): Promise<void> {
    const { signal } = this.#controller;
    let taken: Promise<void> | undefined;
    let failure: Failure | undefined;
    let folder = settings.data;
    try {
      folder = enter(folder);
      for await (const output of perform(task, settings, signal)) {
        await taken;
        signal.throwIfAborted();
        taken = new Promise((resolve) => {
          this.proceed = resolve;
        });
        reply({ kind: "output", output });
      }
    } catch (error) {
      failure = failureOf(error, folder);
    }
    reportEnd(failure);
  }
}

/**
 * With the data folder as ".", messages name files by their place in it. Each task enters it anew, in case it has been
 * replaced. Gives its real path.
 */
function enter(folder: string): string {
  try {
    process.chdir(folder);
    return process.cwd();
  } catch (cause) {
    throw unreadableFolder(cause);
  }
}

function reportEnd(failure?: Failure): void {
  reply({ kind: "end", failure, residentBytes: process.memoryUsage.rss() });
}

function reply(message: Reply): void {
  process.send?.(message);
}
