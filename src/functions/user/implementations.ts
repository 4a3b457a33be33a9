import type { Catalog } from "../../catalog/catalog.ts";
import type { FunctionKind } from "../../catalog/extension-file.ts";
import type { FunctionRef } from "../../catalog/function-ref.ts";
import { invalidPlan, unsupported } from "../../errors.ts";
import { type AggregateCall, type Invocation, isExpr, type Phase } from "../../plan/expr.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import type { Type } from "../../types/type.ts";
import { specialize } from "../call-site.ts";
import type { AggregateKernel, Kernel } from "../kernel.ts";
import type { UserFunctions } from "../registry.ts";
import { userAggregateKernel } from "./aggregate.ts";
import { guarded, resultChecker } from "./check-result.ts";
import type { Extension, Implementation } from "./extension.ts";

/** Runs users' implementations as kernels. */
export class UserImplementations implements UserFunctions {
  private readonly catalog: Catalog;
  private readonly byUrn: ReadonlyMap<string, Extension>;

  constructor(catalog: Catalog, byUrn: ReadonlyMap<string, Extension>) {
    this.catalog = catalog;
    this.byUrn = byUrn;
  }

  scalar(call: Invocation): Kernel | undefined {
    const fn = this.overloadFor("scalar", call);
    const found = fn && implementationOf(this.byUrn.get(fn.urn)?.scalar, fn);
    if (!found) return undefined;
    const implementation = prepared(call, typeof found === "function" ? { apply: found } : found);
    const check = resultChecker(fn.name, call.type);
    return {
      takesNulls: implementation.takesNulls,
      apply: (...args) => check(guarded(fn.name, () => implementation.apply(...args))),
    };
  }

  aggregate(call: AggregateCall): AggregateKernel | undefined {
    const fn = this.overloadFor("aggregate", call, call.phase);
    const found = fn && implementationOf(this.byUrn.get(fn.urn)?.aggregate, fn);
    return found && userAggregateKernel(call, prepared(call, found), this.stateType(fn, call));
  }

  /** The plan may have been read without the declaration, and then nothing has checked the call against it yet. */
  private overloadFor(kind: FunctionKind, call: Invocation, phase?: Phase): FunctionRef | undefined {
    const { fn, args, type, path } = call;
    if (!this.catalog.overloads(fn.name).some((overload) => overload.fn.urn === fn.urn)) return undefined;
    const resolved = resolveCall(this.catalog, { kind, ...fn, args, phase, declaredType: type, path });
    if (this.catalog.overload(resolved.fn)?.declaration.deterministic === false) {
      const hint = "The optimizer may repeat, share or move a call. Compute such values into a table first.";
      throw unsupported(`the function ${fn.name}, which is not deterministic`, { path, hint });
    }
    const fits = resolved.args.every((arg, i) => !isExpr(arg) || arg === args[i]);
    if (fits && sameType(resolved.type, type)) return resolved.fn;
    throw invalidPlan(`the call of ${fn.name} does not fit its declaration in ${fn.urn}`, {
      path,
      hint: "Pass the extension to readPlan as well, so that the casts it needs are inserted.",
    });
  }

  private stateType(fn: FunctionRef, { args, phase }: AggregateCall): Type | undefined {
    if (!this.catalog.overload(fn)?.intermediate) return undefined;
    const toState = phase.startsWith("initial") ? "initial_to_intermediate" : "intermediate_to_intermediate";
    return resolveCall(this.catalog, { kind: "aggregate", ...fn, args, phase: toState }).type;
  }
}

function implementationOf<Found>(
  table: Readonly<Record<string, Found>> | undefined,
  fn: FunctionRef,
): Found | undefined {
  const key = [`${fn.name}:${fn.signature}`, fn.name].find((name) => table && Object.hasOwn(table, name));
  return key === undefined ? undefined : table?.[key];
}

function prepared<Prepared extends object>(call: Invocation, implementation: Implementation<Prepared>): Prepared {
  return specialize(call, ({ argumentTypes, type, enums, option }) => {
    if (!("prepare" in implementation)) return implementation;
    const details = { argumentTypes: argumentTypes.map(formatType), resultType: formatType(type), enums, option };
    return guarded(call.fn.name, () => implementation.prepare(details));
  });
}
