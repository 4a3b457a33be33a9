import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Subquery } from "../../plan/expr.ts";
import type { Context } from "../context.ts";
import { writeRel } from "../rel/relation.ts";
import { upper, type Wire } from "../wire.ts";
import { writeExprs } from "./expression.ts";

const COMPARISONS = { equal: "EQ", not_equal: "NE", lt: "LT", lte: "LE", gt: "GT", gte: "GE" } as const;

export function writeSubquery(subquery: Subquery, context: Context): Wire<pb.Expression_Subquery> {
  const { test } = subquery;
  const needles = writeExprs(subquery.needles, context);
  const rel = writeRel(subquery.rel, context);
  switch (test.kind) {
    case "scalar":
      return { subqueryType: { case: "scalar", value: { input: rel } } };
    case "in":
      return { subqueryType: { case: "inPredicate", value: { needles, haystack: rel } } };
    case "exists":
    case "unique": {
      const predicateOp = pb.Expression_Subquery_SetPredicate_PredicateOp[upper(test.kind)];
      return { subqueryType: { case: "setPredicate", value: { predicateOp, tuples: rel } } };
    }
    case "any":
    case "all": {
      const reductionOp = pb.Expression_Subquery_SetComparison_ReductionOp[upper(test.kind)];
      const comparisonOp = pb.Expression_Subquery_SetComparison_ComparisonOp[COMPARISONS[test.comparison]];
      const value = { reductionOp, comparisonOp, left: needles[0], right: rel };
      return { subqueryType: { case: "setComparison", value } };
    }
  }
}
