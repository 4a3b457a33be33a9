import { type RowComparator, rowComparator } from "../../columns/compare-rows.ts";
import type { Vector } from "../../columns/vector.ts";
import { unsupported } from "../../errors.ts";
import type { SortKey } from "../../plan/expr.ts";
import type { Type } from "../../types/type.ts";

/** How one sort key orders rows. */
export interface Ordering {
  readonly type: Type;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function orderingOf({ expr, order }: SortKey): Ordering {
  if (typeof order !== "string") {
    throw unsupported(`sorting with the comparison function ${order.name}`, {
      path: expr.path,
      hint: "Sort by an expression and a direction.",
    });
  }
  return { type: expr.type, descending: order.startsWith("desc"), nullsFirst: order.endsWith("first") };
}

/** Orders row i of the keys `a` against row j of the keys `b`. */
export function keyComparator(
  a: readonly Vector[],
  b: readonly Vector[],
  orderings: readonly Ordering[],
): RowComparator {
  const comparators = orderings.map((ordering, key) => columnComparator(a[key], b[key], ordering));
  return (i, j) => {
    for (const compare of comparators) {
      const order = compare(i, j);
      if (order !== 0) return order;
    }
    return 0;
  };
}

function columnComparator(a: Vector, b: Vector, { type, descending, nullsFirst }: Ordering): RowComparator {
  const compare = rowComparator(a, b, type);
  const sign = descending ? -1 : 1;
  return (i, j) => {
    const aValid = a.valid === undefined ? 1 : a.valid[i];
    const bValid = b.valid === undefined ? 1 : b.valid[j];
    if (aValid === 1 && bValid === 1) return sign * compare(i, j);
    return nullsFirst ? aValid - bValid : bValid - aValid;
  };
}

/** The first position from `low` up to `high` at which `test` holds, given that it holds from there on. */
export function firstWhere(low: number, high: number, test: (position: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
