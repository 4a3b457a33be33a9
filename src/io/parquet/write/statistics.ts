import { compareBytes } from "../../../columns/bytes.ts";
import { sequence } from "../../../columns/gather-arrays.ts";
import type { BytesVector, Vector } from "../../../columns/vector.ts";
import { wideAt } from "../../../columns/wide.ts";
import { isFloat } from "../../../types/classes.ts";
import type { Statistics } from "../metadata.ts";
import type { Dictionary } from "./dictionary.ts";
import type { Shredded } from "./shred.ts";

/** Longer bounds are left out, to keep the footer small. */
const MAX_BOUND_BYTES = 256;

export function chunkStatistics(
  shredded: Shredded,
  stored: BytesVector,
  dictionary: Dictionary | undefined,
): Statistics {
  const { values, leaf, definitions } = shredded;
  const counts = { nullCount: definitions.length - values.length, distinctCount: dictionary?.firstRows.length };
  if (leaf.type.kind === "interval_compound") return counts;
  const floats = isFloat(leaf.type) && values.kind === "number" ? values.values : undefined;
  const nanCount = floats && countNaN(floats);
  const rows = dictionary?.firstRows ?? sequence(0, values.length);
  const extremes = findExtremes(
    floats && nanCount ? rows.filter((row) => !Number.isNaN(floats[row])) : rows,
    lessThan(values, stored),
  );
  const [min, max] = extremes.map((row) => stored.bytes.slice(stored.starts[row], stored.ends[row]));
  if (!min || min.length > MAX_BOUND_BYTES || max.length > MAX_BOUND_BYTES) return { ...counts, nanCount };
  // The format wants -0 as a least bound and +0 as a greatest, so that both zeros lie within.
  if (floats?.[extremes[0]] === 0) min[min.length - 1] = 0x80;
  if (floats?.[extremes[1]] === 0) max[max.length - 1] = 0;
  return { ...counts, min, max, nanCount };
}

function countNaN(values: ArrayLike<number>): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) count++;
  return count;
}

function lessThan(values: Vector, stored: BytesVector): (a: number, b: number) => boolean {
  if (values.kind === "number") return (a, b) => values.values[a] < values.values[b];
  if (values.kind === "wide") return (a, b) => wideAt(values.words, a) < wideAt(values.words, b);
  return (a, b) => compareBytes(stored, a, stored, b) < 0;
}

/** The rows of the least and the greatest value, if there are any. */
function findExtremes(rows: Int32Array, less: (a: number, b: number) => boolean): number[] {
  if (rows.length === 0) return [];
  let least = rows[0];
  let greatest = rows[0];
  for (let i = 1; i < rows.length; i++) {
    const row = rows[i];
    if (less(row, least)) least = row;
    else if (less(greatest, row)) greatest = row;
  }
  return [least, greatest];
}
