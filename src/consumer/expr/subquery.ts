import type { Expression_Subquery, Rel as RelMessage } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr, SubqueryTest } from "../../plan/expr.ts";
import { makeSubquery } from "../../plan/make-subquery.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { missingField } from "../problems.ts";
import { readRel } from "../rel/read-rel.ts";
import type { Scope } from "../scope.ts";
import { specifiedName } from "../wire/enums.ts";
import { readExpr, readExprs, unreadable } from "./read-expr.ts";

const COMPARISONS = { eq: "equal", ne: "not_equal", lt: "lt", gt: "gt", le: "lte", ge: "gte" } as const;

export function readSubquery({ subqueryType: subquery }: Expression_Subquery, path: string, scope: Scope): Expr {
  scope.reading.countSubquery(path);
  switch (subquery.case) {
    case "scalar":
      return build({ kind: "scalar" }, [], subquery.value.input, `${path}.scalar.input`, scope);
    case "inPredicate": {
      const needles = readExprs(subquery.value.needles, `${path}.in_predicate.needles`, scope);
      return build({ kind: "in" }, needles, subquery.value.haystack, `${path}.in_predicate.haystack`, scope);
    }
    case "setPredicate": {
      const at = `${path}.set_predicate`;
      const kind = specifiedName("Expression.Subquery.SetPredicate.PredicateOp", subquery.value.predicateOp, at);
      return build({ kind }, [], subquery.value.tuples, `${at}.tuples`, scope);
    }
    case "setComparison": {
      const at = `${path}.set_comparison`;
      const { reductionOp, comparisonOp, left, right } = subquery.value;
      const kind = specifiedName("Expression.Subquery.SetComparison.ReductionOp", reductionOp, at);
      const comparison = COMPARISONS[specifiedName("Expression.Subquery.SetComparison.ComparisonOp", comparisonOp, at)];
      return build({ kind, comparison }, [readExpr(left, `${at}.left`, scope)], right, `${at}.right`, scope);
    }
    case undefined:
      throw missingField("the kind of subquery", path);
  }
}

function build(
  test: SubqueryTest,
  needles: readonly Expr[],
  message: RelMessage | undefined,
  path: string,
  scope: Scope,
): Expr {
  const { reading } = scope;
  const rel = readRel(message, path, reading, scope);
  if (reading.widths.areLost(rel.columns)) return unreadable();
  if (test.kind !== "exists" && test.kind !== "unique") {
    reading.widths.suspect(rel.columns, Math.max(needles.length, 1) - rel.columns.length);
  }
  const subquery = makeSubquery(test, rel, needles);
  for (const [i, needle] of needles.entries())
    noteMixedTypes([needle, rel.columns[i]], "a value and its subquery", path, reading);
  return subquery;
}
