import { internalError } from "../errors.ts";
import type { ColumnId } from "../plan/column.ts";
import { outerColumns } from "../plan/free-columns.ts";
import type { Rel } from "../plan/rel.ts";
import type { Dialect } from "./dialect.ts";
import type { Query } from "./query.ts";
import type { Binding, Bindings } from "./select.ts";

/** The columns that can be referred to at one place in a statement. */
export class Scope {
  readonly query: Query;
  readonly dialect: Dialect;
  readonly #levels: readonly Bindings[];

  constructor(query: Query, levels: readonly Bindings[] = []) {
    this.query = query;
    this.dialect = query.dialect;
    this.#levels = levels;
  }

  /** Whether what is written here can stand by itself, in the WITH clause. */
  get isTopLevel(): boolean {
    return this.#levels.length === 0;
  }

  with(columns: Bindings): Scope {
    return new Scope(this.query, [columns, ...this.#levels]);
  }

  /** The scope to write a relation in. */
  of(rel: Rel): Scope {
    return this.isTopLevel || outerColumns(rel).size > 0 ? this : new Scope(this.query);
  }

  column(id: ColumnId): Binding {
    const binding = this.#levels.find((level) => level.has(id))?.get(id);
    if (binding) return binding;
    throw internalError(`the SQL refers to column ${id}, which is not in scope`);
  }
}
