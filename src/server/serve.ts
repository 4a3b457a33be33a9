import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { type Server, status } from "@grpc/grpc-js";
import { SubstraitError } from "../errors.ts";
import { FlightService } from "../gen/proto/arrow/flight/protocol/flight_pb.ts";
import { Health } from "../gen/proto/grpc/health/v1/health_pb.ts";
import { Calls } from "./calls.ts";
import { FlightSqlService } from "./flight-service.ts";
import { HealthService } from "./health.ts";
import { addService, createServer, listen } from "./listen.ts";
import { ServerMetadata } from "./metadata.ts";
import { checkOptions, completeLimits, type ServeOptions } from "./options.ts";
import { Pool } from "./pool.ts";
import { Queries } from "./queries.ts";
import { Refusal } from "./status.ts";

export interface FlightServer {
  /** Where it listens, such as `grpc://127.0.0.1:31337`. */
  readonly url: string;
  /** Takes no more calls, gives running queries `shutdownTimeout` to finish, and then ends them. */
  close(): Promise<void>;
}

/** For the last statuses to reach their clients. */
const FAREWELL_MILLISECONDS = 500;

/** Starts an Arrow Flight SQL server that runs Substrait plans on the tables of a folder. */
export async function serve(options: ServeOptions): Promise<FlightServer> {
  checkOptions(options);
  const limits = completeLimits(options.limits);
  const { allowWrite = false, log } = options;
  const settings = { data: await existingFolder(options.data), allowWrite, memoryLimit: limits.memoryLimit };
  const pool = new Pool(settings, limits);
  const queries = new Queries(pool, limits, log);
  const calls = new Calls(limits);
  const health = new HealthService();
  const flight = new FlightSqlService(queries, new ServerMetadata(settings, pool), limits);

  const server = createServer(options, limits);
  addService(server, FlightService, flight.handlers(calls));
  addService(server, Health, health);
  const url = await listen(server, options);
  pool.warmUp();

  async function shutDown(): Promise<void> {
    health.stop();
    await drain(server, calls, limits.shutdownTimeout);
    queries.close();
    await pool.close();
  }
  let closing: Promise<void> | undefined;
  return { url, close: () => (closing ??= shutDown()) };
}

async function existingFolder(path: string): Promise<string> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) return resolve(path);
  throw new SubstraitError("io", `cannot read the data folder ${path}: there is no such folder`, {
    hint: "Name a folder that holds the tables.",
  });
}

async function drain(server: Server, calls: Calls, seconds: number): Promise<void> {
  const stopping = new Refusal(status.UNAVAILABLE, "aborted", "the server is shutting down", "Try again later.");
  const timers: NodeJS.Timeout[] = [];
  await new Promise((done) => {
    server.tryShutdown(done);
    timers.push(setTimeout(() => calls.abortAll(stopping), seconds * 1000));
    timers.push(setTimeout(done, seconds * 1000 + FAREWELL_MILLISECONDS));
  });
  for (const timer of timers) clearTimeout(timer);
  calls.abortAll(stopping);
  server.forceShutdown();
}
