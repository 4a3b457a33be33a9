import { rowComparator } from "../../columns/compare-rows.ts";
import { withRoom } from "../../columns/growable.ts";
import { valueReader, vectorFromValues } from "../../columns/values.ts";
import { type NumberVector, numberVector, type Vector } from "../../columns/vector.ts";
import { isFloat } from "../../types/classes.ts";
import { compareValues } from "../../types/compare-values.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { Accumulator } from "../kernel.ts";
import { foldKernel, VALUE_BYTES } from "./fold.ts";
import type { AggregateFunction } from "./function.ts";

export const minimum: AggregateFunction =
  ({ type }) =>
  () =>
    new Extreme(type, -1);
export const maximum: AggregateFunction =
  ({ type }) =>
  () =>
    new Extreme(type, 1);

/** The first value, so that the choice does not depend on threads. */
export const anyValue: AggregateFunction = (site) => {
  const takesNulls = site.option("ignore_nulls", ["TRUE", "FALSE"]) === "FALSE";
  return foldKernel({ input: site.type, state: site.type, result: site.type, takesNulls, combine: (first) => first });
};

/** The greatest value of each group, or with a `sign` of -1 the least. */
class Extreme implements Accumulator {
  /** For the values that came as doubles. */
  private doubles = new Float64Array(0);
  private seen = new Uint8Array(0);
  /** For all others. */
  private readonly values = new Map<number, Value>();

  constructor(
    private readonly type: Type,
    private readonly sign: 1 | -1,
  ) {}

  add(groups: Int32Array, [vector]: readonly Vector[], groupCount: number): void {
    this.grow(groupCount);
    if (vector.kind === "number") this.addNumbers(groups, vector);
    else this.addValues(groups, vector);
  }

  save(groupCount: number): Vector[] {
    return [this.finish(groupCount)];
  }

  merge(groups: Int32Array, state: readonly Vector[], groupCount: number): void {
    this.add(groups, state, groupCount);
  }

  finish(groupCount: number): Vector {
    this.grow(groupCount);
    const [doubles, seen] = [this.doubles.subarray(0, groupCount), this.seen.subarray(0, groupCount)];
    if (this.values.size === 0 && seen.includes(1)) {
      const fitsInt32 = !isFloat(this.type) && doubles.every((value) => (value | 0) === value);
      return numberVector(fitsInt32 ? new Int32Array(doubles) : doubles, seen.includes(0) ? seen : undefined);
    }
    const numberAt = valueReader(numberVector(doubles), this.type);
    for (let group = 0; group < groupCount; group++) if (seen[group] === 1) this.offer(group, numberAt(group));
    return vectorFromValues(
      this.type,
      Array.from(seen, (_, group) => this.values.get(group) ?? null),
    );
  }

  byteLength(): number {
    return this.doubles.byteLength + this.seen.length + VALUE_BYTES * this.values.size;
  }

  private grow(groupCount: number): void {
    this.doubles = withRoom(this.doubles, groupCount);
    this.seen = withRoom(this.seen, groupCount);
  }

  private addNumbers(groups: Int32Array, { values, valid }: NumberVector): void {
    const { doubles, seen, sign } = this;
    for (let row = 0; row < groups.length; row++) {
      if (valid !== undefined && valid[row] === 0) continue;
      const group = groups[row];
      const value = values[row];
      const best = doubles[group];
      // NaN is the greatest number.
      const better = sign > 0 ? value > best || Number.isNaN(value) : value < best || Number.isNaN(best);
      if (better || seen[group] === 0) {
        doubles[group] = value;
        seen[group] = 1;
      }
    }
  }

  /** Rows are compared where they lie, and only each group's best becomes a value. */
  private addValues(groups: Int32Array, vector: Vector): void {
    const compare = rowComparator(vector, vector, this.type);
    const bestRows = new Map<number, number>();
    for (let row = 0; row < groups.length; row++) {
      if (vector.valid?.[row] === 0) continue;
      const best = bestRows.get(groups[row]);
      if (best === undefined || this.sign * compare(row, best) > 0) bestRows.set(groups[row], row);
    }
    const valueAt = valueReader(vector, this.type);
    for (const [group, row] of bestRows) this.offer(group, valueAt(row));
  }

  private offer(group: number, value: Value): void {
    const best = this.values.get(group);
    if (best === undefined || this.sign * compareValues(value, best) > 0) this.values.set(group, value);
  }
}
