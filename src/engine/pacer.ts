import { SubstraitError } from "../errors.ts";

/** The longest that a query keeps the event loop to itself, give or take one chunk. */
const SLICE_MILLISECONDS = 15;

/** Lets other work in now and then, and notices an abort. */
export class Pacer {
  private deadline = performance.now() + SLICE_MILLISECONDS;

  constructor(readonly signal: AbortSignal) {}

  /** Whether `pause` would do anything. */
  get due(): boolean {
    return performance.now() > this.deadline || this.signal.aborted;
  }

  async pause(): Promise<void> {
    if (performance.now() > this.deadline) {
      await nextTurn();
      this.deadline = performance.now() + SLICE_MILLISECONDS;
    }
    if (this.signal.aborted) throw abortError(this.signal);
  }
}

function abortError({ reason }: AbortSignal): SubstraitError {
  return reason instanceof SubstraitError
    ? reason
    : new SubstraitError("aborted", "the query was aborted", { cause: reason });
}

/** Once a query is aborted, that is its error: a source that was reading may have thrown anything. */
export function failureUnder(signal: AbortSignal, error: unknown): unknown {
  return signal.aborted ? abortError(signal) : error;
}

/** Stops waiting for work that does not watch the signal itself. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    // Browsers delay timers by milliseconds, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
