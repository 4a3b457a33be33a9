import { invalidPlan } from "../errors.ts";
import { asNullable, simpleType } from "../types/type.ts";
import type { Expr, Subquery, SubqueryTest } from "./expr.ts";
import { columnRef } from "./make-expr.ts";
import { conformColumns } from "./make-set.ts";
import type { Rel } from "./rel.ts";
import { unify } from "./unify.ts";

/** A subquery, with its needles and the relation's columns cast to their common types. */
export function makeSubquery(test: SubqueryTest, rel: Rel, needles: readonly Expr[] = []): Subquery {
  const subquery = { kind: "subquery", test, rel, needles } as const;
  if (test.kind === "exists" || test.kind === "unique") return { ...subquery, type: simpleType("boolean") };
  const width = test.kind === "scalar" ? 1 : needles.length;
  if (rel.columns.length !== width) {
    throw invalidPlan(`the subquery has ${rel.columns.length} columns where ${width} must be`, {
      hint: "Choose its columns with a projection.",
    });
  }
  if (test.kind === "scalar") return { ...subquery, type: asNullable(rel.columns[0].type) };
  const pairs = needles.map((needle, i) => unify([needle, columnRef(rel.columns[i])], "a value and its subquery"));
  const types = pairs.map((pair) => pair.type);
  const nullable = types.some((type) => type.nullable);
  return {
    ...subquery,
    rel: conformColumns(rel, types),
    needles: pairs.map((pair) => pair.exprs[0]),
    type: simpleType("boolean", nullable),
  };
}
