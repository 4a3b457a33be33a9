import type { TableStatistics } from "../plan/statistics.ts";
import type { Field } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import type { Lifetime } from "./arena.ts";
import type { Batch } from "./vector.ts";

/** A table as the engine reads it, in the data's own names and types. */
export interface TableSource {
  readonly fields: readonly Field[];
  /** Arrow's schema metadata. */
  readonly metadata?: ReadonlyMap<string, string>;
  /** Cheap estimates about the fields at these positions. */
  statistics(columns: readonly number[]): Promise<TableStatistics>;
  /** The table's morsels in row order, found no sooner than they are asked for. */
  scan(request: ScanRequest): AsyncIterable<Morsel>;
}

export interface ScanRequest {
  /** Positions in `fields`: the batches have these columns, in this order. With none, they only count rows. */
  readonly columns: readonly number[];
  /** What every wanted row satisfies. A source may use them to skip data; the engine filters again. */
  readonly constraints: readonly Constraint[];
  readonly signal: AbortSignal;
}

/** A condition on the field at position `column`, in values of that field's type. A null meets only "null". */
export type Constraint = { readonly column: number } & (
  | { readonly kind: "lt" | "lte" | "gt" | "gte"; readonly value: Value }
  | { readonly kind: "in"; readonly values: readonly Value[] }
  | { readonly kind: "null" | "not_null" }
);

/** A piece of a scan that can be read by itself, such as a row group. */
export interface Morsel {
  readonly rowCount?: number;
  /** Batches of any size that is modest in memory. They last, unless the caller needs no more than "transient". */
  read(lifetime?: Lifetime): AsyncIterable<Batch> | Iterable<Batch>;
  /** Plain data from which another thread can read the same batches, if that is possible. */
  portable?(): PortableMorsel;
}

export interface PortableMorsel {
  /** Names the `MorselReader` that understands the rest. */
  readonly kind: string;
}

export type MorselReader = (morsel: PortableMorsel, lifetime: Lifetime) => AsyncIterable<Batch> | Iterable<Batch>;

/** A table that is opened when a plan first needs it, such as a dataset. */
export interface TableProvider {
  /** `declared` is the plan's schema for the table, where it gives one. */
  open(signal: AbortSignal, declared?: readonly Field[]): Promise<TableSource>;
}
