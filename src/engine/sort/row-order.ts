import type { RowComparator } from "../../columns/compare-rows.ts";
import { gatherBatch } from "../../columns/gather.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import type { Field } from "../../types/type.ts";
import { firstWhere, keyComparator, type Ordering } from "./ordering.ts";
import { sortOrder } from "./sort-order.ts";

/** The order of batches that hold their sort keys among their columns. */
export class RowOrder {
  constructor(
    readonly fields: readonly Pick<Field, "type">[],
    private readonly positions: readonly number[],
    private readonly orderings: readonly Ordering[],
  ) {}

  keysOf(column: (position: number) => Vector): Vector[] {
    return this.positions.map(column);
  }

  comparator(a: Batch, b: Batch): RowComparator {
    return this.against(
      this.keysOf((position) => a.columns[position]),
      b,
    );
  }

  against(keys: readonly Vector[], b: Batch): RowComparator {
    return keyComparator(
      keys,
      this.keysOf((position) => b.columns[position]),
      this.orderings,
    );
  }

  /** The first `limit` rows in order, and with `ties` those that are level with the last of them. */
  sorted(batch: Batch, limit = Number.POSITIVE_INFINITY, ties = false): Batch {
    const order = sortOrder(
      this.keysOf((position) => batch.columns[position]),
      this.orderings,
    );
    if (limit >= order.length) return gatherBatch(batch, order);
    const compare = this.comparator(batch, batch);
    const end = ties ? firstWhere(limit, order.length, (at) => compare(order[at], order[limit - 1]) > 0) : limit;
    return gatherBatch(batch, order.subarray(0, end));
  }
}
