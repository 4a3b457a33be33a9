import { type ServiceError, status } from "@grpc/grpc-js";
import { type ErrorCode, ioError, SubstraitError } from "../errors.ts";

const MAX_MESSAGE_LENGTH = 600;

/** By the start of the SQLSTATE. */
const CODES: readonly (readonly [RegExp, ErrorCode])[] = [
  [/^(?:21|22|P0001|42P01|42703)/, "data"],
  [/^0A/, "unsupported"],
];

export function isServiceError(error: unknown): error is ServiceError {
  return error instanceof Error && "code" in error && "details" in error;
}

/** Whether the connection failed, and not the work. */
export function isDisconnection(error: unknown): boolean {
  if (!isServiceError(error)) return false;
  const { code, details } = error;
  return (
    code === status.UNAVAILABLE ||
    code === status.CANCELLED ||
    /^Received RST_STREAM|INVALID_CURSOR\.DISCONNECTED/.test(details)
  );
}

/** Whether Spark raised the error condition of this name. */
export function hasCondition(error: unknown, condition: string): boolean {
  return error instanceof SubstraitError && error.reason.includes(`[${condition}]`);
}

export function connectionError(address: string, wasConnected: boolean, detail: string): SubstraitError {
  if (wasConnected) {
    const hint = "What came before is not the whole result. Check the server, and run the plan again.";
    return ioError(`lost the connection to Spark at ${address}: ${detail}`, { hint });
  }
  const hint = "Check that a Spark Connect server listens there, and whether it needs ;use_ssl=true.";
  return ioError(`cannot reach Spark at ${address}: ${detail}`, { hint });
}

/** A failed call as an error of ours. */
export function sparkError(error: ServiceError, address: string, wasConnected: boolean): SubstraitError {
  const detail = summary(error.details);
  if (error.code === status.UNAUTHENTICATED || error.code === status.PERMISSION_DENIED)
    return ioError(`Spark at ${address} refused access: ${detail}`, {
      hint: "Check the connection string's token.",
    });
  if (!wasConnected || isDisconnection(error)) return connectionError(address, wasConnected, detail);
  const state = /SQLSTATE: (\w+)/.exec(error.details)?.[1] ?? "";
  const code = CODES.find(([states]) => states.test(state))?.[1] ?? "io";
  return new SubstraitError(code, `Spark failed: ${detail}`, { cause: error });
}

/** Without the excerpt of SQL, the plan, the stack trace and the advice on settings that follow the message. */
export function summary(details: string): string {
  const [message] = details.trim().split(/ SQLSTATE: |\n|\.? Resolution note:| If necessary set | Use `try_/);
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}...` : message;
}
