// The running totals that sum, count and avg are made of.
import { withRoom } from "../../columns/growable.ts";
import { valueReader, vectorFromValues } from "../../columns/values.ts";
import {
  type NumberArray,
  type NumberVector,
  numberVector,
  type Vector,
  type WideVector,
} from "../../columns/vector.ts";
import { wideAt } from "../../columns/wide.ts";
import { decimalType } from "../../types/type.ts";

/** A total starts as -0, which adding anything but -0 turns into another number. So it also tells that no row came. */
const EMPTY = -0;
const CARRY_TYPE = decimalType(38, 0);
const CARRY_BYTES = 64;

/** A sum for each group. Integers stay exact: what a double cannot hold is carried into a bigint. */
export class Totals {
  private sums = new Float64Array(0);
  private readonly carries = new Map<number, bigint>();

  constructor(private readonly float: boolean) {}

  add(groups: Int32Array, vector: Vector, groupCount: number): void {
    this.sums = withRoom(this.sums, groupCount, EMPTY);
    if (vector.kind === "wide") this.addWide(groups, vector);
    else this.addNumbers(groups, (vector as NumberVector).values, vector.valid);
  }

  save(groupCount: number): Vector[] {
    const part = (of: (carry: bigint) => bigint): Vector =>
      this.carries.size === 0
        ? numberVector(new Int32Array(groupCount))
        : vectorFromValues(
            CARRY_TYPE,
            Array.from({ length: groupCount }, (_, group) => of(this.carries.get(group) ?? 0n)),
          );
    // A carry can pass even 128 bits before later rows bring it back.
    return [this.doubles(groupCount), part((carry) => carry >> 64n), part((carry) => BigInt.asUintN(64, carry))];
  }

  merge(groups: Int32Array, [sums, high, low]: readonly Vector[], groupCount: number): void {
    this.add(groups, sums, groupCount);
    if ([high, low].every((part) => part.kind === "number" && isAllZero(part.values))) return;
    const [highAt, lowAt] = [high, low].map((part) => valueReader(part, CARRY_TYPE));
    for (const [row, group] of groups.entries())
      this.carry(group, ((highAt(row) as bigint) << 64n) + (lowAt(row) as bigint));
  }

  /** The totals without their carries, null where no row came. */
  doubles(groupCount: number): NumberVector {
    this.sums = withRoom(this.sums, groupCount, EMPTY);
    const valid = new Uint8Array(groupCount);
    for (let group = 0; group < groupCount; group++) valid[group] = Number(!Object.is(this.sums[group], EMPTY));
    return numberVector(this.sums.subarray(0, groupCount), valid.includes(0) ? valid : undefined);
  }

  get hasCarries(): boolean {
    return this.carries.size > 0;
  }

  exact(group: number): bigint {
    return BigInt(this.sums[group]) + (this.carries.get(group) ?? 0n);
  }

  byteLength(): number {
    return this.sums.byteLength + CARRY_BYTES * this.carries.size;
  }

  private addNumbers(groups: Int32Array, values: NumberArray, valid: Uint8Array | undefined): void {
    const { sums } = this;
    const most = this.float ? Number.POSITIVE_INFINITY : Number.MAX_SAFE_INTEGER;
    for (let row = 0; row < groups.length; row++) {
      if (valid !== undefined && valid[row] === 0) continue;
      const group = groups[row];
      const sum = sums[group] + (values[row] + 0);
      if (Math.abs(sum) > most) this.restart(group, values[row]);
      else sums[group] = sum;
    }
  }

  private addWide(groups: Int32Array, { words, valid }: WideVector): void {
    for (let row = 0; row < groups.length; row++) {
      if (valid?.[row] === 0) continue;
      this.sums[groups[row]] += 0;
      this.carry(groups[row], wideAt(words, row));
    }
  }

  private restart(group: number, value: number): void {
    this.carry(group, BigInt(this.sums[group]));
    this.sums[group] = value + 0;
  }

  private carry(group: number, amount: bigint): void {
    if (amount !== 0n) this.carries.set(group, (this.carries.get(group) ?? 0n) + amount);
  }
}

/** A number of rows for each group. */
export class Counts {
  private counts = new Float64Array(0);

  /** Counts the rows that `valid` does not rule out. */
  addRows(groups: Int32Array, valid: Uint8Array | undefined, groupCount: number): void {
    const counts = this.of(groupCount);
    if (valid) for (let row = 0; row < groups.length; row++) counts[groups[row]] += valid[row];
    else if (groupCount === 1) counts[0] += groups.length;
    else for (let row = 0; row < groups.length; row++) counts[groups[row]]++;
  }

  addCounts(groups: Int32Array, vector: Vector, groupCount: number): void {
    const counts = this.of(groupCount);
    const countAt = vector.kind === "number" ? (row: number) => vector.values[row] : valueReader(vector, CARRY_TYPE);
    for (let row = 0; row < groups.length; row++)
      if (vector.valid?.[row] !== 0) counts[groups[row]] += Number(countAt(row));
  }

  of(groupCount: number): Float64Array {
    this.counts = withRoom(this.counts, groupCount);
    return this.counts.subarray(0, groupCount);
  }

  byteLength(): number {
    return this.counts.byteLength;
  }
}

function isAllZero(values: NumberArray): boolean {
  for (let row = 0; row < values.length; row++) if (values[row] !== 0) return false;
  return true;
}
