import { valueReader } from "../../columns/values.ts";
import { numberVector } from "../../columns/vector.ts";
import { dataError } from "../../errors.ts";
import type { WindowFunction } from "./function.ts";

export const rowNumber: WindowFunction =
  () =>
  ({ partitions }) =>
    numberVector(partitions.starts.map((start, row) => row - start + 1));

export const rank: WindowFunction =
  () =>
  ({ partitions, peers }) =>
    numberVector(peers.starts.map((start, row) => start - partitions.starts[row] + 1));

export const denseRank: WindowFunction =
  () =>
  ({ length, partitions, peers }) => {
    const ranks = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      ranks[row] = partitions.starts[row] === row ? 1 : ranks[row - 1] + Number(peers.starts[row] === row);
    }
    return numberVector(ranks);
  };

export const percentRank: WindowFunction =
  () =>
  ({ length, partitions: { starts, ends }, peers }) =>
    numberVector(
      new Float64Array(length).map(
        (_, row) => (peers.starts[row] - starts[row]) / Math.max(1, ends[row] - starts[row] - 1),
      ),
    );

export const cumulativeDistribution: WindowFunction =
  () =>
  ({ length, partitions: { starts, ends }, peers }) =>
    numberVector(new Float64Array(length).map((_, row) => (peers.ends[row] - starts[row]) / (ends[row] - starts[row])));

/** Where the rows do not divide evenly, the first buckets get one more. */
export const ntile: WindowFunction =
  ({ argumentTypes }) =>
  ({ args, partitions: { starts, ends } }) => {
    const bucketsAt = valueReader(args[0], argumentTypes[0]);
    const tiles = starts.map((start, row) => {
      const buckets = Number(bucketsAt(row) ?? 1);
      if (buckets < 1) throw dataError(`ntile cannot make ${buckets} buckets`, { hint: "Ask for at least one." });
      const [index, size] = [row - start, ends[row] - start];
      const [small, larger] = [Math.floor(size / buckets), size % buckets];
      return 1 + Math.floor(index < larger * (small + 1) ? index / (small + 1) : (index - larger) / small);
    });
    return numberVector(tiles, args[0].valid);
  };
