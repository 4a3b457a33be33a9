import type { ColumnStatistics } from "../../plan/statistics.ts";
import { isFloat } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";

/** Where columns come from. Together they have no more distinct values than it has rows. */
export interface Origin {
  readonly rows: number;
}

/** The values of a column at its origin, before any filter or join. */
export interface Spread {
  readonly origin: Origin;
  readonly distinct: number;
  /** Whether `distinct` is only the most that there could be. */
  readonly guessed: boolean;
  readonly range?: { readonly min: number; readonly max: number };
}

export function unknownSpread(origin: Origin): Spread {
  return { origin, distinct: origin.rows, guessed: true };
}

export function spreadOf(type: Type, origin: Origin, statistics: ColumnStatistics = {}): Spread {
  const [min, max] = [asNumber(statistics.min), asNumber(statistics.max)];
  const range = max >= min && Number.isFinite(max - min) ? { min, max } : undefined;
  const possible = type.kind === "boolean" ? 2 : range && !isFloat(type) ? max - min + 1 : undefined;
  const distinct = statistics.distinctCount ?? possible;
  if (distinct === undefined) return { ...unknownSpread(origin), range };
  return { origin, distinct: Math.max(1, Math.min(distinct, origin.rows)), guessed: false, range };
}

/** NaN for a value that is no number. */
export function asNumber(value: Value | undefined): number {
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : Number.NaN;
}
