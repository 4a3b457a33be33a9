import { type FunctionRef, isBuiltIn } from "../../catalog/function-ref.ts";
import type { WindowFunction } from "./function.ts";
import { firstValue, lag, lastValue, lead, nthValue } from "./navigation.ts";
import { cumulativeDistribution, denseRank, ntile, percentRank, rank, rowNumber } from "./ranking.ts";

const WINDOW_FUNCTIONS: Readonly<Record<string, WindowFunction>> = {
  cume_dist: cumulativeDistribution,
  dense_rank: denseRank,
  first_value: firstValue,
  lag,
  last_value: lastValue,
  lead,
  nth_value: nthValue,
  ntile,
  percent_rank: percentRank,
  rank,
  row_number: rowNumber,
};

/** Undefined for an aggregate that is used over a window. */
export function builtInWindowFunction({ urn, name }: FunctionRef): WindowFunction | undefined {
  return isBuiltIn(urn) && Object.hasOwn(WINDOW_FUNCTIONS, name) ? WINDOW_FUNCTIONS[name] : undefined;
}
