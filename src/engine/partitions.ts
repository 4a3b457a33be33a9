import { compactBatch } from "../columns/concat.ts";
import { gatherBatch } from "../columns/gather.ts";
import { bucketRows } from "../columns/select.ts";
import type { Batch, Vector } from "../columns/vector.ts";
import type { Type } from "../types/type.ts";
import type { SpillFile } from "./host.ts";
import { hashRows } from "./keys/hash-rows.ts";
import type { Reservation } from "./memory.ts";

const PARTITION_BITS = 4;
/** What does not fit after this many splits is one key, which no hash divides. */
export const MOST_SPLITS = 4;

/** Rows on disk, divided by the hash of their keys. Each `depth` divides them in another way. */
export class Partitions {
  private readonly files: SpillFile[];

  constructor(
    private readonly keyTypes: readonly Type[],
    private readonly depth: number,
    reservation: Reservation,
  ) {
    this.files = Array.from({ length: 2 ** PARTITION_BITS }, () => reservation.createSpillFile());
  }

  add(batch: Batch, keys: readonly Vector[]): void {
    const partitions = hashRows(keys, this.keyTypes, this.depth).map((hash) => hash >>> (32 - PARTITION_BITS));
    const { rows, offsets } = bucketRows(partitions, this.files.length);
    for (const [i, file] of this.files.entries()) {
      if (offsets[i] < offsets[i + 1])
        file.append(compactBatch(gatherBatch(batch, rows.subarray(offsets[i], offsets[i + 1]))));
    }
  }

  /** Each partition's batches, in the order added. Each can be read once. */
  drain(): Iterable<Batch>[] {
    return this.files.map(readOnce);
  }
}

export function* readOnce(file: SpillFile): Generator<Batch> {
  yield* file.read();
  file.close();
}
