// Lets grpc-js call and serve the services that protobuf-es describes.
import {
  create,
  type DescMessage,
  type DescMethod,
  type DescService,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";
import type { CallOptions, Client, Metadata, MethodDefinition, ServiceDefinition } from "@grpc/grpc-js";

export type RequestOf<Method extends DescMethod> = MessageInitShape<Method["input"]>;
export type ResponseOf<Method extends DescMethod> = MessageShape<Method["output"]>;

export interface CallSettings extends CallOptions {
  readonly metadata: Metadata;
  /** Cancels the call, which then fails with the status CANCELLED. */
  readonly signal?: AbortSignal;
}

/** For `Server.addService`. Handlers go by each method's local name, and may answer with plain objects. */
export function serviceDefinition({ methods }: DescService): ServiceDefinition {
  return Object.fromEntries(methods.map((method) => [method.localName, methodDefinition(method)]));
}

export function callUnary<Method extends DescMethod>(
  client: Client,
  method: Method,
  request: RequestOf<Method>,
  { metadata, signal, ...options }: CallSettings,
): Promise<ResponseOf<Method>> {
  const { path, requestSerialize: write, responseDeserialize: read } = methodDefinition(method);
  return new Promise((resolve, reject) => {
    const call = client.makeUnaryRequest(path, write, read, request, metadata, options, (error, response) => {
      stopListening();
      if (error) reject(error);
      else resolve(response as ResponseOf<Method>);
    });
    const stopListening = onAbort(signal, () => call.cancel());
  });
}

/** The server is held back while the responses are not pulled, and the call is cancelled if they are abandoned. */
export async function* callStreaming<Method extends DescMethod>(
  client: Client,
  method: Method,
  request: RequestOf<Method>,
  { metadata, signal, ...options }: CallSettings,
): AsyncGenerator<ResponseOf<Method>> {
  const { path, requestSerialize: write, responseDeserialize: read } = methodDefinition(method);
  const call = client.makeServerStreamRequest(path, write, read, request, metadata, options);
  // Cancelling raises an error event, when the iterator no longer listens for one.
  call.on("error", () => {});
  const stopListening = onAbort(signal, () => call.cancel());
  try {
    yield* call;
  } finally {
    stopListening();
    call.cancel();
  }
}

function methodDefinition({ parent, name, methodKind, input, output }: DescMethod): MethodDefinition<object, object> {
  return {
    path: `/${parent.typeName}/${name}`,
    requestStream: methodKind === "client_streaming" || methodKind === "bidi_streaming",
    responseStream: methodKind === "server_streaming" || methodKind === "bidi_streaming",
    requestSerialize: (request) => serialize(input, request),
    requestDeserialize: (bytes) => fromBinary(input, bytes),
    responseSerialize: (response) => serialize(output, response),
    responseDeserialize: (bytes) => fromBinary(output, bytes),
  };
}

function serialize(schema: DescMessage, message: object): Buffer {
  const { buffer, byteOffset, length } = toBinary(schema, create(schema, message as Record<string, unknown>));
  return Buffer.from(buffer, byteOffset, length);
}

function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  signal?.addEventListener("abort", listener);
  return () => signal?.removeEventListener("abort", listener);
}
