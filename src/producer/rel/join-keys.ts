import { type FunctionRef, isStandard } from "../../catalog/function-ref.ts";
import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import { type Expr, isExpr } from "../../plan/expr.ts";
import { exprKey } from "../../plan/expr-key.ts";
import { and, argumentsOf, conjuncts, disjuncts } from "../../plan/make-expr.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { type Context, seeing } from "../context.ts";
import { writeExpr } from "../expr/expression.ts";
import { rootColumnOf, writeReference } from "../expr/reference.ts";
import { has } from "../target.ts";
import type { Wire } from "../wire.ts";

interface Key {
  readonly left: Expr;
  readonly right: Expr;
  readonly comparison: "EQ" | "IS_NOT_DISTINCT_FROM" | "MIGHT_EQUAL" | FunctionRef;
}

type KeyFields = Pick<Wire<pb.HashJoinRel>, "keys" | "leftKeys" | "rightKeys" | "residualExpression">;

/** Splits a condition into the key comparisons that it begins with and a residual. Gives nothing if there is no key. */
export function writeJoinKeys(join: Join, context: Context): KeyFields | undefined {
  const terms = conjuncts(join.condition);
  const keys = leadingKeys(terms, join);
  if (keys.length === 0) return undefined;
  const outer = { ...context, scope: context.scope?.outer };
  const [onLeft, onRight] = [seeing(outer, join.left.columns), seeing(outer, join.right.columns)];
  const written = keys.map(({ left, right, comparison }) => ({
    left: writeReference(left, onLeft),
    right: writeReference(right, onRight),
    comparison: writeComparison(comparison, context),
  }));
  const residualExpression = keys.length < terms.length ? writeExpr(and(terms.slice(keys.length)), context) : undefined;
  if (has(context.target, "HashJoinRel.keys") || keys.some((key) => key.comparison !== "EQ")) {
    return { keys: written, residualExpression };
  }
  return { leftKeys: written.map((key) => key.left), rightKeys: written.map((key) => key.right), residualExpression };
}

function leadingKeys(terms: readonly Expr[], join: Join): Key[] {
  const keys: Key[] = [];
  for (const term of terms) {
    const key = keyOf(term, join);
    if (!key) break;
    // A standard function such as `lt` can order a merge, but after another key it is far more likely the residual.
    const isOrdering = typeof key.comparison !== "string" && isStandard(key.comparison);
    if (isOrdering && (keys.length > 0 || join.algorithm === "hash")) break;
    keys.push(key);
  }
  return keys;
}

function keyOf(term: Expr, join: Join): Key | undefined {
  const equality = equalityOrNull(term);
  const call = equality ?? term;
  if (call.kind !== "call" || call.args.length !== 2 || call.options.length > 0) return undefined;
  const [left, right] = call.args.filter(isExpr);
  const comparison = equality ? "MIGHT_EQUAL" : comparisonOf(call.fn);
  if (isFieldOf(join.left, left) && isFieldOf(join.right, right)) return { left, right, comparison };
  const isReversed = typeof comparison === "string" && isFieldOf(join.left, right) && isFieldOf(join.right, left);
  return isReversed ? { left: right, right: left, comparison } : undefined;
}

/** The `a = b` of `a = b OR (a = b) IS NULL`. */
function equalityOrNull(term: Expr): Expr | undefined {
  const terms = disjuncts(term);
  const tested = terms.length === 2 && argumentsOf(terms[0], "equal") && argumentsOf(terms[1], "is_null");
  return tested && exprKey(tested[0]) === exprKey(terms[0]) ? terms[0] : undefined;
}

function comparisonOf(fn: FunctionRef): Key["comparison"] {
  if (isStandard(fn, "equal")) return "EQ";
  return isStandard(fn, "is_not_distinct_from") ? "IS_NOT_DISTINCT_FROM" : fn;
}

function isFieldOf({ columns }: Rel, expr: Expr | undefined): boolean {
  const root = expr && rootColumnOf(expr);
  return columns.some(({ id }) => id === root?.id);
}

function writeComparison(comparison: Key["comparison"], context: Context): Wire<pb.ComparisonJoinKey_ComparisonType> {
  return typeof comparison === "string"
    ? { innerType: { case: "simple", value: pb.ComparisonJoinKey_SimpleComparisonType[comparison] } }
    : { innerType: { case: "customFunctionReference", value: context.anchors.function(comparison) } };
}
