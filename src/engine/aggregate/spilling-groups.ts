import { splitBatch } from "../../columns/gather.ts";
import type { Batch } from "../../columns/vector.ts";
import type { AggregateKernel } from "../../functions/kernel.ts";
import type { Type } from "../../types/type.ts";
import type { Reservation } from "../memory.ts";
import type { Pacer } from "../pacer.ts";
import { MOST_SPLITS, Partitions } from "../partitions.ts";
import { Groups } from "./groups.ts";

/** Saved states are moved in pieces of this many groups. */
export const PIECE_GROUPS = 2 ** 16;
/** Spilling fewer groups than this frees nothing worth having. */
const LEAST_SPILLED_GROUPS = 64;

/** Groups that go to disk, divided by key, whenever they outgrow their share of the memory. */
export class SpillingGroups {
  current: Groups;
  private spilled: Partitions | undefined;

  constructor(
    private readonly keyTypes: readonly Type[],
    private readonly kernels: readonly AggregateKernel[],
    private readonly reservation: Reservation,
    private readonly depth = 0,
  ) {
    this.current = new Groups(keyTypes, kernels);
  }

  merge(saved: Batch): void {
    this.current.merge(saved);
    this.keepWithinLimit();
  }

  /** To be called after each change to `current`. */
  keepWithinLimit(): void {
    if (!this.reservation.memory.limited) return;
    const bytes = this.current.byteLength();
    if (this.current.count < LEAST_SPILLED_GROUPS || this.depth === MOST_SPLITS) this.reservation.require(bytes);
    else if (!this.reservation.fits(bytes)) this.spill();
  }

  /** All the groups, complete, as many at a time as fit. */
  async *drain(pacer: Pacer): AsyncGenerator<Groups> {
    try {
      if (!this.spilled) return yield this.current;
      for (const partition of this.spill().drain()) {
        const groups = new SpillingGroups(this.keyTypes, this.kernels, this.reservation, this.depth + 1);
        for (const saved of partition) {
          groups.merge(saved);
          await pacer.pause();
        }
        yield* groups.drain(pacer);
      }
    } finally {
      this.reservation.release();
    }
  }

  private spill(): Partitions {
    this.spilled ??= new Partitions(this.keyTypes, this.depth, this.reservation);
    for (const saved of splitBatch(this.current.save(), PIECE_GROUPS)) {
      this.spilled.add(saved, saved.columns.slice(0, this.keyTypes.length));
    }
    this.current = new Groups(this.keyTypes, this.kernels);
    this.reservation.release();
    return this.spilled;
  }
}
