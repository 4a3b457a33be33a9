import { concatBatches } from "../../columns/concat.ts";
import { sliceBatch } from "../../columns/gather.ts";
import type { Batch } from "../../columns/vector.ts";
import { firstWhere } from "./ordering.ts";
import type { RowOrder } from "./row-order.ts";

/** Sorted rows, in blocks. */
export type Run = Iterable<Batch>;

interface Cursor {
  readonly blocks: Iterator<Batch>;
  head: Batch | undefined;
  blockLength: number;
  more: boolean;
}

/**
 * Merges runs, an earlier run's rows first among equals. Each round takes from every run the rows that no unread row
 * can precede and sorts them, which is faster than comparing row by row.
 */
export function* mergeRuns(runs: readonly Run[], order: RowOrder): Generator<Batch> {
  if (runs.length === 1) return yield* runs[0];
  const cursors = runs.map(
    (run): Cursor => ({ blocks: run[Symbol.iterator](), head: undefined, blockLength: 0, more: true }),
  );
  for (;;) {
    const open = cursors.flatMap((cursor) => {
      const head = topUp(cursor, order);
      return head ? [{ cursor, head }] : [];
    });
    if (open.length === 0) return;
    const lastOf = (head: Batch): number => head.length - 1;
    const bound = open.reduce((least, next) =>
      order.comparator(next.head, least.head)(lastOf(next.head), lastOf(least.head)) < 0 ? next : least,
    );
    const boundIndex = open.indexOf(bound);
    const taken = open.map(({ cursor, head }, i) => {
      const compare = order.comparator(head, bound.head);
      const end = firstWhere(
        0,
        head.length,
        (row) => Math.sign(compare(row, lastOf(bound.head))) >= (i <= boundIndex ? 1 : 0),
      );
      cursor.head = end < head.length ? sliceBatch(head, end, head.length) : undefined;
      return sliceBatch(head, 0, end);
    });
    const parts = taken.filter((part) => part.length > 0);
    yield parts.length === 1 ? parts[0] : order.sorted(concatBatches(parts, order.fields));
  }
}

/** Reads on when less than half a block is left, so that rounds stay large. */
function topUp(cursor: Cursor, order: RowOrder): Batch | undefined {
  if (!cursor.more || (cursor.head && 2 * cursor.head.length >= cursor.blockLength)) return cursor.head;
  const { done, value: block } = cursor.blocks.next();
  if (done) cursor.more = false;
  else
    [cursor.head, cursor.blockLength] = [
      concatBatches(cursor.head ? [cursor.head, block] : [block], order.fields),
      block.length,
    ];
  return cursor.head;
}
