import type { RecordBatch, Table } from "apache-arrow";
import type { TableProvider, TableSource } from "../columns/table-source.ts";
import { usageError } from "../errors.ts";
import type { Rel } from "../plan/rel.ts";
import { visitAllRels } from "../plan/traverse-rel.ts";
import type { Field } from "../types/type.ts";
import { arrowTableSource, batchesSource } from "./arrow-tables.ts";
import { type Batches, BatchStream } from "./batch-stream.ts";
import type { Dataset } from "./dataset.ts";

/** A table for a plan to read: Arrow data, or a dataset. */
export type TableInput = Table | RecordBatch | Batches | Dataset;

/** The tables that a caller passed for one query. */
export class GivenTables {
  readonly providers: ReadonlyMap<string, TableProvider>;
  private readonly streams = new Map<Batches, BatchStream>();

  constructor(tables: Readonly<Record<string, TableInput>>) {
    this.providers = new Map(
      Object.entries(tables).map(([name, input]) => [
        name,
        { open: (signal, declared) => this.open(name, input, signal, declared) },
      ]),
    );
  }

  /** Tells the batch iterables whether this query may come back for their batches. */
  prepareFor(root: Rel): void {
    const names: string[] = [];
    let hasLateral = false;
    visitAllRels(root, (rel) => {
      if (rel.kind === "read" && rel.source.kind === "table") names.push(rel.source.names.at(-1)?.toLowerCase() ?? "");
      hasLateral ||= rel.kind === "join" && rel.lateral === true;
    });
    for (const stream of this.streams.values())
      stream.keepsBatches ||= hasLateral || new Set(names).size < names.length;
  }

  async close(): Promise<void> {
    await Promise.all([...this.streams.values()].map((stream) => stream.close()));
  }

  /** Goes by shape, as the caller's apache-arrow may be another copy than ours. */
  private async open(
    name: string,
    input: TableInput,
    signal: AbortSignal,
    declared?: readonly Field[],
  ): Promise<TableSource> {
    if (typeof input === "object" && input !== null && !ArrayBuffer.isView(input)) {
      if ("batches" in input && "schema" in input) return arrowTableSource(input);
      if ("data" in input && "schema" in input) return batchesSource(input.schema, [input]);
      if (Symbol.iterator in input || Symbol.asyncIterator in input)
        return this.streamOf(name, input).open(declared, signal);
      if (typeof input.open === "function") return input.open(signal, declared);
    }
    throw usageError(`table ${JSON.stringify(name)} is not Arrow data or a dataset`, {
      hint: "Pass a Table, a RecordBatch, an iterable of them, or dataset(...).",
    });
  }

  private streamOf(name: string, batches: Batches): BatchStream {
    const known = this.streams.get(batches);
    if (known) known.keepsBatches = true;
    const stream = known ?? new BatchStream(`table ${JSON.stringify(name)}`, batches);
    this.streams.set(batches, stream);
    return stream;
  }
}
