import { promisify } from "node:util";
import { Server, ServerCredentials, type ServerWritableStream } from "@grpc/grpc-js";
import { Int32, makeVector, Table, tableToIPC } from "apache-arrow";
import { onTestFinished } from "vitest";
import { SparkConnectService } from "../../src/gen/proto/spark/connect/connect_pb.ts";
import { serviceDefinition } from "../../src/node/grpc.ts";

export type Stream = ServerWritableStream<any, any>;

/** A plan of one i32 column that needs no table, so that its query is all that a server is asked to execute. */
export const PLAN = "format: 1\nplan:\n  - values: {columns: {n: i32}, rows: [[1]]}";

/** The rows from `start` up to `end`, each holding its own number. */
export function rows(start: number, end: number) {
  const c0 = makeVector({ type: new Int32(), data: Int32Array.from({ length: end - start }, (_, i) => start + i) });
  const value = { data: tableToIPC(new Table({ c0 })), rowCount: BigInt(end - start), startOffset: BigInt(start) };
  return { responseId: `rows ${end}`, responseType: { case: "arrowBatch", value } };
}

export const COMPLETE = { responseId: "last", responseType: { case: "resultComplete", value: {} } };

/** A Spark Connect server that misbehaves as it is told to, until the running test ends. */
export async function fakeSpark(
  executePlan: (stream: Stream) => void,
  { reattachExecute = (stream: Stream) => void stream.end(), security = ServerCredentials.createInsecure() } = {},
) {
  const calls: { name: string; request: any; headers: object }[] = [];
  const answer = (response: object) => (_, respond) => respond(null, response);
  const handlers = {
    executePlan,
    reattachExecute,
    config: answer({ serverSideSessionId: "theirs" }),
    interrupt: answer({}),
    releaseSession: answer({}),
  };
  const logged = Object.entries(handlers).map(([name, handle]: [string, any]) => [
    name,
    (call, respond) => {
      calls.push({ name, request: call.request, headers: call.metadata.getMap() });
      handle(call, respond);
    },
  ]);
  const server = new Server();
  server.addService(serviceDefinition(SparkConnectService), Object.fromEntries(logged));
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", security);
  onTestFinished(() => server.forceShutdown());
  return { engine: `sc://127.0.0.1:${port}`, port, server, calls, names: () => calls.map(({ name }) => name) };
}

export function sending(...responses: object[]): (stream: Stream) => void {
  return (stream) => {
    for (const response of responses) stream.write(response);
    stream.end();
  };
}
