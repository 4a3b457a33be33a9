import { totalLength } from "../../columns/bytes.ts";
import { concat } from "../../columns/concat.ts";
import { gather } from "../../columns/gather.ts";
import { gatherInts, sequence } from "../../columns/gather-arrays.ts";
import { rowsFound } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import type { AggregateKernel } from "../../functions/kernel.ts";
import type { Spans, WindowKernel, WindowRows } from "../../functions/window/function.ts";

/** Up to this many frame rows for each input row, a tree of states is not worth building. */
const DIRECT_ROWS_PER_ROW = 12;
/** How many frame rows are gathered at a time. */
const SLICE_ROWS = 2 ** 18;

/** Runs any aggregate over frames, by making each distinct frame a group. */
export function aggregateOverFrames(kernel: AggregateKernel): WindowKernel {
  const holdsRows = (): boolean =>
    kernel()
      .save(0)
      .some((state) => state.kind === "list");
  return async (rows) => {
    const { frames, frameOfRow } = distinctFrames(rows.frames());
    const direct = totalLength(frames) <= DIRECT_ROWS_PER_ROW * rows.length || holdsRows();
    return gather(
      direct ? await fromRows(kernel, rows, frames) : fromTree(kernel, rows.args, rows.length, frames),
      frameOfRow,
    );
  };
}

/** Neighbours often have the same frame: peers, or the rows of a partition. */
function distinctFrames({ starts, ends }: Spans): { frames: Spans; frameOfRow: Int32Array } {
  const frames = { starts: new Int32Array(starts.length), ends: new Int32Array(starts.length) };
  let count = 0;
  const frameOfRow = starts.map((start, row) => {
    if (row === 0 || start !== starts[row - 1] || ends[row] !== ends[row - 1]) {
      frames.starts[count] = start;
      frames.ends[count++] = ends[row];
    }
    return count - 1;
  });
  return { frames: { starts: frames.starts.subarray(0, count), ends: frames.ends.subarray(0, count) }, frameOfRow };
}

async function fromRows(
  kernel: AggregateKernel,
  { args, pause }: WindowRows,
  { starts, ends }: Spans,
): Promise<Vector> {
  const results: Vector[] = [];
  for (let first = 0, last = 0; first < starts.length; first = last) {
    let size = 0;
    for (; last < starts.length && size < SLICE_ROWS; last++) size += ends[last] - starts[last];
    const [groups, rows] = [new Int32Array(size), new Int32Array(size)];
    for (let frame = first, at = 0; frame < last; frame++) {
      for (let row = starts[frame]; row < ends[frame]; row++, at++) {
        groups[at] = frame - first;
        rows[at] = row;
      }
    }
    const accumulator = kernel();
    accumulator.add(
      groups,
      args.map((arg) => gather(arg, rows)),
      last - first,
    );
    results.push(accumulator.finish(last - first));
    await pause();
  }
  return concat(results);
}

/**
 * Level k holds the states of the aligned blocks of 2^k rows, and a frame is a few blocks from either end of each
 * level. Those from the left are merged going up and those from the right coming down, so that rows stay in order.
 */
function fromTree(kernel: AggregateKernel, args: readonly Vector[], length: number, frames: Spans): Vector {
  const count = frames.starts.length;
  const result = kernel();
  const [lows, highs] = [frames.starts.slice(), frames.ends.slice()];
  const mergeBlocks = (level: readonly Vector[], { groups, blocks }: Picks): void =>
    result.merge(
      groups,
      level.map((state) => gather(state, blocks)),
      count,
    );
  const fromRight: [readonly Vector[], Picks][] = [];

  let accumulator = kernel();
  accumulator.add(sequence(0, length), args, length);
  for (let size = length; lows.some((low, frame) => low < highs[frame]); size = Math.ceil(size / 2)) {
    const level = accumulator.save(size);
    mergeBlocks(
      level,
      pick(count, (frame) => (lows[frame] < highs[frame] && lows[frame] & 1 ? lows[frame]++ : -1)),
    );
    fromRight.push([
      level,
      pick(count, (frame) => (lows[frame] < highs[frame] && highs[frame] & 1 ? --highs[frame] : -1)),
    ]);
    for (let frame = 0; frame < count; frame++) {
      lows[frame] >>= 1;
      highs[frame] >>= 1;
    }
    accumulator = kernel();
    accumulator.merge(
      sequence(0, size).map((block) => block >> 1),
      level,
      Math.ceil(size / 2),
    );
  }
  for (const [level, picks] of fromRight.reverse()) mergeBlocks(level, picks);
  return result.finish(count);
}

interface Picks {
  readonly groups: Int32Array;
  readonly blocks: Int32Array;
}

function pick(count: number, blockOf: (frame: number) => number): Picks {
  const all = sequence(0, count).map(blockOf);
  const groups = rowsFound(all);
  return { groups, blocks: gatherInts(all, groups) };
}
