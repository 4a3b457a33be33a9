import { isIPv6 } from "node:net";
import { createSecureContext } from "node:tls";
import type { DescService } from "@bufbuild/protobuf";
import { Server, ServerCredentials, type UntypedServiceImplementation } from "@grpc/grpc-js";
import { SubstraitError } from "../errors.ts";
import { serviceDefinition } from "../node/grpc.ts";
import { requireToken } from "./auth.ts";
import { decode } from "./commands.ts";
import { DEFAULT_HOST, DEFAULT_PORT, type ServeOptions, type ServerLimits } from "./options.ts";

/** Room for what a request has beside its plan. A plan that is only a little too large gets our own message. */
const ENVELOPE_BYTES = 2 ** 20;

const CALLS_PER_CONNECTION = 100;

/** Pings find the clients that vanished without a word. */
const KEEPALIVE_MILLISECONDS = 60_000;

export function createServer({ token }: ServeOptions, { maxPlanSize }: ServerLimits): Server {
  return new Server({
    interceptors: token === undefined ? [] : [requireToken(token)],
    "grpc.max_receive_message_length": maxPlanSize + ENVELOPE_BYTES,
    "grpc.max_concurrent_streams": CALLS_PER_CONNECTION,
    "grpc.keepalive_time_ms": KEEPALIVE_MILLISECONDS,
  });
}

export function addService(server: Server, service: DescService, handlers: object): void {
  const definition = serviceDefinition(service);
  const methods = service.methods.map(({ localName, input }) => [
    localName,
    { ...definition[localName], requestDeserialize: (bytes: Uint8Array) => decode(input, bytes) },
  ]);
  server.addService(Object.fromEntries(methods), handlers as UntypedServiceImplementation);
}

/** Gives the address as Flight clients write it. */
export async function listen(server: Server, options: ServeOptions): Promise<string> {
  const { host = DEFAULT_HOST, port = DEFAULT_PORT, tls } = options;
  const name = isIPv6(host) ? `[${host}]` : host;
  const credentials = tls ? tlsCredentials(tls) : ServerCredentials.createInsecure();
  const bound = await new Promise<number>((resolve, reject) => {
    server.bindAsync(`dns:${name}:${port}`, credentials, (cause, bound) => {
      if (!cause) return resolve(bound);
      const why = cause.message.includes("EADDRINUSE") ? "the port is in use" : cause.message;
      const hint = "Choose another host or port. Port 0 is any that is free.";
      reject(new SubstraitError("io", `cannot listen on ${name}:${port}: ${why}`, { hint, cause }));
    });
  });
  return `${tls ? "grpc+tls" : "grpc"}://${name}:${bound}`;
}

function tlsCredentials(tls: NonNullable<ServeOptions["tls"]>): ServerCredentials {
  try {
    const [cert, key] = [Buffer.from(tls.cert), Buffer.from(tls.key)];
    // Throws here, where grpc-js would only fail to listen.
    createSecureContext({ cert, key });
    return ServerCredentials.createSsl(null, [{ cert_chain: cert, private_key: key }]);
  } catch (cause) {
    const hint = "Give a PEM certificate chain, and its private key without a passphrase.";
    throw new SubstraitError("usage", "the TLS certificate or key cannot be used", { hint, cause });
  }
}
