import type { Vector } from "../../columns/vector.ts";
import type { CallSite } from "../kernel.ts";

/** For each row, a range of rows: from `starts[row]` up to `ends[row]`. */
export interface Spans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Whole partitions, one after the other, each in the window's order. */
export interface WindowRows {
  readonly length: number;
  readonly args: readonly Vector[];
  readonly partitions: Spans;
  /** The rows of the same partition with equal sort keys. */
  readonly peers: Spans;
  /** Each row's frame. An empty one ends where it starts. */
  frames(): Spans;
  /** For long work to await now and then, so that an abort is noticed. */
  pause(): Promise<void>;
}

export type WindowKernel = (rows: WindowRows) => Vector | Promise<Vector>;
export type WindowFunction = (site: CallSite) => WindowKernel;
