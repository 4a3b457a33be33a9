import type { Value } from "../types/value.ts";

/** Estimates that guide the optimizer. No result may depend on them. */
export interface TableStatistics {
  readonly rowCount?: number;
  /** One for each column that was asked about. */
  readonly columns: readonly ColumnStatistics[];
}

export interface ColumnStatistics {
  readonly min?: Value;
  readonly max?: Value;
  readonly distinctCount?: number;
  readonly nullCount?: number;
}
