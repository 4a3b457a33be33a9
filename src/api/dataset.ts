import type { Schema } from "apache-arrow";
import type { TableSource } from "../columns/table-source.ts";
import type { DatasetInput } from "../io/dataset/open.ts";
import type { DatasetOptions } from "../io/dataset/options.ts";
import type { Field } from "../types/type.ts";
import { environment } from "./files.ts";

/** Files as a table for `execute`. They are looked for anew by each query. */
export interface Dataset {
  /** The columns, unified over all the files. */
  schema(): Promise<Schema>;
  /** @internal */
  open(signal: AbortSignal, declared?: readonly Field[]): Promise<TableSource>;
}

/**
 * A table of Parquet, Arrow, CSV or JSON files: paths, folders, patterns, URLs, bytes or Blobs. Nothing is read, and so
 * nothing fails, until it is used.
 */
export function dataset(input: DatasetInput | readonly DatasetInput[], options: DatasetOptions = {}): Dataset {
  async function open(signal: AbortSignal, declared?: readonly Field[]): Promise<TableSource> {
    const { openDataset, checkStated } = await import("../io/dataset/open.ts");
    const table = await openDataset([input].flat(), await environment(options), declared, { options, signal });
    if (!declared) checkStated(options, table.fields);
    return table;
  }
  async function schema(): Promise<Schema> {
    const { fields, metadata } = await open(new AbortController().signal);
    return (await import("../columns/arrow/to-arrow.ts")).schemaToArrow(fields, metadata);
  }
  return { open, schema };
}
