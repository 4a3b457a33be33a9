import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { DescMethod, MessageInitShape } from "@bufbuild/protobuf";
import { Client, credentials, Metadata } from "@grpc/grpc-js";
import { SubstraitError } from "../errors.ts";
import {
  type CommandSchema,
  type ExecutePlanResponse,
  type ExecutePlanResponse_ArrowBatch,
  InterruptRequest_InterruptType,
  type PlanSchema,
  type RelationSchema,
  SparkConnectService,
} from "../gen/proto/spark/connect/connect_pb.ts";
import { type CallSettings, callStreaming, callUnary, type RequestOf, type ResponseOf } from "../node/grpc.ts";
import type { Configuration } from "./configuration.ts";
import type { Endpoint } from "./connection-string.ts";
import { connectionError, isDisconnection, isServiceError, sparkError, summary } from "./failure.ts";

export type Relation = MessageInitShape<typeof RelationSchema>;
export type Command = MessageInitShape<typeof CommandSchema>;
type Plan = MessageInitShape<typeof PlanSchema>;

/** What every request says. */
interface Header {
  readonly sessionId: string;
  readonly userContext: { readonly userId: string };
  readonly clientType: string;
  /** With this, a server that lost the session refuses, rather than start one without our settings. */
  readonly clientObservedServerSideSessionId?: string;
}

const CHANNEL_OPTIONS = {
  "grpc.max_receive_message_length": -1,
  // By default a gRPC server drops a client that pings more often than every five minutes.
  "grpc.keepalive_time_ms": 310_000,
  "grpc.keepalive_timeout_ms": 20_000,
  "grpc.initial_reconnect_backoff_ms": 200,
  "grpc.use_local_subchannel_pool": 1,
};

const CONNECT_TIMEOUT_MS = 30_000;
const CLOSE_TIMEOUT_MS = 5000;
/** The waits before each try to pick a broken stream up again. */
const RETRY_DELAYS_MS = [100, 500, 2000];
/** A server ends even a quiet stream after some minutes. One that ends empty sooner than this is broken. */
const QUIET_STREAM_MS = 1000;

const { method } = SparkConnectService;

/** A Spark Connect session of our own. It connects on first use, and an abort closes it. */
export class Session {
  readonly #endpoint: Endpoint;
  readonly #configuration: Configuration;
  readonly #signal: AbortSignal;
  readonly #client: Client;
  readonly #settings: CallSettings;
  readonly #identity: Header;
  #serverSideId: Promise<string> | undefined;
  #isConnected = false;
  #running = 0;
  #closing: Promise<void> | undefined;

