import { batchByteLength } from "../../columns/byte-length.ts";
import { compactBatch, concatBatches, packItems } from "../../columns/concat.ts";
import { gather } from "../../columns/gather.ts";
import { bucketRows } from "../../columns/select.ts";
import {
  type Batch,
  type ListVector,
  listVector,
  type NumberVector,
  numberVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../columns/vector.ts";
import { simpleType, type Type } from "../../types/type.ts";
import type { Accumulator } from "../kernel.ts";

export interface GroupedRows {
  readonly groups: Int32Array;
  readonly columns: readonly Vector[];
}

export interface RowStore {
  add(rows: GroupedRows): void;
  /** In the order added. */
  rows(): GroupedRows;
  byteLength(): number;
}

/** An aggregate that must see a group's rows all together. Its state is the rows, as a list for each group. */
export class DeferredAccumulator implements Accumulator {
  constructor(
    private readonly store: RowStore,
    private readonly results: (rows: GroupedRows, groupCount: number) => Vector,
  ) {}

  add(groups: Int32Array, columns: readonly Vector[]): void {
    this.store.add({ groups, columns });
  }

  save(groupCount: number): Vector[] {
    const { groups, columns } = this.store.rows();
    const { rows, offsets } = bucketRows(groups, groupCount);
    const items = structVector(
      rows.length,
      columns.map((column) => gather(column, rows)),
    );
    return [listVector(items, offsets.subarray(0, groupCount), offsets.subarray(1))];
  }

  merge(groups: Int32Array, [lists]: readonly Vector[]): void {
    const { items, offsets } = packItems([lists as ListVector]);
    const owners = new Int32Array(items.length);
    for (let row = 0; row < groups.length; row++) owners.fill(groups[row], offsets[row], offsets[row + 1]);
    this.add(owners, (items as StructVector).fields);
  }

  finish(groupCount: number): Vector {
    return this.results(this.store.rows(), groupCount);
  }

  byteLength(): number {
    return this.store.byteLength();
  }
}

/** Keeps every row. */
export class RowList implements RowStore {
  private readonly batches: Batch[] = [];
  private bytes = 0;

  constructor(private readonly types: readonly Type[]) {}

  add({ groups, columns }: GroupedRows): void {
    const batch = compactBatch({ length: groups.length, columns: [numberVector(groups), ...columns] });
    this.batches.push(batch);
    this.bytes += batchByteLength(batch);
  }

  rows(): GroupedRows {
    const fields = [simpleType("i32"), ...this.types].map((type) => ({ type }));
    const [groups, ...columns] = concatBatches(this.batches, fields).columns;
    return { groups: (groups as NumberVector).values as Int32Array, columns };
  }

  byteLength(): number {
    return this.bytes;
  }
}
