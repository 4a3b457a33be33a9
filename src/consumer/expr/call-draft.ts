import { type Argument, type Expr, type FunctionOption, type Invocation, isExpr } from "../../plan/expr.ts";
import { type CallRequest, resolveCall } from "../../plan/resolve-call.ts";
import type { Value } from "../../types/value.ts";
import type { Reading } from "../reading.ts";

/** A call that has no overload yet. A dialect may turn it into another, or into any expression. */
export interface CallDraft extends CallRequest {
  readonly options: readonly FunctionOption[];
  readonly path: string;
  readonly reading: Reading;
  /** Makes an expression of the resolved call. For an aggregate that is a reference to a new measure. */
  place(invocation: Invocation): Expr;
}

export function asScalarCall(invocation: Invocation): Expr {
  return { kind: "call", ...invocation };
}

/** The same call under the name of a built-in function. */
export function renamed(call: CallDraft, name: string, args: readonly Argument[] = call.args): CallDraft {
  return { ...call, name, args, urn: undefined, signature: undefined };
}

export function hasOption(call: CallDraft, name: string): boolean {
  return call.options.some((option) => option.name.toLowerCase() === name);
}

export function withOption(call: CallDraft, name: string, value: string): CallDraft {
  return hasOption(call, name) ? call : { ...call, options: [...call.options, { name, preferences: [value] }] };
}

/** Resolves a call that a dialect made up, and that so has nothing to warn of. */
export function resolved(call: CallDraft): Expr {
  return call.place(resolveCall(call.reading.catalog, { ...call, declaredType: undefined }));
}

/** A call of a built-in scalar function, to stand at `path`. */
export function builtIn(
  { reading, path }: Pick<CallDraft, "reading" | "path">,
  name: string,
  args: readonly Argument[],
  options: readonly FunctionOption[] = [],
): Expr {
  return asScalarCall(resolveCall(reading.catalog, { kind: "scalar", name, args, options, path }));
}

export function valueArguments(call: CallDraft): Expr[] {
  return call.args.filter(isExpr);
}

/** The value of an argument that is a literal, even one under casts. */
export function literalValue(argument: Argument | undefined): Value | undefined {
  if (argument?.kind === "cast") return literalValue(argument.input);
  return argument?.kind === "literal" ? argument.value : undefined;
}
