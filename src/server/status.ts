// What a client is told of a failure.
import { Metadata, type StatusObject, status } from "@grpc/grpc-js";
import { type ErrorCode, internalError, SubstraitError } from "../errors.ts";

const STATUSES: Readonly<Record<ErrorCode, status>> = {
  invalid_plan: status.INVALID_ARGUMENT,
  usage: status.INVALID_ARGUMENT,
  unsupported: status.UNIMPLEMENTED,
  data: status.FAILED_PRECONDITION,
  io: status.FAILED_PRECONDITION,
  limit: status.RESOURCE_EXHAUSTED,
  denied: status.PERMISSION_DENIED,
  aborted: status.CANCELLED,
  internal: status.INTERNAL,
};

/** Clients drop trailers past 8 KiB, and a byte may be sent as three. */
const MOST_BYTES = { reason: 1000, path: 500, hint: 500 } as const;

/** An error for which gRPC has a more telling status than that of its code. */
export class Refusal extends SubstraitError {
  constructor(
    readonly status: status,
    code: ErrorCode,
    reason: string,
    hint: string,
  ) {
    super(code, reason, { hint });
  }
}

export function statusOf(error: unknown): StatusObject {
  const { code, reason, path, location, hint } = presentable(error);
  const { message } = new SubstraitError(code, shorten(reason, MOST_BYTES.reason), {
    location,
    path: path && shorten(path, MOST_BYTES.path),
    hint: hint && shorten(hint, MOST_BYTES.hint),
  });
  const metadata = new Metadata();
  metadata.set("substrait-error-code", code);
  return { code: error instanceof Refusal ? error.status : STATUSES[code], details: message, metadata };
}

/** The words of a fault of ours may hold anything, so only the log gets them. */
export function presentable(error: unknown): SubstraitError {
  if (error instanceof SubstraitError && error.code !== "internal") return error;
  return internalError("the server met a fault of its own, which its log describes");
}

/** Going through UTF-8 also mends lone surrogates, on which grpc-js would throw. */
function shorten(text: string, most: number): string {
  const bytes = Buffer.from(text);
  if (bytes.length <= most) return bytes.toString();
  return `${bytes.subarray(0, most / 2)} ... ${bytes.subarray(-most / 2)}`;
}
