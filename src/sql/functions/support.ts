import { type SubstraitError, unsupported } from "../../errors.ts";
import type { Value } from "../../types/value.ts";
import type { SqlCall } from "../dialect.ts";
import { call, type Sql } from "../fragment.ts";
import { cast, describeType } from "../types.ts";

/** A function that SQL has with the same meaning. */
export function native(name: string): (site: SqlCall) => Sql {
  return ({ args }) => call(name, ...args);
}

/** The same where SQL's result has another type. */
export function recast(name: string): (site: SqlCall) => Sql {
  return ({ args, type, dialect }) => cast(call(name, ...args), type, dialect);
}

export function unsupportedTypes(name: string, { argumentTypes }: SqlCall): SubstraitError {
  return unsupported(`${name}(${argumentTypes.map(describeType).join(", ")})`);
}

/** An argument that decides which SQL is written. Undefined if the call has no such argument. */
export function constantAt({ constants }: SqlCall, position: number, what: string): Value | undefined {
  if (position >= constants.length || constants[position] !== undefined) return constants[position];
  throw unsupported(`${what} as anything but a constant`);
}
