import { limitError, SubstraitError } from "../errors.ts";
import type { Call, StreamingCall } from "./calls.ts";
import { Allowance, Handles, keyOf } from "./handles.ts";
import type { IpcMessage } from "./messages.ts";
import type { ServerLimits } from "./options.ts";
import type { Pool } from "./pool.ts";
import { type QueryLogEntry, QueryRecord } from "./query-log.ts";
import type { Description, Statement } from "./runner/protocol.ts";

/** Rows that a client can ask for with a ticket. */
export interface Offer {
  /** Absent if the client is to wait for the rows to learn it. */
  readonly schema?: Uint8Array;
  /** The bytes that it holds until then. */
  readonly size: number;
  deliver(call: StreamingCall<IpcMessage>): Promise<void>;
}

interface Issued extends Pick<Offer, "schema"> {
  readonly ticket: Uint8Array;
}

/** The life of a query: its plan is prepared and bound, a ticket is issued, and it runs when that is redeemed. */
export class Queries {
  readonly #prepared: Handles<Statement>;
  readonly #tickets: Handles<Offer>;
  readonly #redeeming = new Map<string, Call>();

  constructor(
    private readonly pool: Pool,
    private readonly limits: ServerLimits,
    private readonly log: ((entry: QueryLogEntry) => void) | undefined,
  ) {
    const allowance = new Allowance(limits.maxHandles);
    this.#prepared = new Handles(allowance, { noun: "prepared plan", seconds: limits.preparedTimeout, sizeOf });
    this.#tickets = new Handles(allowance, {
      noun: "ticket",
      seconds: limits.ticketTimeout,
      sizeOf: ({ size }) => size,
    });
  }

  describe(statement: Statement, call: Call): Promise<Description> {
    return this.#recorded(statement, call, () => this.#describe("prepare", statement, call));
  }

  prepare(statement: Statement, call: Call): Promise<Description & { handle: Uint8Array }> {
    return this.#recorded(statement, call, async () => ({
      ...(await this.#describe("prepare", statement, call)),
      handle: this.#prepared.add(statement),
    }));
  }

  prepared(handle: Uint8Array): Statement {
    return this.#prepared.get(handle);
  }

  /** Tickets that were issued before keep the values that they were issued for. */
  bind(handle: Uint8Array, parameters: Uint8Array | undefined): void {
    this.#prepared.replace(handle, { ...this.prepared(handle), parameters });
  }

  /** Closing one that has expired is no fault. */
  closePrepared(handle: Uint8Array): void {
    this.#prepared.delete(handle);
  }

  submit(statement: Statement, call: Call): Promise<Issued> {
    return this.#recorded(statement, call, async () => {
      const { schema, result, writes } = await this.#describe("check", statement, call);
      return this.issue({
        // A client that has the schema may return to its caller, who would take the write for done and leave.
        schema: writes ? undefined : schema,
        size: sizeOf(statement) + schema.length,
        deliver: (fetch) => this.#run(statement, result, fetch),
      });
    });
  }

  issue(offer: Offer): Issued {
    return { schema: offer.schema, ticket: this.#tickets.add(offer) };
  }

  /** A ticket is good once, so that no retry repeats a write. */
  async redeem(ticket: Uint8Array, call: StreamingCall<IpcMessage>): Promise<void> {
    const offer = this.#tickets.take(ticket);
    this.#redeeming.set(keyOf(ticket), call);
    await offer.deliver(call).finally(() => this.#redeeming.delete(keyOf(ticket)));
  }

  cancel(ticket: Uint8Array): void {
    const call = this.#redeeming.get(keyOf(ticket));
    if (call) call.abort(new SubstraitError("aborted", "the query was cancelled"));
    else this.#tickets.take(ticket);
  }

  async update(statement: Statement, call: Call): Promise<void> {
    await this.#recorded(statement, call, async (record) => {
      await this.pool.collect({ kind: "update", statement }, call.signal);
      record.succeeded();
    });
  }

  close(): void {
    this.#prepared.clear();
    this.#tickets.clear();
  }

  async #describe(kind: "prepare" | "check", statement: Statement, call: Call): Promise<Description> {
    const [description] = await this.pool.collect({ kind, statement }, call.signal);
    return description;
  }

  async #run(statement: Statement, result: Description["result"], call: StreamingCall<IpcMessage>): Promise<void> {
    await this.#recorded(statement, call, async (record) => {
      for await (const { rows, ...message } of this.pool.perform({ kind: "query", statement, result }, call.signal)) {
        await call.send(message);
        record.rows += rows;
        record.bytes += message.dataHeader.length + message.dataBody.length;
      }
      record.succeeded();
    });
  }

  /** A query ends, and is logged, at whichever step fails. */
  async #recorded<T>({ plan }: Statement, call: Call, step: (record: QueryRecord) => Promise<T>): Promise<T> {
    const record = new QueryRecord(plan, call, this.log);
    try {
      checkSize("the plan is", plan.length, this.limits);
      return await step(record);
    } catch (error) {
      record.failed(error);
      throw error;
    }
  }
}

export function checkSize(subject: string, bytes: number, { maxPlanSize }: ServerLimits): void {
  if (bytes <= maxPlanSize) return;
  throw limitError(`${subject} larger than the limit of ${maxPlanSize} bytes`, {
    hint: "Keep large lists of values in a table, and read or join that.",
  });
}

function sizeOf({ plan, parameters }: Statement): number {
  return plan.length + (parameters?.length ?? 0);
}
