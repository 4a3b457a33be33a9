import type { Morsel, ScanRequest, TableSource } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import type { Storage } from "../engine/storage.ts";

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 200;
const CLEAR_LINE = "\r\u001b[K";

/** A line on the terminal that counts the rows read and output, once a run has taken a second. */
export class Progress {
  readonly #write: (text: string) => void;
  readonly #start = performance.now();
  readonly #timer = setInterval(() => this.#draw(), EVERY_MS).unref();
  #isShown = false;
  #read = 0;
  #output = 0;

  constructor(write: (text: string) => void) {
    this.#write = write;
  }

  /** Undefined unless standard error is a terminal. */
  static onTerminal(): Progress | undefined {
    const { stderr, env } = process;
    return stderr.isTTY && env.TERM !== "dumb" ? new Progress((text) => stderr.write(text)) : undefined;
  }

  watchReads(storage: Storage): Storage {
    return {
      writer: storage.writer,
      open: async (...args) => {
        const table = await storage.open(...args);
        const { fields, metadata } = table;
        return {
          fields,
          metadata,
          statistics: (columns) => table.statistics(columns),
          scan: (request) => this.#scan(table, request),
        };
      },
    };
  }

  /** `sharesTerminal` says that the rows go to the terminal too: the line then gives way to them. */
  async *watchOutput(batches: AsyncIterable<Batch>, sharesTerminal: boolean): AsyncGenerator<Batch> {
    for await (const batch of batches) {
      this.#output += batch.length;
      if (sharesTerminal) this.stop();
      yield batch;
    }
    if (sharesTerminal) this.stop();
  }

  stop(): void {
    clearInterval(this.#timer);
    if (this.#isShown) this.#write(CLEAR_LINE);
    this.#isShown = false;
  }

  async *#scan(table: TableSource, request: ScanRequest): AsyncGenerator<Morsel> {
    for await (const morsel of table.scan(request)) {
      // A morsel that knows its size may be read on another thread.
      this.#read += morsel.rowCount ?? 0;
      yield morsel.rowCount === undefined ? { ...morsel, read: () => this.#count(morsel) } : morsel;
    }
  }

  async *#count(morsel: Morsel): AsyncGenerator<Batch> {
    for await (const batch of morsel.read()) {
      this.#read += batch.length;
      yield batch;
    }
  }

  #draw(): void {
    const elapsed = performance.now() - this.#start;
    if (elapsed < FIRST_AFTER_MS) return;
    const [read, output] = [this.#read, this.#output].map((rows) => rows.toLocaleString("en"));
    this.#write(`${CLEAR_LINE}${(elapsed / 1000).toFixed(1)} s: ${read} rows read, ${output} output`);
    this.#isShown = true;
  }
}
