import { Arena, type Lifetime } from "../columns/arena.ts";
import { splitBatch } from "../columns/gather.ts";
import type { Batch } from "../columns/vector.ts";
import { Chunk } from "./chunk.ts";
import type { Settings } from "./expr/scope.ts";
import type { Pacer } from "./pacer.ts";
import type { Stage } from "./segment.ts";

/** Sends one morsel's batches through the stages, a chunk at a time, so that the data stays in the cache. */
export async function* flow(
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  stages: readonly Stage[],
  { batchSize }: Settings,
  pacer: Pacer,
  lifetime: Lifetime,
): AsyncGenerator<Chunk> {
  for await (const batch of batches) {
    for (const piece of splitBatch(batch, batchSize)) {
      const arena = Arena.borrow(lifetime);
      // One open iterator for each stage reached. A stack, since plans can be deeper than recursion may go.
      const open: Iterator<Chunk>[] = [[Chunk.of(piece, arena)].values()];
      while (open.length > 0) {
        if (pacer.due) await pacer.pause();
        const { done, value: chunk } = open[open.length - 1].next();
        if (done) open.pop();
        else if (chunk.length === 0) continue;
        else if (open.length > stages.length) yield chunk;
        else open.push(stages[open.length - 1](chunk)[Symbol.iterator]());
      }
      arena.giveBack();
    }
  }
}
