// A Flight SQL client for tests. apache-arrow reads and writes its data, so our encoder is not its own judge.
import { once } from "node:events";
import { type ChannelCredentials, Client, credentials, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { type Table, tableFromIPC, tableToIPC } from "apache-arrow";
import * as flight from "../../src/gen/proto/arrow/flight/protocol/flight_pb.ts";
import * as sql from "../../src/gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { Health } from "../../src/gen/proto/grpc/health/v1/health_pb.ts";
import { decodeMessage } from "../../src/io/ipc/message.ts";
import { callStreaming, callUnary, serviceDefinition } from "../../src/node/grpc.ts";
import { pack, unpack } from "../../src/server/commands.ts";
import { frame, type IpcMessage, unframe } from "../../src/server/messages.ts";

const { method } = flight.FlightService;

type Plan = string | Uint8Array;

function descriptor(cmd: Uint8Array) {
  return { type: flight.FlightDescriptor_DescriptorType.CMD, cmd };
}

export function statement(plan: Plan) {
  return pack(sql.CommandStatementSubstraitPlanSchema, { plan: { plan: Buffer.from(plan) } });
}

export function preparedQuery(preparedStatementHandle: Uint8Array) {
  return pack(sql.CommandPreparedStatementQuerySchema, { preparedStatementHandle });
}

export function rowsOf(table: Table) {
  return table.toArray().map((row) => row.toArray());
}

/** How a call that must fail does so. */
export async function refusal(call: Promise<unknown>) {
  const error: ServiceError = await call.then(
    () => Promise.reject(new Error("the call succeeded")),
    (error) => error,
  );
  return `${status[error.code]}: ${error.details ?? error.message}`;
}

export async function all<T>(items: AsyncIterable<T>) {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

export class FlightClient {
  readonly grpc: Client;
  readonly metadata = new Metadata();

  constructor(url: string, { authorization, tls }: { authorization?: string; tls?: ChannelCredentials } = {}) {
    // A connection of its own, as another program would have.
    const options = { "grpc.use_local_subchannel_pool": 1, "grpc.enable_http_proxy": 0 };
    this.grpc = new Client(new URL(url).host, tls ?? credentials.createInsecure(), options);
    if (authorization) this.metadata.set("authorization", authorization);
  }

  close() {
    this.grpc.close();
  }

  info(command: Uint8Array, signal?: AbortSignal) {
    return callUnary(this.grpc, method.getFlightInfo, descriptor(command), { metadata: this.metadata, signal });
  }

  async schema(command: Uint8Array) {
    const { schema } = await callUnary(this.grpc, method.getSchema, descriptor(command), { metadata: this.metadata });
    return tableFromIPC(schema).schema;
  }

  stream(info: flight.FlightInfo, signal?: AbortSignal) {
    return callStreaming(this.grpc, method.doGet, info.endpoint!.ticket!, { metadata: this.metadata, signal });
  }

  async fetch(info: flight.FlightInfo, signal?: AbortSignal) {
    return tableFromIPC(Buffer.concat((await all(this.stream(info, signal))).map(frame)));
  }

  async table(command: Uint8Array, signal?: AbortSignal) {
    return this.fetch(await this.info(command, signal), signal);
  }

  async run(plan: Plan, signal?: AbortSignal) {
    return rowsOf(await this.table(statement(plan), signal));
  }

  async act(type: string, body?: Uint8Array) {
    const results = await all(callStreaming(this.grpc, method.doAction, { type, body }, { metadata: this.metadata }));
    return results[0]?.body;
  }

  async prepare(plan: Plan) {
    const request = pack(sql.ActionCreatePreparedSubstraitPlanRequestSchema, { plan: { plan: Buffer.from(plan) } });
    return unpack(
      sql.ActionCreatePreparedStatementResultSchema,
      await this.act("CreatePreparedSubstraitPlan", request),
    );
  }

  release(preparedStatementHandle: Uint8Array) {
    const request = pack(sql.ActionClosePreparedStatementRequestSchema, { preparedStatementHandle });
    return this.act("ClosePreparedStatement", request);
  }

  /** Sends a DoPut and gives the metadata of its answer. */
  async put(command: Uint8Array, data: Table | IpcMessage[] = [], { keepOpen = false } = {}) {
    const { path, requestSerialize, responseDeserialize } = serviceDefinition(flight.FlightService).doPut;
    const call = this.grpc.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, this.metadata);
    call.write({ flightDescriptor: descriptor(command) });
    for (const message of Array.isArray(data) ? data : messagesOf(data)) call.write(message);
    if (!keepOpen) call.end();
    const [result] = await once(call, "data");
    return (result as flight.PutResult).appMetadata;
  }

  async runPrepared(handle: Uint8Array, parameters: Table) {
    await this.put(preparedQuery(handle), parameters);
    return rowsOf(await this.table(preparedQuery(handle)));
  }

  async health(service = "") {
    return (await callUnary(this.grpc, Health.method.check, { service }, { metadata: this.metadata })).status;
  }

  watchHealth(service = "") {
    return callStreaming(this.grpc, Health.method.watch, { service }, { metadata: this.metadata });
  }
}

function messagesOf(table: Table) {
  const messages: IpcMessage[] = [];
  for (let rest = unframe(tableToIPC(table, "stream")); rest.dataHeader.length > 0; ) {
    const { bodySize } = decodeMessage(rest.dataHeader);
    messages.push({ dataHeader: rest.dataHeader, dataBody: rest.dataBody.subarray(0, bodySize) });
    rest = unframe(rest.dataBody.subarray(bodySize));
  }
  return messages;
}
