/** What kind of fault an error reports. Programs may rely on these; the wording of messages can change. */
export type ErrorCode =
  /** The plan breaks the specification, or is no plan at all. */
  | "invalid_plan"
  /** The plan is valid, but uses something that we cannot honour. */
  | "unsupported"
  /** A table is missing, damaged or at odds with the plan, or a value made a function fail. */
  | "data"
  /** The input or the work passed a stated limit. */
  | "limit"
  /** A file, store or remote engine could not be reached, read or written. */
  | "io"
  /** The plan asks for access that the caller did not allow. */
  | "denied"
  /** The caller passed a bad argument or flag. */
  | "usage"
  | "aborted"
  /** A fault of ours. */
  | "internal";

/** A place in a text file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line, to show above a caret. */
  readonly source?: string;
}

export interface ErrorDetails {
  /** Where in the plan, such as `relations[0].root.input.filter.condition`. */
  readonly path?: string;
  readonly location?: SourceLocation;
  /** What to do about it, as a sentence. */
  readonly hint?: string;
  readonly cause?: unknown;
}

/** The one error class. `message` holds the reason, the place and the hint; each is also a field. */
export class SubstraitError extends Error {
  override readonly name: string = "SubstraitError";
  readonly code: ErrorCode;
  readonly reason: string;
  readonly path: string | undefined;
  readonly location: SourceLocation | undefined;
  readonly hint: string | undefined;

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    super(describe(reason, details), details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.reason = reason;
    this.path = details.path;
    this.location = details.location;
    this.hint = details.hint;
  }
}

/** Something that was assumed or skipped while reading a plan. */
export interface Warning {
  /** Stable, such as `project_replaces_input`. */
  readonly code: string;
  readonly message: string;
  readonly path?: string;
}

function describe(reason: string, { path, location, hint }: ErrorDetails): string {
  const place = location ? [location.file, location.line, location.column].filter(Boolean).join(":") : path;
  return [reason, place && `  where: ${place}`, hint && `  hint: ${hint}`].filter(Boolean).join("\n");
}

export function invalidPlan(reason: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("invalid_plan", reason, details);
}

export function unsupported(construct: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("unsupported", `unsupported: ${construct}`, details);
}

export function dataError(reason: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("data", reason, details);
}

export function limitError(reason: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("limit", reason, details);
}

export function ioError(reason: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("io", reason, details);
}

export function usageError(reason: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("usage", reason, details);
}

export function internalError(reason: string, details?: ErrorDetails): SubstraitError {
  return new SubstraitError("internal", reason, { hint: "Please report this, with the plan.", ...details });
}

/** Gives a place to an error that was raised where none was known. Other errors pass through. */
export function locate(error: unknown, place: Pick<ErrorDetails, "path" | "location">): unknown {
  if (!(error instanceof SubstraitError) || error.path || error.location) return error;
  return new SubstraitError(error.code, error.reason, { ...place, hint: error.hint, cause: error.cause });
}
