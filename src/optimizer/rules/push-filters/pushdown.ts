import type { Expr } from "../../../plan/expr.ts";
import type { Rel } from "../../../plan/rel.ts";
import type { ColumnSet } from "../../support/exprs.ts";

/**
 * Gives the rows of `rel` that meet the predicates, which apply in order. Rows with a null in one of the `notNull`
 * columns are dropped further up anyway, so it may keep them or not.
 */
export type Pushdown = (rel: Rel, predicates: readonly Expr[], notNull?: ColumnSet) => Rel;
