import type { TableSource } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import type { NamedTable, Source } from "../plan/source.ts";
import type { Field } from "../types/type.ts";

/** Where a plan's tables are. Its errors need not say where in the plan: the engine adds that. */
export interface Storage {
  /**
   * Throws if there is no such table. `declared` is the plan's schema for it, if the plan gives all its types: text
   * files can be parsed to it, and those without a header take its names. The engine binds columns by name.
   */
  open(source: Source, declared: readonly Field[] | undefined, signal: AbortSignal): Promise<TableSource>;
  /** Absent unless the caller allowed plans to write. */
  readonly writer?: TableWriter;
}

/** Each change is atomic. The batches may be read from the very table that they replace. */
export interface TableWriter {
  exists(table: NamedTable): Promise<boolean>;
  /** Creates the table, or replaces it. */
  replace(
    table: NamedTable,
    fields: readonly Field[],
    batches: AsyncIterable<Batch>,
    signal: AbortSignal,
  ): Promise<void>;
  /** Adds rows to an existing table. `fields` are those that `open` gave. */
  append(
    table: NamedTable,
    fields: readonly Field[],
    batches: AsyncIterable<Batch>,
    signal: AbortSignal,
  ): Promise<void>;
  drop(table: NamedTable): Promise<void>;
}
