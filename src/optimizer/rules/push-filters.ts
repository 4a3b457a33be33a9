import { type Column, type ColumnId, columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef, conjuncts } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Aggregate, Rel, SetOperation, Window } from "../../plan/rel.ts";
import type { ExprMapper } from "../../plan/traverse-expr.ts";
import { isSafe } from "../analysis/can-fail.ts";
import { mergeableColumns, seesSignOfZero } from "../analysis/signed-zero.ts";
import { type ColumnSet, columnsOf, distinctExprs, isLiteral, partition, substitute } from "../support/exprs.ts";
import { filterBy, noRows, withColumns } from "../support/rels.ts";
import { rewriteInputs } from "../support/rewrite.ts";
import { callsUserFunction, computedBy, inline } from "./merge-projects.ts";
import { pushIntoJoin } from "./push-filters/joins.ts";
import type { Pushdown } from "./push-filters/pushdown.ts";

const NONE: ColumnSet = new Set();

/**
 * Moves each conjunct of each filter as near to the reads as it can go. One that can fail passes only relations that
 * drop no rows, and never a conjunct before it.
 */
export function pushFilters(root: Rel, simplify: ExprMapper): Rel {
  const push: Pushdown = (rel, given, notNull = NONE) => {
    const predicates = given.flatMap((predicate) => conjuncts(simplify(predicate)));
    if (predicates.some(isLiteral)) return noRows(rel.columns);
    if (rel.kind === "filter") return push(rel.input, [rel.condition, ...predicates], notNull);
    if (rel.kind === "join" || rel.kind === "cross") return pushIntoJoin(rel, distinctExprs(predicates), notNull, push);
    if (rel.kind === "set") return pushIntoSet(rel, predicates, push);
    const [moved, kept] = split(predicates, translatorFor(rel));
    const below = rel.kind === "project" || rel.kind === "sort" ? notNull : NONE;
    const pushed = rewriteInputs(rel, (input) => push(input, moved, below));
    return filterBy(pushed, distinctExprs(kept));
  };
  return push(root, []);
}

/** Restates a predicate for a relation's input, if it can be tested there. */
type Translator = (predicate: Expr) => Expr | undefined;

function split(predicates: readonly Expr[], translate: Translator): [moved: Expr[], kept: Expr[]] {
  const [moved, kept]: Expr[][] = [[], []];
  for (const predicate of predicates) {
    const translated = kept.length === 0 || isSafe(predicate) ? translate(predicate) : undefined;
    if (translated) moved.push(translated);
    else kept.push(predicate);
  }
  return [moved, kept];
}

function translatorFor(rel: Rel): Translator {
  switch (rel.kind) {
    case "sort":
      return (predicate) => predicate;
    case "project": {
      const definitions = computedBy(rel.outputs);
      return (predicate) => inlineRepeatable(predicate, definitions);
    }
    case "aggregate":
      return (predicate) => onGroups(predicate, rel);
    case "window":
      return (predicate) => onPartitions(predicate, rel);
    default:
      return () => undefined;
  }
}

function inlineRepeatable(predicate: Expr, definitions: ReadonlyMap<ColumnId, Expr>): Expr | undefined {
  const inlined = inline(predicate, definitions);
  return inlined && inlined !== predicate && callsUserFunction(inlined) ? undefined : inlined;
}

function onGroups(predicate: Expr, aggregate: Aggregate): Expr | undefined {
  const keys = aggregate.keys.filter((_, i) => aggregate.sets.every((set) => set.includes(i)));
  const columns = keys.map(({ column }) => column);
  if (keys.length === 0 || !decidesWholeGroups(predicate, aggregate, columns)) return undefined;
  return inlineRepeatable(predicate, computedBy(keys));
}

function onPartitions(predicate: Expr, window: Window): Expr | undefined {
  const ids = new Set(window.calls[0].expr.partitions.map((expr) => expr.kind === "column" && expr.id));
  const columns = window.columns.filter(({ id }) => ids.has(id));
  return decidesWholeGroups(predicate, window, columns) ? predicate : undefined;
}

/** Whether the predicate is the same for all rows of `rel` that agree in `keys`. */
function decidesWholeGroups(predicate: Expr, rel: Rel, keys: readonly Column[]): boolean {
  const [own, allowed] = [columnIds(rel.columns), columnIds(keys)];
  const onKeys = columnsOf(predicate).every((id) => allowed.has(id) || !own.has(id));
  return onKeys && isSafe(predicate) && !seesSignOfZero(predicate, mergeableColumns(keys));
}

function pushIntoSet(set: SetOperation, predicates: readonly Expr[], push: Pushdown): Rel {
  const [moved, kept] = partition(
    predicates,
    (predicate) => set.operator === "union_all" || decidesWholeGroups(predicate, set, set.columns),
  );
  const inputs = set.inputs.map((input) => {
    const columns = new Map(set.columns.map(({ id }, i) => [id, columnRef(input.columns[i])]));
    const restated = moved.map((predicate) => substitute(predicate, columns));
    return withColumns(push(input, restated), input.columns);
  });
  return filterBy(makeRel({ ...set, inputs }), kept);
}
