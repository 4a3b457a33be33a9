import type { Column } from "../plan/column.ts";
import type { Reading } from "./reading.ts";

/** What an expression can refer to. */
export interface Scope {
  readonly reading: Reading;
  /** The row that field ordinals count. */
  readonly columns: readonly Column[];
  /** The `rel_anchor` of the relation that the expression belongs to. */
  readonly anchor?: number;
  /** The scope in which the enclosing subquery, or the right side of a lateral join, stands. */
  readonly outer?: Scope;
  /** Whether this is a lateral join's left row, which `steps_out` does not count. */
  readonly lateral?: boolean;
  /** The parameters of the enclosing lambdas, innermost first. */
  readonly lambdas: readonly (readonly Column[])[];
}
