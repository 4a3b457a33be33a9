import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

export type Handler = (request: IncomingMessage & { body: Buffer }, response: ServerResponse) => unknown;

/** An HTTP server on loopback that lasts as long as the test. */
export async function serve(handler: Handler) {
  const requests: Parameters<Handler>[0][] = [];
  const server = createServer(async (incoming, response) => {
    const chunks = await incoming.toArray().catch(() => undefined);
    if (!chunks) return;
    const request = Object.assign(incoming, { body: Buffer.concat(chunks) });
    requests.push(request);
    await handler(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

/** Answers the first request with the first handler, and so on. The last one takes all the rest. */
export function inTurn(...handlers: Handler[]): Handler {
  return (request, response) => (handlers.length > 1 ? handlers.shift()! : handlers[0])(request, response);
}

export function reply(status: number, body = "", headers = {}): Handler {
  return (_, response) =>
    response.writeHead(status, { "content-length": Buffer.byteLength(body), ...headers }).end(body);
}

export const hangUp: Handler = (request) => request.socket.destroy();

/** Serves bytes with range requests. */
export function ranges(bytes: Uint8Array, headers = {}): Handler {
  return (request, response) => {
    const [start, last] = /(\d+)-(\d+)/.exec(request.headers.range!)!.slice(1).map(Number);
    if (start >= bytes.length) return response.writeHead(416).end();
    const part = bytes.subarray(start, last + 1);
    return response
      .writeHead(206, { "content-range": `bytes ${start}-${start + part.length - 1}/${bytes.length}`, ...headers })
      .end(part);
  };
}
