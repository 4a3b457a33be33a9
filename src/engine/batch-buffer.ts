import { isBorrowed } from "../columns/arena.ts";
import { batchByteLength } from "../columns/byte-length.ts";
import { compactBatch, concat, concatBatches } from "../columns/concat.ts";
import { type Batch, dictionaryVector, type Vector } from "../columns/vector.ts";
import type { Field } from "../types/type.ts";

/** Rows that an operator holds on to. They are copied out of arenas, and their text out of the pages that it would keep alive. */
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
    const kept = this.counted ? compactBatch(batch) : { length: batch.length, columns: batch.columns.map(owned) };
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

function owned(column: Vector): Vector {
  if (column.kind === "number" && !isBorrowed(column.values)) return column;
  if (column.kind !== "dictionary") return concat([column]);
  return isBorrowed(column.codes) ? dictionaryVector(column.codes.slice(), column.entries, column.valid) : column;
}
