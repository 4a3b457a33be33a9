import { sliceBatch } from "../../columns/gather.ts";
import type { Batch } from "../../columns/vector.ts";
import { dataError } from "../../errors.ts";
import type { Expr } from "../../plan/expr.ts";
import type { Fetch, TopN } from "../../plan/rel.ts";
import { streamBatches } from "../drive.ts";
import { evaluateConstant } from "../evaluate-constant.ts";
import type { Execution } from "../execution.ts";
import type { Settings } from "../expr/scope.ts";
import { type Segment, segmentOf } from "../segment.ts";

/** The rows from `start` up to `end`, which may be infinite. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

export function* fetch(rel: Fetch, execution: Execution): Generator<Segment> {
  const range = rowRangeOf(rel, execution.settings);
  yield segmentOf(within(range, streamBatches(execution.open(rel.input), rel.columns, execution)));
}

export function rowRangeOf({ offset, count, path }: Fetch | TopN, settings: Settings): RowRange {
  const amount = (name: string, expr: Expr | undefined, fallback: number): number => {
    const value = Number((expr && evaluateConstant(expr, settings)) ?? fallback);
    if (value >= 0) return value;
    throw dataError(`a fetch has the negative ${name} ${value}`, { path, hint: "Give 0 or more, or null." });
  };
  const start = amount("offset", offset, 0);
  return { start, end: start + amount("count", count, Number.POSITIVE_INFINITY) };
}

/** Stops pulling as soon as the range is full. */
export async function* within(
  { start, end }: RowRange,
  batches: AsyncIterable<Batch> | Iterable<Batch>,
): AsyncGenerator<Batch> {
  if (start >= end) return;
  let seen = 0;
  for await (const batch of batches) {
    if (seen + batch.length > start)
      yield sliceBatch(batch, Math.max(0, start - seen), Math.min(batch.length, end - seen));
    seen += batch.length;
    if (seen >= end) return;
  }
}
