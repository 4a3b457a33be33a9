// Flight's methods, as Flight SQL uses them.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { UntypedServiceImplementation } from "@grpc/grpc-js";
import { SubstraitError } from "../errors.ts";
import type * as flight from "../gen/proto/arrow/flight/protocol/flight_pb.ts";
import * as sql from "../gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { ByteSink } from "../io/byte-sink.ts";
import { ACTIONS, actionOf } from "./actions.ts";
import type { Call, Calls, StreamingCall } from "./calls.ts";
import { type Command, commandOf, encode, statementOf } from "./commands.ts";
import { frame, type IpcMessage } from "./messages.ts";
import type { MetadataCommand, ServerMetadata } from "./metadata.ts";
import type { ServerLimits } from "./options.ts";
import { checkSize, type Queries } from "./queries.ts";
import type { Statement } from "./runner/protocol.ts";

type PlanCommand = Exclude<Command, MetadataCommand>;

const UNKNOWN_COUNT = -1n;

/** A FlightInfo repeats its request, unless that would make it too large for the client. */
const MOST_REPEATED_BYTES = 2 ** 20;

export class FlightSqlService {
  constructor(
    private readonly queries: Queries,
    private readonly metadata: ServerMetadata,
    private readonly limits: ServerLimits,
  ) {}

  handlers(calls: Calls): UntypedServiceImplementation {
    return {
      getFlightInfo: calls.unary(this.#getFlightInfo.bind(this)),
      getSchema: calls.unary(this.#getSchema.bind(this)),
      doGet: calls.streaming<flight.Ticket, IpcMessage>(({ ticket }, call) => this.queries.redeem(ticket, call)),
      doPut: calls.duplex(this.#doPut.bind(this)),
      doAction: calls.streaming(this.#doAction.bind(this)),
      listActions: calls.streaming(async (_, call) => {
        for (const { type, description } of ACTIONS) await call.send({ type, description });
      }),
    };
  }

  async #getFlightInfo(
    descriptor: flight.FlightDescriptor,
    call: Call,
  ): Promise<MessageInitShape<typeof flight.FlightInfoSchema>> {
    const command = commandOf(descriptor);
    const { schema, ticket } = hasPlan(command)
      ? await this.queries.submit(this.#statement(command), call)
      : this.queries.issue(this.metadata.offer(command));
    return {
      schema,
      flightDescriptor: descriptor.cmd.length <= MOST_REPEATED_BYTES ? descriptor : { type: descriptor.type },
      endpoint: { ticket: { ticket } },
      totalRecords: UNKNOWN_COUNT,
      totalBytes: UNKNOWN_COUNT,
      ordered: true,
    };
  }

  async #getSchema(descriptor: flight.FlightDescriptor, call: Call): Promise<{ schema?: Uint8Array }> {
    const command = commandOf(descriptor);
    const { schema } = hasPlan(command)
      ? await this.queries.describe(this.#statement(command), call)
      : this.metadata.offer(command);
    return { schema };
  }

  /** Binds the parameters of a prepared query, or else runs a plan for what it writes. */
  async #doPut(
    requests: AsyncGenerator<flight.FlightData, void>,
    call: StreamingCall<{ appMetadata: Uint8Array }>,
  ): Promise<void> {
    const { value: first } = await requests.next();
    const command = commandOf(first ? first.flightDescriptor : undefined);
    if (!first || !hasPlan(command)) throw new SubstraitError("usage", "DoPut takes only a plan or a prepared plan");
    // Some clients keep the stream of an unprepared plan open until they have the answer.
    const parameters = "preparedStatementHandle" in command ? await this.#receive(first, requests) : undefined;
    await requests.return();
    if (command.$typeName === "arrow.flight.protocol.sql.CommandPreparedStatementQuery") {
      const { preparedStatementHandle } = command;
      this.queries.bind(preparedStatementHandle, parameters);
      return call.send({ appMetadata: encode(sql.DoPutPreparedStatementResultSchema, { preparedStatementHandle }) });
    }
    await this.queries.update({ ...this.#statement(command), parameters }, call);
    return call.send({ appMetadata: encode(sql.DoPutUpdateResultSchema, { recordCount: UNKNOWN_COUNT }) });
  }

  async #doAction({ type, body }: flight.Action, call: StreamingCall<{ body: Uint8Array }>): Promise<void> {
    const result = await actionOf(type).perform(body, this.queries, call);
    if (result) await call.send({ body: result });
  }

  /** The parameters are only put together here. A runner decodes them. */
  async #receive(first: IpcMessage, rest: AsyncIterable<IpcMessage>): Promise<Uint8Array | undefined> {
    const stream = new ByteSink();
    const append = (message: IpcMessage): void => {
      if (message.dataHeader.length > 0) stream.append(frame(message));
      checkSize("the parameters are", stream.length, this.limits);
    };
    append(first);
    for await (const message of rest) append(message);
    return stream.length > 0 ? stream.finish().slice() : undefined;
  }

  #statement(command: PlanCommand): Statement {
    return "preparedStatementHandle" in command
      ? this.queries.prepared(command.preparedStatementHandle)
      : statementOf(command);
  }
}

function hasPlan(command: Command): command is PlanCommand {
  return "preparedStatementHandle" in command || "transactionId" in command;
}
