import { createHash, timingSafeEqual } from "node:crypto";
import { type Metadata, ServerInterceptingCall, type ServerInterceptor, status } from "@grpc/grpc-js";
import { Health } from "../gen/proto/grpc/health/v1/health_pb.ts";
import { Refusal, statusOf } from "./status.ts";

/** Ends a call that lacks the token before its request is read. Health checks need none, since probes can send none. */
export function requireToken(token: string): ServerInterceptor {
  const expected = digest(token);
  const isAuthorized = (metadata: Metadata): boolean => {
    const given = /^bearer +(.*)/i.exec(String(metadata.get("authorization")[0]))?.[1] ?? "";
    return timingSafeEqual(digest(given), expected);
  };
  return ({ path }, call) =>
    new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata(metadata, proceed) {
            if (path.startsWith(`/${Health.typeName}/`) || isAuthorized(metadata)) proceed(metadata);
            else call.sendStatus(statusOf(unauthenticated()));
          },
        }),
    });
}

/** Digests have one length, so comparing them does not give away the token's. */
function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

function unauthenticated(): Refusal {
  const hint = "Send the header `authorization: Bearer TOKEN`.";
  return new Refusal(status.UNAUTHENTICATED, "denied", "the token is missing or wrong", hint);
}
