import type { Arena } from "../../columns/arena.ts";
import { type Batch, type StructVector, structVector, type Vector } from "../../columns/vector.ts";
import type { Accumulator, AggregateKernel } from "../../functions/kernel.ts";
import type { Type } from "../../types/type.ts";
import { insertKeys, type KeyTable, keysOf, keyTableByteLength, newKeyTable } from "../keys/key-table.ts";

/** Groups in memory, in order of first appearance, and each measure's state for them. Without keys there is one. */
export class Groups {
  readonly accumulators: readonly Accumulator[];
  private readonly table: KeyTable | undefined;
  private zeros = new Int32Array(0);

  constructor(
    private readonly keyTypes: readonly Type[],
    kernels: readonly AggregateKernel[],
  ) {
    this.table = keyTypes.length > 0 ? newKeyTable(keyTypes) : undefined;
    this.accumulators = kernels.map((kernel) => kernel());
  }

  get count(): number {
    return this.table ? this.table.tuples.count : 1;
  }

  /** The group of each row, which is made if it is new. */
  idsOf(keys: readonly Vector[], length: number, arena?: Arena): Int32Array {
    if (this.table) return insertKeys(this.table, keys, arena);
    if (this.zeros.length < length) this.zeros = new Int32Array(length);
    return this.zeros.subarray(0, length);
  }

  /** The keys, then each measure's state as a struct. */
  save(): Batch {
    return this.withKeys(
      this.accumulators.map((accumulator) => structVector(this.count, accumulator.save(this.count))),
    );
  }

  merge({ length, columns }: Batch): void {
    const width = this.keyTypes.length;
    const ids = this.idsOf(columns.slice(0, width), length);
    for (const [i, accumulator] of this.accumulators.entries()) {
      accumulator.merge(ids, (columns[width + i] as StructVector).fields, this.count);
    }
  }

  /** The keys, then each measure's result. */
  finish(): Batch {
    return this.withKeys(this.accumulators.map((accumulator) => accumulator.finish(this.count)));
  }

  byteLength(): number {
    const keys = this.table ? keyTableByteLength(this.table) : 0;
    return this.accumulators.reduce((total, accumulator) => total + accumulator.byteLength(), keys);
  }

  private withKeys(columns: readonly Vector[]): Batch {
    return { length: this.count, columns: [...(this.table ? keysOf(this.table) : []), ...columns] };
  }
}
