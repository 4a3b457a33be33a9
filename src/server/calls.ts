// Turns async functions into grpc-js handlers, with one signal for every way in which a call can end early.
import { on } from "node:events";
import {
  type handleBidiStreamingCall,
  type handleServerStreamingCall,
  type handleUnaryCall,
  status,
} from "@grpc/grpc-js";
import { limitError, SubstraitError } from "../errors.ts";
import type { ServerLimits } from "./options.ts";
import { Refusal, statusOf } from "./status.ts";

export interface Call {
  /** The name of the gRPC method. */
  readonly method: string;
  readonly peer: string;
  /** Its reason is the error that the client gets. */
  readonly signal: AbortSignal;
  abort(reason: SubstraitError): void;
}

export interface StreamingCall<Response> extends Call {
  /** Settles once flow control has let the message through, so that the client sets the pace. */
  send(response: Response): Promise<void>;
}

/** What grpc-js gives the handler of any kind of call. */
interface Surface {
  getPath(): string;
  getPeer(): string;
  once(event: "cancelled", listener: () => void): unknown;
}

interface Outlet<Response> extends Surface {
  write(response: Response, written: () => void): boolean;
  end(): unknown;
  emit(event: "error", error: unknown): boolean;
}

/** The calls in progress. */
export class Calls {
  readonly #limits: ServerLimits;
  readonly #active = new Set<Call>();

  constructor(limits: ServerLimits) {
    this.#limits = limits;
  }

  unary<Request, Response>(
    answer: (request: Request, call: Call) => Promise<Response>,
  ): handleUnaryCall<Request, Response> {
    return (surface, reply) => {
      this.#conduct(surface, (call) => answer(surface.request, call)).then(
        (response) => reply(null, response),
        (error) => reply(statusOf(error)),
      );
    };
  }

  streaming<Request, Response>(
    answer: (request: Request, call: StreamingCall<Response>) => Promise<void>,
  ): handleServerStreamingCall<Request, Response> {
    return (surface) => this.#stream<Response>(surface, (call) => answer(surface.request, call));
  }

  duplex<Request, Response>(
    answer: (requests: AsyncGenerator<Request, void>, call: StreamingCall<Response>) => Promise<void>,
  ): handleBidiStreamingCall<Request, Response> {
    return (surface) =>
      this.#stream<Response>(surface, (call) => {
        const requests = incoming<Request>(surface, call.signal);
        return answer(requests, call).finally(() => requests.return());
      });
  }

  abortAll(reason: SubstraitError): void {
    for (const call of this.#active) call.abort(reason);
  }

  #stream<Response>(outlet: Outlet<Response>, answer: (call: StreamingCall<Response>) => Promise<void>): void {
    this.#conduct(outlet, (call) => answer({ ...call, send: (response) => this.#send(outlet, response, call) })).then(
      () => outlet.end(),
      (error) => outlet.emit("error", statusOf(error)),
    );
  }

  async #send<Response>(outlet: Outlet<Response>, response: Response, call: Call): Promise<void> {
    const { stallTimeout } = this.#limits;
    const timer = setTimeout(() => call.abort(stalled(stallTimeout)), stallTimeout * 1000);
    await unlessAborted<void>(call.signal, (done) => outlet.write(response, done)).finally(() => clearTimeout(timer));
  }

  async #conduct<T>(surface: Surface, work: (call: Call) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const call: Call = {
      method: surface.getPath().replace(/.*\//, ""),
      peer: surface.getPeer(),
      signal: controller.signal,
      abort: (reason) => controller.abort(reason),
    };
    const { queryTimeout } = this.#limits;
    const timer = setTimeout(() => call.abort(timedOut(queryTimeout)), queryTimeout * 1000);
    // grpc-js raises this event at the end of every call.
    surface.once(
      "cancelled",
      () => this.#active.has(call) && call.abort(new SubstraitError("aborted", "the client left")),
    );
    this.#active.add(call);
    try {
      return await work(call);
    } finally {
      clearTimeout(timer);
      this.#active.delete(call);
    }
  }
}

/** Waits for a callback, or fails with the signal's reason. Unlike a race, it leaves nothing behind on the signal. */
export function unlessAborted<T>(signal: AbortSignal, wait: (done: (value: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    wait((value) => {
      signal.removeEventListener("abort", abort);
      resolve(value);
    });
  });
}

/**
 * Messages pile up until they are taken or this is returned from. The stream's own iterator would then destroy it, and
 * with it the way to send a status.
 */
async function* incoming<Request>(stream: NodeJS.EventEmitter, signal: AbortSignal): AsyncGenerator<Request, void> {
  try {
    for await (const [request] of on(stream, "data", { signal, close: ["end"] })) yield request;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  }
}

function timedOut(seconds: number): Refusal {
  const hint = "Ask for less work, or try again when the server is less busy.";
  return new Refusal(status.DEADLINE_EXCEEDED, "limit", `the query took longer than the limit of ${seconds} s`, hint);
}

function stalled(seconds: number): SubstraitError {
  return limitError(`the result was left unread for ${seconds} s`, { hint: "Fetch it without long pauses." });
}
