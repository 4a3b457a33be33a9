import type { RecordBatch, Schema, Table } from "apache-arrow";
import type { Batch } from "../columns/vector.ts";
import { SubstraitError, usageError } from "../errors.ts";
import type { RemoteOptions } from "../io/remote/options.ts";
import type { WriteOptions } from "../io/write/write.ts";
import { environment } from "./files.ts";

export interface WriteDatasetOptions extends WriteOptions, RemoteOptions {
  /** Ends the write, and leaves what was there before. */
  readonly signal?: AbortSignal;
}

/** A query's result, or any other batches that know their schema. */
type BatchesWithSchema = (AsyncIterable<RecordBatch> | Iterable<RecordBatch>) & {
  readonly schema: Schema | Promise<Schema>;
};

/** Streams rows to a file, or to a folder of files. Readers see all of the write or none of it. */
export async function writeDataset(
  location: string | URL,
  rows: Table | BatchesWithSchema,
  options: WriteDatasetOptions = {},
): Promise<void> {
  const [{ fieldsFromArrow }, { batchFromArrow }, { locate }, { writeData }] = await Promise.all([
    import("../columns/arrow/from-arrow-type.ts"),
    import("../columns/arrow/from-arrow.ts"),
    import("../io/locations.ts"),
    import("../io/write/write.ts"),
  ]);
  const schema = await rows.schema;
  if (!schema) {
    throw usageError("the rows to write have no schema", {
      hint: "Pass a Table or a query's result.",
    });
  }
  const fields = fieldsFromArrow(schema);
  const { signal = new AbortController().signal } = options;
  async function* batches(): AsyncGenerator<Batch> {
    for await (const batch of "batches" in rows ? rows.batches : rows) {
      signal.throwIfAborted();
      yield batchFromArrow(batch, fields);
    }
  }
  try {
    const place = await locate(String(location), await environment(options));
    await writeData(place, { fields, metadata: schema.metadata }, batches(), options, signal);
  } catch (error) {
    throw signal.aborted ? new SubstraitError("aborted", "the write was aborted", { cause: signal.reason }) : error;
  }
}
