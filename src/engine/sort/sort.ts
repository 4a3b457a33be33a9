import { sliceBatch } from "../../columns/gather.ts";
import type { Batch } from "../../columns/vector.ts";
import type { Sort, TopN } from "../../plan/rel.ts";
import { drain, streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import type { KeyFilter } from "../join/key-filter.ts";
import { rowRangeOf, within } from "../operators/fetch.ts";
import { type Segment, type Segments, segmentOf } from "../segment.ts";
import { firstWhere } from "./ordering.ts";
import type { RowOrder } from "./row-order.ts";
import { Sorter } from "./sorter.ts";

export async function* sort(rel: Sort, execution: Execution, filters: readonly KeyFilter[]): AsyncGenerator<Segment> {
  const input = execution.open(rel.input, filters);
  if (rel.sorts.length === 0) return yield* input;
  yield segmentOf(sortedRows(rel, input, Number.POSITIVE_INFINITY, false, execution));
}

export function* topN(rel: TopN, execution: Execution): Generator<Segment> {
  const { start, end } = rowRangeOf(rel, execution.settings);
  if (start >= end) return;
  if (rel.sorts.length === 0) {
    // Without a key, all rows tie.
    const range = { start, end: rel.withTies ? Number.POSITIVE_INFINITY : end };
    return yield segmentOf(within(range, streamBatches(execution.open(rel.input), rel.columns, execution)));
  }
  const rows = sortedRows(rel, execution.open(rel.input), end, rel.withTies, execution);
  yield segmentOf(within({ start, end: Number.POSITIVE_INFINITY }, rows));
}

export async function* sortedRows(
  { path, columns, sorts }: Pick<Sort, "path" | "columns" | "sorts">,
  input: Segments,
  limit: number,
  withTies: boolean,
  execution: Execution,
): AsyncGenerator<Batch> {
  const sorter = new Sorter(
    { kind: "sort", path, columns, sorts, limit, withTies },
    execution.settings,
    execution.memory,
  );
  await drain(input, sorter, columns, execution);
  const all = sorter.sorted(execution.pacer);
  for await (const batch of withTies ? throughTies(all, limit, sorter.order) : within({ start: 0, end: limit }, all)) {
    yield { length: batch.length, columns: batch.columns.slice(0, columns.length) };
  }
}

async function* throughTies(sorted: AsyncIterable<Batch>, limit: number, order: RowOrder): AsyncGenerator<Batch> {
  let [wanted, last]: [number, Batch | undefined] = [limit, undefined];
  for await (const batch of sorted) {
    if (!last && wanted <= batch.length) last = sliceBatch(batch, wanted - 1, wanted);
    wanted -= batch.length;
    const compare = last && order.comparator(batch, last);
    const end = compare ? firstWhere(0, batch.length, (row) => compare(row, 0) > 0) : batch.length;
    yield sliceBatch(batch, 0, end);
    if (end < batch.length) return;
  }
}
