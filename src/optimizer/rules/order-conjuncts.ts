import { columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, conjuncts } from "../../plan/make-expr.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { isText } from "../../types/classes.ts";
import { isSafe } from "../analysis/can-fail.ts";
import type { Estimates } from "../cost/estimates.ts";
import { asComparison, isTrivial, keyBetween, partition } from "../support/exprs.ts";

/** The work for one row, in units of a comparison of numbers. */
const WORK = { plain: 1, compareText: 4, searchText: 12 };

/** A condition tests first what drops the most rows for the least work. Conjuncts that can fail come last, as written. */
export function orderConjuncts(rel: Rel, estimates: Estimates): Rel {
  if (rel.kind !== "filter" && rel.kind !== "join") return rel;
  const terms = conjuncts(rel.condition);
  if (terms.length < 2) return rel;
  const [keys, others] = rel.kind === "join" ? splitKeys(terms, rel) : [[], terms];
  const [tests, fallible] = partition(others, isSafe);
  const ranked = tests.map((term) => ({ term, gain: (1 - estimates.selectivity([term])) / (1 + work(term)) }));
  const ordered = ranked.sort((a, b) => b.gain - a.gain).map(({ term }) => term);
  return { ...rel, condition: and([...keys, ...ordered, ...fallible]) };
}

/** The engine hashes the equalities that lead a condition. One that can fail may not pass any other conjunct. */
function splitKeys(terms: readonly Expr[], { left, right }: Join): [keys: Expr[], others: Expr[]] {
  const [leftIds, rightIds] = [columnIds(left.columns), columnIds(right.columns)];
  let leading = true;
  return partition(terms, (term) => {
    const isKey = keyBetween(term, leftIds, rightIds) !== undefined && (leading || isSafe(term));
    leading &&= isKey;
    return isKey;
  });
}

function work(expr: Expr): number {
  if (isTrivial(expr)) return 0;
  const children = childrenOf(expr);
  const compares = expr.kind === "in_list" || asComparison(expr);
  const onText = children.some(({ type }) => isText(type));
  const own = onText ? (compares ? WORK.compareText : WORK.searchText) : WORK.plain;
  return children.reduce((sum, child) => sum + work(child), own);
}
