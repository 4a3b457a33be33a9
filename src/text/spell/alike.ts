import { type FunctionRef, isBuiltIn } from "../../catalog/function-ref.ts";
import { coerce } from "../../plan/coerce.ts";
import { type Expr, type Invocation, isExpr } from "../../plan/expr.ts";
import { invocationKey } from "../../plan/expr-key.ts";
import type { Measure } from "../../plan/rel.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { valueKey } from "../../types/compare-values.ts";
import { sameType } from "../../types/format-type.ts";
import { foldCast } from "./fold-cast.ts";
import { identicalTypes } from "./spell-type.ts";

/**
 * Whether the reader got `original` back. It compares only what the reader infers, and stops at the parts that are the
 * same object, so it takes a step or two however large the expression is.
 */
export function alike(read: Expr, original: Expr): boolean {
  if (read === original) return true;
  if (read.kind !== original.kind || !identicalTypes(read.type, original.type)) return false;
  if (read.kind === "literal" && "value" in original) return valueKey(read.value) === valueKey(original.value);
  if (read.kind === "cast" && "onFailure" in original && read.onFailure !== original.onFailure) return false;
  if (read.kind === "subquery" && "rel" in original && read.rel !== original.rel) return false;
  if ("fn" in read && "fn" in original && !sameOverload(read, original)) return false;
  const isExact = !("fn" in original && isBuiltIn(original.fn.urn));
  return allAlike(childrenOf(read), childrenOf(original), isExact);
}

export function alikeMeasures({ expr: read }: Measure, { expr: original }: Measure): boolean {
  return (
    identicalTypes(read.type, original.type) &&
    sameOverload(read, original) &&
    allAlike(read.args.filter(isExpr), original.args.filter(isExpr), true)
  );
}

function allAlike(read: readonly Expr[], original: readonly Expr[], isExact: boolean): boolean {
  const fits = (expr: Expr, i: number): boolean => alike(expr, original[i]) || standsFor(expr, original[i], isExact);
  return read.length === original.length && read.every(fits);
}

/** A literal may stand for a cast that gives it. To a standard function, a decimal's digits matter only in its result's type. */
function standsFor(read: Expr, original: Expr, isExact: boolean): boolean {
  const folded = foldCast(original);
  if (!folded || read.kind !== "literal" || read.type.kind !== folded.type.kind) return false;
  const given = isExact || read.type.kind !== "decimal" ? read : coerce(read, folded.type);
  return given.kind === "literal" && sameType(given.type, folded.type) && given.value === folded.value;
}

function sameOverload(read: Invocation, original: Invocation): boolean {
  return invocationKey(read) === invocationKey(original) && sameSignature(read.fn, original.fn);
}

/** While the types are unknown, the reader leaves the signature open. */
function sameSignature(read: FunctionRef, original: FunctionRef): boolean {
  return read.signature === undefined || read.signature === original.signature;
}
