// Once a join's build side is known, scans below its probe side can drop the rows whose keys will find no match.
import { numberRange } from "../../columns/number-range.ts";
import { keptRows, scratchRows } from "../../columns/select.ts";
import type { NumberArray, Vector } from "../../columns/vector.ts";
import type { Column } from "../../plan/column.ts";
import type { ColumnRef, Expr } from "../../plan/expr.ts";
import { compare, literal } from "../../plan/make-expr.ts";
import type { Definition } from "../../plan/rel.ts";
import { isFloat, valueClassOf } from "../../types/classes.ts";
import type { Stage } from "../segment.ts";

/** A superset of some integer keys: a range, and a bit for each integer in it, wrapped around if there are too many. */
interface KeySet {
  readonly min: number;
  readonly max: number;
  readonly bits: Int32Array;
}

/** Says that rows whose `column` is null or not in `keys` are of no use further up. */
export interface KeyFilter {
  readonly column: ColumnRef;
  readonly keys: KeySet;
}

export interface KeyFilterSpec {
  readonly kind: "key_filter";
  readonly position: number;
  readonly keys: KeySet;
}

const MOST_BITS = 2 ** 24;
/** A filter that passes more than this share of the rows costs more than it saves. */
const USEFUL_SHARE = 0.75;
/** Below this share, a branch on each row is predicted well enough to beat arithmetic. */
const SPARSE_SHARE = 0.1;
/** After a useless chunk, this many pass untested. */
const IDLE_CHUNKS = 16;

export function keyFilterFor(probeKey: Expr, buildKeys: Vector): KeyFilter | undefined {
  if (probeKey.kind !== "column" || buildKeys.kind !== "number") return undefined;
  if (isFloat(probeKey.type) || probeKey.type.kind === "boolean") return undefined;
  const { values, valid } = buildKeys;
  const [min, max] = numberRange(buildKeys);
  if (min > max) return undefined;
  const bits = new Int32Array(2 ** Math.ceil(Math.log2(Math.min(max - min + 32, MOST_BITS))) / 32);
  const mask = bits.length - 1;
  for (let row = 0; row < values.length; row++) {
    if (valid === undefined || valid[row] === 1) bits[(values[row] >> 5) & mask] |= 1 << values[row];
  }
  return { column: probeKey, keys: { min, max, bits } };
}

/** The filters on columns that these definitions only rename, in terms of their input. */
export function filtersBelow(filters: readonly KeyFilter[], definitions: readonly Definition[]): KeyFilter[] {
  return filters.flatMap(({ column, keys }) => {
    const expr = definitions.find((definition) => definition.column.id === column.id)?.expr;
    return expr?.kind === "column" ? [{ column: expr, keys }] : [];
  });
}

export function filtersOn(filters: readonly KeyFilter[], columns: readonly Column[]): KeyFilter[] {
  return filters.filter((filter) => columns.some((column) => column.id === filter.column.id));
}

export function rangeConditions({ column, keys }: KeyFilter): Expr[] {
  const bound = (value: number): Expr =>
    literal(column.type, valueClassOf(column.type) === "bigint" ? BigInt(value) : value);
  return [compare("gte", column, bound(keys.min)), compare("lte", column, bound(keys.max))];
}

/** The nearest join's filter comes first, since joins are ordered to drop rows early. */
export function keyFilterSpecs(filters: readonly KeyFilter[], columns: readonly Column[]): KeyFilterSpec[] {
  return filtersOn(filters, columns)
    .map(
      ({ column, keys }): KeyFilterSpec => ({
        kind: "key_filter",
        position: columns.findIndex(({ id }) => id === column.id),
        keys,
      }),
    )
    .reverse();
}

export function keyFilterStage({ position, keys }: KeyFilterSpec): Stage {
  let [idle, sparse] = [0, false];
  return (chunk) => {
    if (idle-- > 0) return [chunk];
    const vector = chunk.column(position);
    if (vector.kind !== "number") return [chunk];
    const { values } = vector;
    const rows = scratchRows(values.length);
    const count =
      values instanceof Int32Array && !sparse ? denseAmong(values, keys, rows) : sparseAmong(values, keys, rows);
    sparse = count < SPARSE_SHARE * chunk.length;
    if (count <= USEFUL_SHARE * chunk.length) return [chunk.keep(keptRows(rows, count, chunk.arena))];
    idle = IDLE_CHUNKS;
    return [chunk];
  };
}

function denseAmong(values: Int32Array, { min, max, bits }: KeySet, rows: Int32Array): number {
  const mask = bits.length - 1;
  const least = Math.min(Math.max(min, -(2 ** 31)), 2 ** 31 - 1) | 0;
  const most = Math.max(Math.min(max, 2 ** 31 - 1), -(2 ** 31)) | 0;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    rows[count] = row;
    count = (count + ((bits[(value >> 5) & mask] >> value) & +(value >= least) & +(value <= most))) | 0;
  }
  return count;
}

function sparseAmong(values: NumberArray, { min, max, bits }: KeySet, rows: Int32Array): number {
  const mask = bits.length - 1;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if ((bits[(value >> 5) & mask] >> value) & 1 && value >= min && value <= max) rows[count++] = row;
  }
  return count;
}
