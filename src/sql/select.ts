// A SELECT in the making. Each relation adds its clause if SQL's order of clauses allows that, and else starts anew.
import type { ColumnId } from "../plan/column.ts";
import type { Expr } from "../plan/expr.ts";
import { referencedColumns } from "../plan/free-columns.ts";
import type { Sql } from "./fragment.ts";

export interface Binding {
  readonly sql: Sql;
  /** What to call it if it needs an alias. */
  readonly name: string;
  /** Whether it is a column of the FROM clause. Nothing else may be used within another expression. */
  readonly isPlain?: boolean;
}

export type Bindings = ReadonlyMap<ColumnId, Binding>;

export interface OrderKey {
  readonly by: Binding;
  /** Such as `ASC NULLS FIRST`. */
  readonly direction: string;
}

export interface Select {
  readonly columns: Bindings;
  /** Without it there is one row. */
  readonly from?: string;
  readonly where: readonly Sql[];
  /** Empty for one group of all rows. */
  readonly groupBy?: string;
  /** It is carried outwards, and written only where it shows: with a limit, or at the end. */
  readonly order: readonly OrderKey[];
  readonly limit?: string;
  /** What was done last. It names the step, if this becomes one. */
  readonly stage: "rows" | "filtered" | "joined" | "grouped" | "windowed" | "limited";
}

export const ONE_ROW: Select = { columns: new Map(), where: [], order: [], stage: "rows" };

/** Whether expressions over its rows can still be added, and these in particular. */
export function isOpen(select: Select, exprs: readonly Expr[] = [], ids: Iterable<ColumnId> = []): boolean {
  if (select.stage === "grouped" || select.stage === "windowed" || select.stage === "limited") return false;
  const needed = new Set(ids);
  for (const expr of exprs) referencedColumns(expr, needed);
  return [...needed].every((id) => !select.columns.has(id) || select.columns.get(id)?.isPlain);
}

export function isAllPlain(select: Select): boolean {
  return isOpen(select, [], select.columns.keys());
}
