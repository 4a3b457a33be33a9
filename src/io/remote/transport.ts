// Requests that outlast a flaky network: each is tried again, with its body, after a growing pause.
import { ioError, limitError, SubstraitError } from "../../errors.ts";
import { concatChunks } from "../chunks.ts";
import type { RemoteOptions } from "./options.ts";

const DEFAULT_RETRIES = 6;
const DEFAULT_TIMEOUT_MS = 30_000;
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 20_000;
/** An upload shows no progress, so it gets as long as this speed would take. */
const SLOWEST_UPLOAD_BYTES_PER_MS = 32;
const MOST_IN_FLIGHT = 32;
const MAX_ERROR_BYTES = 2 ** 20;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
}

export interface Exchange {
  /** What is being done, such as "read s3://bucket/key". It must hold no secret. */
  readonly action: string;
  /** Called for each attempt. */
  send(signal: AbortSignal): Promise<Response>;
  /** The longest body of a successful reply. */
  readonly maxBytes: number;
  readonly uploadBytes?: number;
  /** Why a reply is worth another attempt, if there is more to that than its status. */
  passingFault?(reply: Reply): string | undefined;
  readonly signal?: AbortSignal;
}

type Outcome =
  { readonly reply: Reply } | { readonly fault: string; readonly waitMs?: number; readonly cause?: unknown };

export class Transport {
  private readonly retries: number;
  private readonly timeout: number;
  private inFlight = 0;
  private readonly waiting: (() => void)[] = [];

  constructor({ retries = DEFAULT_RETRIES, timeout = DEFAULT_TIMEOUT_MS }: RemoteOptions) {
    this.retries = retries;
    this.timeout = timeout;
  }

  /** A reply that another attempt would not improve. It may still be a refusal. */
  async exchange(exchange: Exchange): Promise<Reply> {
    for (let attempt = 0; ; attempt++) {
      const outcome = await this.inTurn(() => this.attempt(exchange));
      if ("reply" in outcome) return outcome.reply;
      exchange.signal?.throwIfAborted();
      if (attempt === this.retries) {
        const reason = `cannot ${exchange.action}: ${outcome.fault}${attempt > 0 ? `, after ${attempt + 1} attempts` : ""}`;
        throw ioError(reason, {
          hint: "Check the address and the network, and try again.",
          cause: outcome.cause,
        });
      }
      const backOff = FIRST_PAUSE_MS * 2 ** attempt * (0.5 + Math.random() / 2);
      await pause(Math.min(Math.max(backOff, outcome.waitMs || 0), LONGEST_PAUSE_MS), exchange.signal);
    }
  }

  private async inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.inFlight < MOST_IN_FLIGHT) this.inFlight++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.inFlight--;
    }
  }

  private async attempt(exchange: Exchange): Promise<Outcome> {
    exchange.signal?.throwIfAborted();
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    let timer = setTimeout(stop, this.timeout + (exchange.uploadBytes ?? 0) / SLOWEST_UPLOAD_BYTES_PER_MS);
    const onProgress = (): void => {
      clearTimeout(timer);
      timer = setTimeout(stop, this.timeout);
    };
    exchange.signal?.addEventListener("abort", stop);
    try {
      const response = await exchange.send(controller.signal);
      const { status, headers } = response;
      const reply = { status, headers, body: await readBody(response, exchange, onProgress) };
      const fault = PASSING_STATUSES.includes(status) ? `HTTP status ${status}` : exchange.passingFault?.(reply);
      return fault ? { fault, waitMs: 1000 * Number(headers.get("retry-after")) } : { reply };
    } catch (cause) {
      if (cause instanceof SubstraitError) throw cause;
      return { fault: controller.signal.aborted ? `no answer in ${this.timeout} ms` : describe(cause), cause };
    } finally {
      clearTimeout(timer);
      exchange.signal?.removeEventListener("abort", stop);
    }
  }
}

async function readBody(
  response: Response,
  { action, maxBytes }: Exchange,
  onProgress: () => void,
): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const limit = response.ok ? maxBytes : MAX_ERROR_BYTES;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const claimed = Number(response.headers.get("content-length"));
  while (reader) {
    if (Math.max(size, claimed) > limit) {
      await reader.cancel();
      if (!response.ok) break;
      throw limitError(`cannot ${action}: the server sends more than ${limit} bytes at once`, {
        hint: "It does not honour range requests. Download the file first.",
      });
    }
    const { value } = await reader.read();
    if (!value) break;
    onProgress();
    chunks.push(value);
    size += value.length;
  }
  return concatChunks(chunks);
}

/** Node's fetch says only "fetch failed", and keeps the reason in the cause. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause ? describe(error.cause) : error.message || ((error as { code?: string }).code ?? error.name);
}

function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener("abort", end);
  });
}