  constructor(endpoint: Endpoint, configuration: Configuration, signal: AbortSignal) {
    const metadata = new Metadata();
    for (const [name, value] of endpoint.headers) metadata.set(name, value);
    const security = endpoint.usesTls ? credentials.createSsl() : credentials.createInsecure();
    this.#endpoint = endpoint;
    this.#configuration = configuration;
    this.#signal = signal;
    this.#client = new Client(`dns:${endpoint.address}`, security, CHANNEL_OPTIONS);
    this.#settings = { metadata, signal };
    this.#identity = {
      sessionId: randomUUID(),
      userContext: { userId: endpoint.userId },
      clientType: endpoint.userAgent,
    };
    signal.addEventListener("abort", this.close);
  }

  /** The files that a relation would read, as URLs. */
  async inputFiles(root: Relation): Promise<string[]> {
    const request = {
      ...(await this.#header()),
      inputFiles: { plan: { opType: { case: "root" as const, value: root } } },
    };
    return (await this.#call(method.analyzePlan, request)).inputFiles?.files ?? [];
  }

  async run(command: Command): Promise<void> {
    for await (const _ of this.#execute({ opType: { case: "command", value: command } }));
  }

  /** Ends only when Spark has said that these were all. */
  query(root: Relation): AsyncGenerator<ExecutePlanResponse_ArrowBatch> {
    return this.#execute({ opType: { case: "root", value: root } });
  }

  /** Stops what is still running, and frees the session's views. It never fails: the server times sessions out too. */
  readonly close = (): Promise<void> => {
    this.#closing ??= this.#release();
    return this.#closing;
  };

  async #release(): Promise<void> {
    this.#signal.removeEventListener("abort", this.close);
    const settings = { metadata: this.#settings.metadata, deadline: Date.now() + CLOSE_TIMEOUT_MS };
    const ignore = (): void => {};
    const interrupt = { ...this.#identity, interruptType: InterruptRequest_InterruptType.ALL };
    if (this.#running > 0) await callUnary(this.#client, method.interrupt, interrupt, settings).catch(ignore);
    if (this.#isConnected) await callUnary(this.#client, method.releaseSession, this.#identity, settings).catch(ignore);
    this.#client.close();
  }

  async #header(): Promise<Header> {
    if (this.#signal.aborted) throw this.#translate(undefined);
    this.#serverSideId ??= this.#configure();
    return { ...this.#identity, clientObservedServerSideSessionId: await this.#serverSideId };
  }

  async #configure(): Promise<string> {
    const pairs = Object.entries(this.#configuration).map(([key, value]) => ({ key, value }));
    const request = { ...this.#identity, operation: { set: { pairs } } };
    const { serverSideSessionId } = await this.#call(method.config, request, Date.now() + CONNECT_TIMEOUT_MS);
    this.#isConnected = true;
    return serverSideSessionId;
  }

  async #call<M extends DescMethod>(rpc: M, request: RequestOf<M>, deadline?: number): Promise<ResponseOf<M>> {
    try {
      return await callUnary(this.#client, rpc, request, { ...this.#settings, deadline });
    } catch (error) {
      throw this.#translate(error);
    }
  }

  async *#execute(plan: Plan): AsyncGenerator<ExecutePlanResponse_ArrowBatch> {
    const header = await this.#header();
    this.#running++;
    try {
      for await (const { responseType } of this.#responses({ ...header, operationId: randomUUID() }, plan)) {
        if (responseType.case === "arrowBatch") yield responseType.value;
        if (responseType.case === "resultComplete") break;
      }
      this.#running--;
    } catch (error) {
      throw this.#translate(error);
    }
  }

  /** Never ends by itself. Only an execution that can be reattached is paced by its reader, and marks its end. */
  async *#responses(header: Header & { operationId: string }, plan: Plan): AsyncGenerator<ExecutePlanResponse> {
    const requestOptions = [{ reattachOptions: { reattachable: true } }];
    let stream = callStreaming(this.#client, method.executePlan, { ...header, plan, requestOptions }, this.#settings);
    let lastResponseId: string | undefined;
    for (let failures = 0; ; ) {
      const [started, before] = [Date.now(), lastResponseId];
      let problem: string | undefined;
      try {
        for await (const response of stream) {
          lastResponseId = response.responseId;
          yield response;
        }
        if (lastResponseId === before && Date.now() - started < QUIET_STREAM_MS) problem = "the result breaks off";
      } catch (error) {
        if (this.#signal.aborted || !isServiceError(error) || !isDisconnection(error)) throw error;
        problem = summary(error.details);
      }
      if (lastResponseId !== before) failures = 0;
      if (problem && failures === RETRY_DELAYS_MS.length) throw connectionError(this.#endpoint.address, true, problem);
      if (problem) await sleep(RETRY_DELAYS_MS[failures++], undefined, { signal: this.#signal });
      stream = callStreaming(this.#client, method.reattachExecute, { ...header, lastResponseId }, this.#settings);
    }
  }

  #translate(error: unknown): unknown {
    const { aborted, reason } = this.#signal;
    if (aborted)
      return reason instanceof SubstraitError
        ? reason
        : new SubstraitError("aborted", "the query was aborted", { cause: reason });
    return isServiceError(error) ? sparkError(error, this.#endpoint.address, this.#isConnected) : error;
  }
}
