import { batchByteLength } from "../columns/byte-length.ts";
import { compactBatch, concat, concatBatches } from "../columns/concat.ts";
import type { Batch } from "../columns/vector.ts";
import type { Field } from "../types/type.ts";

/** Rows that an operator holds on to. Text is copied out, so that a few rows do not keep a whole page alive. */
export class BatchBuffer {
  length = 0;
  /** Exact only with `counted`, which copies every column. */
  byteLength = 0;
  private batches: Batch[] = [];

  constructor(
    private readonly fields: readonly Pick<Field, "type">[],
    private readonly counted: boolean,
  ) {}

  add(batch: Batch): void {
    if (batch.length === 0) return;
    const kept = this.counted ? compactBatch(batch) : withOwnText(batch);
    this.batches.push(kept);
    this.length += kept.length;
    this.byteLength += batchByteLength(kept);
  }

  /** Empties the buffer. */
  takeParts(): Batch[] {
    const { batches } = this;
    [this.batches, this.length, this.byteLength] = [[], 0, 0];
    return batches;
  }

  takeWhole(): Batch {
    return concatBatches(this.takeParts(), this.fields);
  }
}

function withOwnText({ length, columns }: Batch): Batch {
  return { length, columns: columns.map((column) => (column.kind === "bytes" ? concat([column]) : column)) };
}
