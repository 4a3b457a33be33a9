// What the server and a runner tell each other. A runner is a process that does one task at a time.
import type { ErrorCode, ErrorDetails } from "../../errors.ts";
import type { TableSchema } from "../../io/format.ts";
import type { ResultMessage } from "../messages.ts";

/** The runner's one argument, as JSON. */
export interface RunnerSettings {
  /** The absolute path of the data folder. */
  readonly data: string;
  readonly allowWrite: boolean;
  readonly memoryLimit: number;
}

export interface Statement {
  readonly plan: Uint8Array;
  /** An Arrow stream, with a row for each time that the plan is to run. */
  readonly parameters?: Uint8Array;
}

export interface Description {
  readonly result: TableSchema;
  /** The result's and the parameters' schemas, encoded. */
  readonly schema: Uint8Array;
  readonly parameterSchema: Uint8Array;
  readonly writes: boolean;
}

export type Task =
  /** Describes a plan whose parameters are yet to come. */
  | { readonly kind: "prepare"; readonly statement: Statement }
  /** Describes a plan and checks its parameters. */
  | { readonly kind: "check"; readonly statement: Statement }
  /** `result` is the schema that the client was promised. */
  | { readonly kind: "query"; readonly statement: Statement; readonly result: TableSchema }
  | { readonly kind: "update"; readonly statement: Statement }
  | { readonly kind: "schemas"; readonly tables: readonly string[] };

/** What each kind of task gives, one at a time. */
export interface Outputs {
  readonly prepare: Description;
  readonly check: Description;
  readonly query: ResultMessage;
  readonly update: never;
  readonly schemas: Uint8Array;
}

export type Output = Outputs[Task["kind"]];

/** After each output, a runner waits for "more" before it sends another. */
export type Order = Task | { readonly kind: "more" } | { readonly kind: "abort" };

/** A runner starts busy with loading itself, and ends that as it would a task. */
export type Reply =
  | { readonly kind: "output"; readonly output: Output }
  | { readonly kind: "end"; readonly failure?: Failure; readonly residentBytes: number };

export interface Failure extends Omit<ErrorDetails, "cause"> {
  readonly code: ErrorCode;
  readonly reason: string;
}

/** The last words of a runner that passed its ceiling, whether V8 or the watchdog noticed. */
export const OUT_OF_MEMORY = "out of memory";

/** Room for Node itself, a plan's graph and the data on its way, none of which the memory limit counts. */
const HEADROOM_BYTES = 384 * 2 ** 20;

/** The resident bytes at which a runner is ended. */
export function memoryCeiling({ memoryLimit }: RunnerSettings): number {
  return 2 * memoryLimit + HEADROOM_BYTES;
}
