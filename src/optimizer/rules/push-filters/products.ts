import { columnIds } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { conjuncts } from "../../../plan/make-expr.ts";
import { makeRel } from "../../../plan/make-rel.ts";
import type { Cross, Join, Rel } from "../../../plan/rel.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { rejectedNulls } from "../../analysis/null-rejection.ts";
import { isPinned } from "../../analysis/row-order.ts";
import { type ColumnSet, columnsOf, distinctExprs, keyBetween } from "../../support/exprs.ts";
import { filterBy, skipSelections } from "../../support/rels.ts";
import { impliedPredicates } from "./implied.ts";
import type { Pushdown } from "./pushdown.ts";
import { wrappingEquality } from "./wrapping-keys.ts";

/** Whether it is a cross product, perhaps with a condition, whose inputs may be taken in any order. */
export function isProduct(rel: Rel): boolean {
  if (rel.kind !== "join") return rel.kind === "cross";
  return rel.type === "inner" && !rel.lateral && !isPinned(rel) && !hasFallibleKey(rel);
}

/** Such a key is computed on the rows of exactly these inputs, so the join stays as it is. */
function hasFallibleKey({ left, right, condition }: Join): boolean {
  if (isSafe(condition)) return false;
  const [leftIds, rightIds] = [columnIds(left.columns), columnIds(right.columns)];
  return conjuncts(condition).some((term) => !isSafe(term) && keyBetween(term, leftIds, rightIds));
}

/**
 * Takes a tree of inner joins as a whole. Each input gets the predicates that are about it alone, and the rest stand
 * in one filter over the inputs' cross product, from which join ordering makes joins again.
 */
export function pushIntoProduct(rel: Join | Cross, given: readonly Expr[], above: ColumnSet, push: Pushdown): Rel {
  const inputs: Rel[] = [];
  const predicates = [...flatten(rel, inputs), ...given];
  const notNull = new Set([...above, ...predicates.flatMap(rejectedNulls)]);
  const owners = new Map(inputs.flatMap((input, i) => input.columns.map(({ id }) => [id, i])));
  const own = inputs.map((): Expr[] => []);
  const joint: Expr[] = [];
  const implied = impliedPredicates(
    predicates,
    inputs.map((input) => columnIds(input.columns)),
  );
  for (const predicate of [...predicates, ...implied]) {
    const [owner = 0, ...others] = new Set(columnsOf(predicate).flatMap((id) => owners.get(id) ?? []));
    const key = others.length > 0 && wrappingEquality(predicate);
    if (key) joint.push(key);
    (others.length === 0 && isSafe(predicate) ? own[owner] : joint).push(predicate);
  }
  const product = inputs
    .map((input, i) => push(input, own[i], notNull))
    .reduce((left, right) => makeRel({ kind: "cross", left, right }));
  return filterBy(product, distinctExprs(joint));
}

/** Collects the inputs and returns the conditions. A join or filter below that can fail stays whole, as an input. */
function flatten(product: Join | Cross, inputs: Rel[]): Expr[] {
  const descend = (input: Rel): Expr[] => {
    const top = skipSelections(input);
    const [filters, rel] = top.kind === "filter" ? [conjuncts(top.condition), skipSelections(top.input)] : [[], top];
    if ("left" in rel && isProduct(rel) && filters.every(isSafe) && (rel.kind === "cross" || isSafe(rel.condition))) {
      return [...flatten(rel, inputs), ...filters];
    }
    inputs.push(input);
    return [];
  };
  return [
    ...descend(product.left),
    ...descend(product.right),
    ...(product.kind === "join" ? conjuncts(product.condition) : []),
  ];
}
