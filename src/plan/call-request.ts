import type { Catalog } from "../catalog/catalog.ts";
import type { FunctionKind } from "../catalog/extension-file.ts";
import { isBuiltIn } from "../catalog/function-ref.ts";
import { describeOverload, type Overload } from "../catalog/overload.ts";
import { invalidPlan, type SubstraitError, unsupported } from "../errors.ts";
import { formatType } from "../types/format-type.ts";
import { suggestName } from "../types/names.ts";
import type { Type } from "../types/type.ts";
import type { Argument, FunctionOption, Phase } from "./expr.ts";

/**
 * How a call departs from its declaration: the overload is in another `extension` than the one named, `arguments`
 * were converted or filled in, or the declared `type` is not the derived one.
 */
export type Deviation = "extension" | "arguments" | "type";

export interface CallRequest {
  /** A window call may also name an aggregate function. */
  readonly kind: FunctionKind;
  readonly name: string;
  /** Without it, the built-in functions are tried and then the users'. */
  readonly urn?: string;
  /** Only breaks ties. */
  readonly signature?: string;
  readonly args: readonly Argument[];
  readonly options?: readonly FunctionOption[];
  readonly phase?: Phase;
  /** Computed towards where an overload can. The result may still be of another type, for the caller to cast. */
  readonly declaredType?: Type;
  readonly path?: string;
  onDeviation?(deviation: Deviation, message: string): void;
}

const MOST_LISTED = 8;

export function describeCall({ name, args }: CallRequest): string {
  const shown = args.slice(0, MOST_LISTED).map((arg) => (arg.kind === "enum" ? arg.value : formatType(arg.type)));
  return `${name}(${shown.join(", ")}${args.length > MOST_LISTED ? ", ..." : ""})`;
}

export function unknownFunction(catalog: Catalog, { kind, name, urn }: CallRequest): SubstraitError {
  const namesake = catalog.overloads(name).find((overload) => urn === undefined || isBuiltIn(overload.fn.urn));
  if (namesake)
    return invalidPlan(`${name} is among the ${namesake.kind} functions, but is called as a ${kind} function`);
  const known = catalog.functionNames(kind === "window" ? ["window", "aggregate"] : [kind]);
  return unsupported(`the ${kind} function ${JSON.stringify(name)}`, { hint: suggestName(name, known) });
}

export function noOverload(overloads: readonly Overload[], request: CallRequest): SubstraitError {
  const listed = overloads.slice(0, MOST_LISTED).map(describeOverload);
  return invalidPlan(`no overload fits ${describeCall(request)}`, {
    hint: `Cast the arguments to fit one of: ${listed.join("; ")}${overloads.length > MOST_LISTED ? "; ..." : "."}`,
  });
}
