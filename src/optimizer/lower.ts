import type { Expr } from "../plan/expr.ts";
import { conjuncts, TRUE } from "../plan/make-expr.ts";
import { makeRel } from "../plan/make-rel.ts";
import type { Aggregate, Filter, Rel } from "../plan/rel.ts";
import { mapAggregateCall } from "../plan/traverse-expr.ts";
import { exprsOf, mapExprs, mapInputs } from "../plan/traverse-rel.ts";
import { hasOrder, seesInputOrder } from "./analysis/row-order.ts";
import { guardKeys } from "./lower/guard-keys.ts";
import { lowerJoinCondition } from "./lower/join-conditions.ts";
import { hasSubquery, SubqueryJoins } from "./lower/subquery-joins.ts";
import { extractWindows, MAX_WINDOWS, tooManyWindows } from "./lower/windows.ts";
import { copyRel } from "./support/copy.ts";
import { equalitySides } from "./support/exprs.ts";
import { filterBy, forEachRow, oneRow, withColumns } from "./support/rels.ts";

/**
 * Makes a graph one that the engine can run, and changes nothing else: subqueries become single and mark joins,
 * window calls move into window relations, and advice on how to run it is dropped. The columns stay the same.
 */
export function lower(root: Rel): Rel {
  return new Lowering().lower(root, true);
}

class Lowering {
  private readonly targets = new Map<Rel, Rel>();
  private readonly subqueries = new Set<Rel>();
  private windows = 0;

  lower(written: Rel, orderIsSeen: boolean): Rel {
    const rel = extractWindows(this.withoutAdvice(written));
    if (rel.kind === "window" && ++this.windows > MAX_WINDOWS) throw tooManyWindows(rel.path);
    const inputOrderIsSeen = seesInputOrder(rel, orderIsSeen);
    const lowered = mapInputs(rel, (input) => this.lower(input, inputOrderIsSeen));
    if (lowered.kind === "exchange") return lowered.input;
    if (!exprsOf(lowered).some(hasSubquery)) return lowered.kind === "join" ? guardKeys(lowered) : lowered;
    return withColumns(this.withoutSubqueries(lowered, inputOrderIsSeen), written.columns);
  }

  private withoutAdvice(rel: Rel): Rel {
    if (rel.kind === "read" && rel.bestEffortFilter) return { ...rel, bestEffortFilter: undefined };
    if (rel.kind === "join" && rel.buildSide) return { ...rel, buildSide: undefined };
    if (rel.kind !== "reference") return rel;
    const target = this.targets.get(rel.target) ?? this.lower(rel.target, true);
    this.targets.set(rel.target, target);
    return target === rel.target ? rel : { ...rel, target };
  }

  /** One expression may stand in several places, but each join needs columns of its own. */
  private readonly lowerSubquery = (rel: Rel): Rel => {
    const own = this.subqueries.has(rel) ? copyRel(rel) : rel;
    this.subqueries.add(rel);
    return this.lower(own, false);
  };

  private withoutSubqueries(rel: Rel, inputOrderIsSeen: boolean): Rel {
    if (rel.kind === "join") {
      if (rel.type !== "inner") return lowerJoinCondition(rel, this.lowerSubquery);
      const [input, condition] = [makeRel({ ...rel, condition: TRUE }), rel.condition];
      return this.withoutSubqueries(makeRel({ kind: "filter", input, condition }), false);
    }
    if (rel.kind === "values") return this.withConstants((joins) => mapExprs(rel, (expr) => joins.rewrite(expr)));
    if (!("input" in rel)) return rel;
    if ((rel.kind === "fetch" || rel.kind === "top_n") && [rel.offset, rel.count].some((e) => e && hasSubquery(e))) {
      return this.withConstants((joins) => {
        const [offset, count] = [rel.offset, rel.count].map((bound) => bound && joins.rewrite(bound));
        const bounded = makeRel({ ...rel, offset, count });
        return exprsOf(bounded).some(hasSubquery) ? this.withoutSubqueries(bounded, false) : bounded;
      });
    }
    const joins = new SubqueryJoins(rel.input, this.lowerSubquery, inputOrderIsSeen && hasOrder(rel.input));
    if (rel.kind === "filter") return lowerFilter(rel, joins);
    const rewritten = rel.kind === "aggregate" ? lowerAggregate(rel, joins) : mapExprs(rel, (e) => joins.rewrite(e));
    return mapInputs(rewritten, () => joins.rel);
  }

  /** Where expressions see no row, their subqueries are run first and the relation refers to the results. */
  private withConstants(rewrite: (joins: SubqueryJoins) => Rel): Rel {
    const joins = new SubqueryJoins(oneRow(), this.lowerSubquery);
    const rel = rewrite(joins);
    return forEachRow(joins.rel, rel);
  }
}

/** The conjuncts before a subquery filter the rows before it is joined on. */
function lowerFilter({ input, condition }: Filter, joins: SubqueryJoins): Rel {
  let pending: Expr[] = [];
  for (const conjunct of conjuncts(condition)) {
    if (hasSubquery(conjunct)) {
      joins.rel = filterBy(joins.rel, pending);
      pending = [joins.rewrite(conjunct)];
    } else pending.push(conjunct);
    joins.awaitsRows ||= !isJoinKey(conjunct, input);
  }
  return filterBy(joins.rel, pending);
}

/** An equality of columns above a product is part of the input, as if it stood in a join's condition. */
function isJoinKey(conjunct: Expr, input: Rel): boolean {
  return "left" in input && (equalitySides(conjunct)?.every((side) => side.kind === "column") ?? false);
}

function lowerAggregate(aggregate: Aggregate, joins: SubqueryJoins): Rel {
  const keys = aggregate.keys.map(({ column, expr }) => ({ column, expr: joins.rewrite(expr) }));
  const measures = aggregate.measures.map((measure) => {
    const filter = measure.filter && joins.rewrite(measure.filter);
    const rewrite = (arg: Expr): Expr => (filter ? joins.rewriteWhere(filter, arg) : joins.rewrite(arg));
    return { column: measure.column, expr: mapAggregateCall(measure.expr, rewrite), filter };
  });
  return makeRel({ ...aggregate, keys, measures });
}
