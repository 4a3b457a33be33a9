import type { Lifetime } from "../columns/arena.ts";
import type { PortableMorsel, TableSource } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import type { Field } from "../types/type.ts";
import type { RandomAccess } from "./file-system.ts";

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface OpenOptions {
  /** Reads only the row groups or batches that belong to these bytes. Ranges that tile a file read each row once. */
  readonly range?: ByteRange;
  /** The most rows in a batch. */
  readonly batchSize?: number;
}

export interface TableSchema {
  readonly fields: readonly Field[];
  readonly metadata?: ReadonlyMap<string, string>;
}

/** Turns batches into the bytes of one file. The caller writes the chunks out in order, and so sets the pace. */
export interface BatchEncoder {
  /** May hold rows back, to fill a row group. */
  encode(batch: Batch): Uint8Array[];
  /** The rest of the file. A file with no batch is whole too. */
  finish(): Uint8Array[];
}

export interface Format {
  open(file: RandomAccess, options?: OpenOptions): Promise<TableSource>;
  /** Reads what a morsel's `portable()` describes. That does not say which file: whoever opened it adds that. */
  readMorsel?(file: RandomAccess, morsel: PortableMorsel, lifetime?: Lifetime): AsyncIterable<Batch>;
  encoder(schema: TableSchema): BatchEncoder;
}
