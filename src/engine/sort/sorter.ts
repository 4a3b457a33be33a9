import { batchByteLength } from "../../columns/byte-length.ts";
import { compactBatch, concatBatches } from "../../columns/concat.ts";
import { sliceBatch, splitBatch } from "../../columns/gather.ts";
import type { Batch } from "../../columns/vector.ts";
import type { Column } from "../../plan/column.ts";
import type { SortKey } from "../../plan/expr.ts";
import { BatchBuffer } from "../batch-buffer.ts";
import type { Chunk } from "../chunk.ts";
import { compileExpr } from "../expr/compile.ts";
import { type Evaluator, positionOf, type Settings } from "../expr/scope.ts";
import type { Memory, Reservation } from "../memory.ts";
import type { Pacer } from "../pacer.ts";
import { readOnce } from "../partitions.ts";
import type { Sink } from "../sinks.ts";
import { mergeRuns, type Run } from "./merge-runs.ts";
import { orderingOf } from "./ordering.ts";
import { RowOrder } from "./row-order.ts";

export interface SortSpec {
  readonly kind: "sort";
  readonly path: string | undefined;
  readonly columns: readonly Column[];
  readonly sorts: readonly SortKey[];
  /** No row after this many is wanted, unless `withTies` and it is level with the last. At least 1. */
  readonly limit: number;
  readonly withTies: boolean;
}

/** A run sorts within the cache, and quickly enough for an abort. */
const RUN_ROWS = 2 ** 15;
/** With a small limit, sorting sooner finds a cut-off sooner. */
const LEAST_RUN_ROWS = 2 ** 12;
/** About how many rows a round of merging takes from all runs together. */
const ROUND_ROWS = 2 ** 15;
const MOST_MERGED_FILES = 64;

/** Sorts its input in runs, which go to disk under a memory limit, and merges them. */
export class Sorter implements Sink {
  readonly order: RowOrder;
  private readonly computedKeys: Evaluator[] = [];
  private readonly buffer: BatchBuffer;
  private readonly reservation: Reservation;
  private runs: Batch[] = [];
  private runBytes = 0;
  private readonly spilled: Run[] = [];
  /** A row that enough others precede, so that no row after it is wanted. */
  private cutOff: Batch | undefined;

  constructor(
    readonly spec: SortSpec,
    settings: Settings,
    memory: Memory,
  ) {
    const { columns, sorts } = spec;
    const fields: Pick<Column, "type">[] = [...columns];
    const positions = sorts.map(({ expr }) => {
      if (expr.kind === "column") return positionOf(columns, expr.id);
      this.computedKeys.push(compileExpr(expr, { columns, settings }));
      return fields.push(expr) - 1;
    });
    this.order = new RowOrder(fields, positions, sorts.map(orderingOf));
    this.buffer = new BatchBuffer(fields, memory.limited);
    this.reservation = memory.reserve("a sort", spec.path);
  }

  add(chunk: Chunk): void {
    const keyed = chunk.append(this.computedKeys.map((evaluate) => evaluate(chunk)));
    this.buffer.add(this.withinCutOff(keyed).toBatch());
    if (this.buffer.length >= Math.min(RUN_ROWS, Math.max(LEAST_RUN_ROWS, 2 * this.spec.limit))) this.endRun();
    if (!this.reservation.fits(this.runBytes + this.buffer.byteLength)) this.spill();
  }

  save(): Batch[] {
    this.endRun();
    return this.runs;
  }

  merge(run: Batch): void {
    this.endRun();
    this.runs.push(run);
  }

  /** The rows in order, with the computed keys after the input's columns. It may go on past the limit. */
  async *sorted(pacer: Pacer): AsyncGenerator<Batch> {
    try {
      this.endRun();
      if (this.spilled.length > 0) this.spill();
      let files = this.spilled;
      while (files.length > MOST_MERGED_FILES) {
        const merged: Run[] = [];
        for (let i = 0; i < files.length; i += MOST_MERGED_FILES) {
          merged.push(this.toFile(mergeRuns(files.slice(i, i + MOST_MERGED_FILES), this.order)));
          await pacer.pause();
        }
        files = merged;
      }
      yield* mergeRuns([...files, ...this.runsInMemory()], this.order);
    } finally {
      this.reservation.release();
    }
  }

  private withinCutOff(chunk: Chunk): Chunk {
    if (!this.cutOff) return chunk;
    const compare = this.order.against(
      this.order.keysOf((position) => chunk.column(position)),
      this.cutOff,
    );
    const rows: number[] = [];
    for (let row = 0; row < chunk.length; row++) if (compare(row, 0) < Number(this.spec.withTies)) rows.push(row);
    return chunk.keep(new Int32Array(rows));
  }

  private endRun(): void {
    if (this.buffer.length === 0) return;
    const { limit, withTies } = this.spec;
    // A limited run is sorted again with the rows after it, so that there stays only one and its cut-off tightens.
    const previous = limit <= RUN_ROWS ? this.runs.splice(0) : [];
    const rows = concatBatches([...previous, ...this.buffer.takeParts()], this.order.fields);
    const run = this.order.sorted(rows, limit, withTies);
    this.runs.push(run);
    this.runBytes = (previous.length > 0 ? 0 : this.runBytes) + batchByteLength(run);
    if (run.length >= limit) this.cutOff = sliceBatch(run, limit - 1, limit);
  }

  private runsInMemory(): Run[] {
    const blockRows = Math.max(256, Math.ceil(ROUND_ROWS / this.runs.length));
    return this.runs.splice(0).map((run) => splitBatch(run, blockRows));
  }

  private spill(): void {
    this.endRun();
    if (this.runs.length > 0) this.spilled.push(this.toFile(mergeRuns(this.runsInMemory(), this.order)));
    this.runBytes = 0;
    this.reservation.release();
  }

  /** Blocks are small enough for one of each merged file to fit in memory. */
  private toFile(run: Run): Run {
    const file = this.reservation.createSpillFile();
    const blockBytes = this.reservation.memory.limit / (16 * MOST_MERGED_FILES);
    for (const batch of run) {
      const compact = compactBatch(batch);
      const blockRows = Math.max(64, Math.floor((blockBytes * compact.length) / batchByteLength(compact)));
      for (const block of splitBatch(compact, blockRows)) file.append(compactBatch(block));
    }
    return readOnce(file);
  }
}
