import { type ErrorCode, SubstraitError } from "../errors.ts";

/** A breach of the specification that nothing explains. docs/consuming.md describes each code. */
export type FaultCode =
  | "unreadable"
  | "malformed"
  | "missing_field"
  | "duplicate_anchor"
  | "dangling_reference"
  | "circular_reference"
  | "field_out_of_range"
  | "invalid_type"
  | "invalid_literal"
  | "invalid_relation"
  | "invalid_call"
  | "invalid_option"
  | "type_mismatch"
  | "name_count"
  | "unsupported"
  | "limit";

/** A breach that a producer's habits explain. It is a warning, and an error when reading is strict. */
export type DialectCode =
  | "unknown_field"
  | "missing_extension"
  | "wrong_extension"
  | "signature_mismatch"
  | "native_function"
  | "native_type"
  | "undeclared_function"
  | "producer_default"
  | "implicit_cast"
  | "missing_output_type"
  | "output_type_differs"
  | "missing_nullability"
  | "missing_precision"
  | "missing_phase"
  | "missing_failure_behavior"
  | "missing_root_reference"
  | "missing_bounds_type"
  | "missing_schema"
  | "untyped_null"
  | "missing_condition"
  | "frame_offset"
  | "case_operand"
  | "undeclared_variation"
  | "steps_out_from_zero"
  | "project_replaces_input"
  | "set_index_omitted"
  | "grouping_id"
  | "names_not_depth_first"
  | "missing_names";

/** Worth knowing, but no reason to refuse a plan. */
export type NoticeCode =
  | "unknown_extension"
  | "extension_schema_assumed"
  | "decimal_scale_kept"
  | "unset_count"
  | "nullability_differs"
  | "unchecked_table"
  | "missing_version";

/** One thing that is wrong with a plan, or was assumed about it. */
export interface Problem {
  readonly severity: "error" | "warning";
  /** Stable: docs/consuming.md lists them. */
  readonly code: string;
  readonly message: string;
  /** Where in the plan, such as `relations[0].root.input.filter.condition`, or `file:line:column` in text. */
  readonly path?: string;
  readonly hint?: string;
}

/** An error that also has the finer code that validation reports. */
export class Fault extends SubstraitError {
  readonly problem: FaultCode | DialectCode;

  constructor(problem: FaultCode | DialectCode, reason: string, path: string | undefined, hint: string | undefined) {
    super(errorCodeOf(problem), reason, { path, hint });
    this.problem = problem;
  }
}

function errorCodeOf(problem: FaultCode | DialectCode): ErrorCode {
  return problem === "unsupported" || problem === "limit" ? problem : "invalid_plan";
}

export function problemOf({ problem, reason, path, hint }: Fault): Problem {
  return { severity: "error", code: problem, message: reason, path, hint };
}

export function missingField(what: string, path: string): Fault {
  return new Fault("missing_field", `${what} is missing`, path, "Have the plan's producer set it.");
}

/** A field that must be set. */
export function required<T>(value: T | undefined, what: string, path: string): T {
  if (value === undefined) throw missingField(what, path);
  return value;
}

/** Gives a code and a place to an error from outside the consumer. Anything but a plan's fault is thrown on. */
export function asFault(error: unknown, problem: FaultCode, path?: string): Fault {
  if (error instanceof Fault) return error;
  if (!(error instanceof SubstraitError)) throw error;
  const { code, reason, hint } = error;
  if (code !== "invalid_plan" && code !== "unsupported" && code !== "limit") throw error;
  return new Fault(code === "invalid_plan" ? problem : code, reason, error.path ?? path, hint);
}
