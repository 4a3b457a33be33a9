import { sliceBatch } from "../../columns/gather.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import { locate, unsupported } from "../../errors.ts";
import { specialize } from "../../functions/call-site.ts";
import type { Spans } from "../../functions/window/function.ts";
import { builtInWindowFunction } from "../../functions/window/registry.ts";
import { isExpr, type SortKey, type WindowCall } from "../../plan/expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Window } from "../../plan/rel.ts";
import { measureKernel } from "../aggregate/measure-kernel.ts";
import { BatchBuffer } from "../batch-buffer.ts";
import { Chunk } from "../chunk.ts";
import { streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import { compileExpr } from "../expr/compile.ts";
import type { Scope } from "../expr/scope.ts";
import { type Segment, segmentOf } from "../segment.ts";
import { firstWhere, keyComparator, orderingOf } from "../sort/ordering.ts";
import { aggregateOverFrames } from "./frame-aggregate.ts";
import { frameFinder } from "./frames.ts";

/** Small partitions are worked on together, until they have this many rows. */
const BLOCK_ROWS = 2 ** 14;

/** Sorts by partition and order, so only one partition at a time has to be in memory. */
export function* window(rel: Window, execution: Execution): Generator<Segment> {
  const { input, calls, path } = rel;
  if (calls.length === 0) return yield segmentOf(streamBatches(execution.open(input), input.columns, execution));
  const scope = { columns: input.columns, settings: execution.settings };
  const { partitions, sorts } = calls[0].expr;
  const partitionKeys = partitions.map((expr): SortKey => ({ expr, order: "clustered" }));
  const sorted = execution.open(makeRel({ kind: "sort", input, sorts: [...partitionKeys, ...sorts], path }));
  const [byPartition, byOrder] = [keyReader(partitionKeys, scope), keyReader(sorts, scope)];
  const evaluators = calls.map(({ expr }) => callEvaluator(expr, scope, execution));

  async function* batches(): AsyncGenerator<Batch> {
    for await (const block of wholePartitions(
      streamBatches(sorted, input.columns, execution),
      byPartition,
      rel,
      execution,
    )) {
      const partitionSpans = runsOf(block.length, byPartition(block, block));
      const peers = runsOf(block.length, byOrder(block, block), partitionSpans);
      const results: Vector[] = [];
      for (const evaluate of evaluators) {
        results.push(await evaluate(Chunk.of(block), partitionSpans, peers));
        await execution.pacer.pause();
      }
      yield { length: block.length, columns: [...block.columns, ...results] };
    }
  }
  yield segmentOf(batches());
}

type KeyReader = (a: Batch, b: Batch) => (i: number, j: number) => number;

function keyReader(keys: readonly SortKey[], scope: Scope): KeyReader {
  const evaluators = keys.map(({ expr }) => compileExpr(expr, scope));
  const orderings = keys.map(orderingOf);
  const keysOf = (batch: Batch): Vector[] => evaluators.map((evaluate) => evaluate(Chunk.of(batch)));
  return (a, b) => {
    const aKeys = keysOf(a);
    return keyComparator(aKeys, a === b ? aKeys : keysOf(b), orderings);
  };
}

async function* wholePartitions(
  sorted: AsyncIterable<Batch>,
  byPartition: KeyReader,
  rel: Window,
  { memory }: Execution,
): AsyncGenerator<Batch> {
  const buffer = new BatchBuffer(rel.input.columns, memory.limited);
  const reservation = memory.reserve("a window's partition", rel.path);
  try {
    let lastRow: Batch | undefined;
    for await (const batch of sorted) {
      const full = buffer.length >= BLOCK_ROWS || !reservation.fits(2 * buffer.byteLength);
      const compare = lastRow && full ? byPartition(batch, lastRow) : undefined;
      const end = compare ? firstWhere(0, batch.length, (row) => compare(row, 0) !== 0) : batch.length;
      buffer.add(sliceBatch(batch, 0, end));
      if (end < batch.length) yield buffer.takeWhole();
      buffer.add(sliceBatch(batch, end, batch.length));
      reservation.require(2 * buffer.byteLength);
      lastRow = sliceBatch(batch, batch.length - 1, batch.length);
    }
    if (buffer.length > 0) yield buffer.takeWhole();
  } finally {
    reservation.release();
  }
}

/** The runs of equal rows, which never cross the spans of `within`. */
function runsOf(length: number, compare: (i: number, j: number) => number, within?: Spans): Spans {
  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  for (let row = 1; row < length; row++) {
    starts[row] = within?.starts[row] === row || compare(row, row - 1) !== 0 ? row : starts[row - 1];
  }
  for (let row = length - 1, end = length; row >= 0; row--) {
    ends[row] = end;
    if (starts[row] === row) end = row;
  }
  return { starts, ends };
}

function callEvaluator(
  call: WindowCall,
  scope: Scope,
  { pacer }: Execution,
): (chunk: Chunk, partitions: Spans, peers: Spans) => Promise<Vector> {
  const implementation = builtInWindowFunction(call.fn);
  if (implementation && call.distinct) {
    throw unsupported(`DISTINCT in the window function ${call.fn.name}`, { path: call.path, hint: "Leave it out." });
  }
  // The rows are in the window's order already.
  const kernel = implementation
    ? specialize(call, implementation)
    : aggregateOverFrames(measureKernel({ ...call, sorts: [] }, scope.settings));
  const evaluators = call.args.filter(isExpr).map((arg) => compileExpr(arg, scope));
  const findFrames = frameFinder(call, scope);
  return async (chunk, partitions, peers) => {
    try {
      const args = evaluators.map((evaluate) => evaluate(chunk));
      return await kernel({
        length: chunk.length,
        args,
        partitions,
        peers,
        frames: () => findFrames(chunk, partitions, peers),
        pause: () => pacer.pause(),
      });
    } catch (error) {
      throw locate(error, { path: call.path });
    }
  };
}
