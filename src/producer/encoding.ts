import { type DescMessage, type MessageShape, toBinary } from "@bufbuild/protobuf";
import type { Context } from "./context.ts";
import type { Target } from "./target.ts";

/** One of protobuf's two forms. */
export interface Encoding<Output> extends Pick<Context, "writePayload"> {
  encode<Schema extends DescMessage>(schema: Schema, message: MessageShape<Schema>, target: Target): Output;
}

export const BINARY: Encoding<Uint8Array> = {
  encode: (schema, message) => toBinary(schema, message),
  writePayload: ({ typeUrl, bytes }) => ({ typeUrl, value: bytes }),
};
