// Asks, for the row at hand, about the rows of a relation that meet a condition.
import { truthTest } from "../../optimizer/support/calls.ts";
import { asComparison, partition, refersTo, standardName } from "../../optimizer/support/exprs.ts";
import { columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, conjuncts, isNull } from "../../plan/make-expr.ts";
import type { Rel } from "../../plan/rel.ts";
import { exprSql } from "../expr/expr.ts";
import { allOf, anyOf, cases, FALSE, NULL, parenthesized, Sql, TRUE } from "../fragment.ts";
import { printSelect, share } from "../print.ts";
import type { Shared } from "../query.ts";
import type { Scope } from "../scope.ts";
import type { Select } from "../select.ts";
import { filtered } from "./project.ts";
import { relSql } from "./rel.ts";

const NEVER_NULL = /^is_(not_)?(null|true|false|distinct_from)$/;

export function existsSql(select: Select, scope: Scope): Sql {
  return new Sql(`EXISTS ${parenthesized(printSelect(select, [], scope))}`);
}

export function sharedRel(rel: Rel, scope: Scope): Shared {
  return share(relSql(rel, scope), scope.of(rel));
}

/** True if the condition is true for some row, else null if it is null for some, else false. */
export function markSql(rel: Rel, condition: Expr, scope: Scope): Sql {
  const [certain, doubtful] = partition(conjuncts(condition), (term) => NEVER_NULL.test(standardName(term) ?? ""));
  if (doubtful.length === 0) return existsSql(filtered(relSql(rel, scope), condition, scope), scope);
  const rows = sharedRel(rel, scope);
  const some = (...terms: Expr[]): Sql => existsSql(filtered(rows(), and(terms), scope), scope);
  const sides = doubtful.length === 1 ? sidesOf(doubtful[0], rel) : undefined;
  // Taken apart like this, the search for a null needs no loop over all pairs.
  const undecided = sides
    ? anyOf([some(...certain, isNull(sides.inner)), allOf([exprSql(isNull(sides.outer), scope), some(...certain)])])
    : some(truthTest("is_not_false", condition));
  return cases(
    [
      [some(condition), TRUE],
      [undecided, NULL],
    ],
    FALSE,
  );
}

/** For a comparison of which only one side looks at the relation. */
function sidesOf(term: Expr, rel: Rel): { inner: Expr; outer: Expr } | undefined {
  const compared = asComparison(term);
  if (!compared) return undefined;
  const own = columnIds(rel.columns);
  const [[inner], [outer]] = partition([compared.left, compared.right], (side) => refersTo(side, own));
  return inner && outer && { inner, outer };
}
