import type { NumberVector } from "./vector.ts";

export type Range = readonly [min: number, max: number];

/** The least and greatest number, nulls and NaN aside. Without any, `min` is greater than `max`. */
export function numberRange({ values, valid }: NumberVector): Range {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < values.length; row++) {
    if (valid !== undefined && valid[row] === 0) continue;
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  return [min, max];
}
