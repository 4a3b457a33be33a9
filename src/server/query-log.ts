import { createHash } from "node:crypto";
import { status } from "@grpc/grpc-js";
import { type ErrorCode, SubstraitError } from "../errors.ts";
import type { Call } from "./calls.ts";
import { presentable, statusOf } from "./status.ts";

/** It holds no token, handle or parameter, and no error message, since those can quote a plan or its data. */
export interface QueryLogEntry {
  /** When the query ended, in ISO 8601. */
  readonly time: string;
  readonly peer: string;
  /** The Flight method in which it ended. */
  readonly method: string;
  /** The start of the plan's SHA-256. */
  readonly plan: string;
  /** The name of the gRPC status. */
  readonly status: string;
  readonly code?: ErrorCode;
  /** What was sent. */
  readonly rows: number;
  readonly bytes: number;
  readonly milliseconds: number;
  /** The stack trace of a fault of ours. */
  readonly fault?: string;
}

/** The account of one call's work on a plan. */
export class QueryRecord {
  rows = 0;
  bytes = 0;
  readonly #start = performance.now();

  constructor(
    private readonly plan: Uint8Array,
    private readonly call: Call,
    private readonly log: ((entry: QueryLogEntry) => void) | undefined,
  ) {}

  succeeded(): void {
    this.#write({ status: status[status.OK] });
  }

  failed(error: unknown): void {
    const { code } = presentable(error);
    const fault = code === "internal" ? { fault: traceOf(error) } : {};
    this.#write({ status: status[statusOf(error).code], code, ...fault });
  }

  #write(outcome: Pick<QueryLogEntry, "status" | "code" | "fault">): void {
    this.log?.({
      time: new Date().toISOString(),
      peer: this.call.peer,
      method: this.call.method,
      plan: createHash("sha256").update(this.plan).digest("hex").slice(0, 16),
      ...outcome,
      rows: this.rows,
      bytes: this.bytes,
      milliseconds: Math.round(performance.now() - this.#start),
    });
  }
}

/** A runner's own trace comes as the reason. */
function traceOf(error: unknown): string | undefined {
  if (error instanceof SubstraitError) return error.reason;
  return error instanceof Error ? error.stack : String(error);
}
