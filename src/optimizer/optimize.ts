import type { Rel } from "../plan/rel.ts";
import type { ExprMapper } from "../plan/traverse-expr.ts";
import { mapExprs } from "../plan/traverse-rel.ts";
import { Estimates } from "./cost/estimates.ts";
import { loadStatistics, type StatisticsSource } from "./cost/load-statistics.ts";
import { aggregateEarly } from "./rules/aggregate-early.ts";
import { decorrelate } from "./rules/decorrelate.ts";
import { inlineSoleReferences } from "./rules/inline-references.ts";
import { mergeProjects } from "./rules/merge-projects.ts";
import { orderConjuncts } from "./rules/order-conjuncts.ts";
import { orderJoins } from "./rules/order-joins.ts";
import { propagateEmpty } from "./rules/propagate-empty.ts";
import { pruneColumns } from "./rules/prune-columns.ts";
import { pushFilters } from "./rules/push-filters.ts";
import { relaxSingleJoin } from "./rules/relax-single-joins.ts";
import { removeAliases } from "./rules/remove-aliases.ts";
import { shareRepeats } from "./rules/share-repeats.ts";
import type { Evaluate } from "./rules/simplify/fold-constants.ts";
import { simplifier } from "./rules/simplify.ts";
import { fuseFetch } from "./rules/top-n.ts";
import { rewriteTrees, rewriteUp } from "./support/rewrite.ts";

/** What the optimizer needs from the engine. */
export interface OptimizerServices {
  /** Computes an expression without columns, or throws. */
  readonly evaluate: Evaluate;
  /** Estimates about `read.columns`. */
  readonly statistics: StatisticsSource;
}

/** Rewrites a lowered graph to give the same rows and columns with less work, and to fail only where it did. */
export async function optimize(lowered: Rel, { evaluate, statistics }: OptimizerServices): Promise<Rel> {
  const logical = optimizeLogically(lowered, evaluate);
  const estimates = new Estimates(await loadStatistics(logical, statistics));
  const physical = rewriteTrees(logical, (tree) =>
    rewriteUp(orderJoins(tree, estimates), (rel) => aggregateEarly(orderConjuncts(rel, estimates), estimates)),
  );
  return pruneColumns(physical);
}

/** The rewrites that need no statistics. Inner joins come out as cross products under filters. */
export function optimizeLogically(lowered: Rel, evaluate: Evaluate): Rel {
  const simplify = simplifier(evaluate);
  const normalizeAll = (root: Rel): Rel =>
    rewriteTrees(pruneColumns(inlineSoleReferences(root)), (tree) => normalize(tree, simplify));
  const normal = normalizeAll(lowered);
  const unnested = rewriteTrees(normal, decorrelate);
  return shareRepeats(pruneColumns(unnested === normal ? normal : normalizeAll(unnested)));
}

/** Brings a tree to a form that does not depend on how its producer spelt it, with filters as low as they go. */
function normalize(tree: Rel, simplify: ExprMapper): Rel {
  const tidy = (rel: Rel): Rel => relaxSingleJoin(fuseFetch(mapExprs(mergeProjects(rel), simplify)));
  const round = (rel: Rel): Rel => pushFilters(rewriteUp(removeAliases(rel), tidy), simplify);
  const pushed = round(tree);
  const reduced = rewriteUp(pushed, propagateEmpty);
  // A join or union that has lost an input may no longer stand in the way.
  return reduced === pushed ? pushed : rewriteUp(round(reduced), propagateEmpty);
}
