import type { RecordBatch, Schema, Table } from "apache-arrow";
import { compactBatch } from "../columns/concat.ts";
import type { Batch } from "../columns/vector.ts";
import { usageError } from "../errors.ts";
import type { Field } from "../types/type.ts";
import type { Metadata } from "./result-schema.ts";

/** A running query. It works only while its batches are pulled, which can be done once. */
export interface QueryResult extends AsyncIterable<RecordBatch> {
  /** Known before the first batch. */
  readonly schema: Promise<Schema>;
  /** All the batches. */
  toTable(): Promise<Table>;
}

export interface Rows {
  readonly fields: readonly Field[];
  readonly metadata?: Metadata;
  readonly batches: AsyncIterable<Batch>;
}

/** `start` is called when the schema or a batch is first asked for, and `finish` however the batches end. */
export function queryResult(start: () => Promise<Rows>, finish?: () => Promise<void>): QueryResult {
  let started: Promise<Rows> | undefined;
  let consumed = false;
  const rows = (): Promise<Rows> => (started ??= start());
  const schema = async (): Promise<Schema> => {
    const [{ fields, metadata }, { schemaToArrow }] = await Promise.all([rows(), loadArrow()]);
    return schemaToArrow(fields, metadata);
  };
  async function* batches(): AsyncGenerator<RecordBatch> {
    if (consumed) throw usageError("this result was read already", { hint: "Execute the plan again." });
    consumed = true;
    try {
      yield* arrowBatches(await rows());
    } finally {
      await finish?.();
    }
  }
  return {
    get schema() {
      return schema();
    },
    [Symbol.asyncIterator]: batches,
    async toTable() {
      const all: RecordBatch[] = [];
      for await (const batch of batches()) all.push(batch);
      const { Table } = await import("apache-arrow");
      return new Table(await schema(), all);
    },
  };
}

export async function* arrowBatches({ fields, metadata, batches }: Rows): AsyncGenerator<RecordBatch> {
  const { schemaToArrow, batchToArrow } = await loadArrow();
  const schema = schemaToArrow(fields, metadata);
  // The caller gets arrays of its own, never a view of a cached table or of shared memory.
  for await (const batch of batches) yield batchToArrow(compactBatch(batch), fields, schema);
}

/** apache-arrow takes a tenth of a second to load, which reading or writing a plan should not cost. */
function loadArrow(): Promise<typeof import("../columns/arrow/to-arrow.ts")> {
  return import("../columns/arrow/to-arrow.ts");
}
