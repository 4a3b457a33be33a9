import { columnIds } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { and, conjuncts } from "../../../plan/make-expr.ts";
import { makeRel } from "../../../plan/make-rel.ts";
import type { Cross, Join, Rel } from "../../../plan/rel.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { rejectedNulls } from "../../analysis/null-rejection.ts";
import { type ColumnSet, partition, refersTo } from "../../support/exprs.ts";
import { filterBy, leftHanded } from "../../support/rels.ts";
import { impliedPredicates } from "./implied.ts";
import { markToSemi } from "./mark-to-semi.ts";
import { outerToInner } from "./outer-to-inner.ts";
import { isProduct, pushIntoProduct } from "./products.ts";
import type { Pushdown } from "./pushdown.ts";

export function pushIntoJoin(rel: Join | Cross, predicates: readonly Expr[], above: ColumnSet, push: Pushdown): Rel {
  const notNull = new Set([...above, ...predicates.flatMap(rejectedNulls)]);
  if (rel.kind === "cross") return pushIntoProduct(rel, predicates, notNull, push);
  const join = leftHanded(outerToInner(rel, notNull));
  if (isProduct(join)) return pushIntoProduct(join, predicates, notNull, push);
  const decided = markToSemi(join, predicates);
  if (decided) return push(decided, predicates, above);
  if (join.type !== "outer") return pushIntoSides(join, predicates, notNull, push);
  return filterBy(makeRel({ ...join, left: push(join.left, []), right: push(join.right, []) }), predicates);
}

/** For a join that keeps its left rows as they are, and whose sides must stay apart. */
function pushIntoSides(join: Join, predicates: readonly Expr[], notNull: ColumnSet, push: Pushdown): Rel {
  const [leftIds, rightIds] = [columnIds(join.left.columns), columnIds(join.right.columns)];
  const added = columnIds(join.columns.slice(join.left.columns.length));
  const [toLeft, others] = partition(predicates, (term) => isSafe(term) && !refersTo(term, added));
  const takesMore = join.type === "inner" && !join.lateral && isSafe(join.condition);
  const [toCondition, kept] = partition(others, (term) => takesMore && isSafe(term));
  const terms = [...toCondition, ...conjuncts(join.condition)];

  const dropsLeft = join.type === "inner" || join.type === "left_semi";
  // A mark tells a null condition from a false one, and a lateral input is best left as decorrelation expects it.
  const dropsRight = join.type !== "left_mark" && !join.lateral;
  const goesLeft = (term: Expr): boolean => dropsLeft && isSafe(term) && !refersTo(term, rightIds);
  const goesRight = (term: Expr): boolean => dropsRight && isSafe(term) && !refersTo(term, leftIds);
  const facts = [...terms, ...impliedPredicates([...toLeft, ...terms], [leftIds, rightIds])];
  const matched = terms.flatMap(rejectedNulls);

  const left = push(
    join.left,
    [...toLeft, ...facts.filter(goesLeft)],
    new Set([...notNull, ...(dropsLeft ? matched : [])]),
  );
  const right = push(join.right, facts.filter(goesRight), new Set(dropsRight ? matched : []));
  const condition = and(terms.filter((term) => !goesLeft(term) && !goesRight(term)));
  return filterBy(makeRel({ ...join, left, right, condition }), kept);
}
