import { type DescMessage, type Message, toBinary } from "@bufbuild/protobuf";
import type { Context } from "./context.ts";
import { payloadBytes } from "./payload.ts";
import type { Target } from "./target.ts";

/** One of protobuf's two forms. */
export interface Encoding<Output> extends Pick<Context, "writePayload"> {
  encode(schema: DescMessage, message: Message, target: Target): Output;
}

export const BINARY: Encoding<Uint8Array> = {
  encode: (schema, message) => toBinary(schema, message),
  writePayload: (payload) => ({ typeUrl: payload.typeUrl, value: payloadBytes(payload) }),
};
