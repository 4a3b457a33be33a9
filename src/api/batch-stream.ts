import type { RecordBatch, Schema } from "apache-arrow";
import { batchFromArrow } from "../columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../columns/arrow/from-arrow-type.ts";
import type { Morsel, ScanRequest, TableSource } from "../columns/table-source.ts";
import { unlessAborted } from "../engine/pacer.ts";
import { dataError, SubstraitError, usageError } from "../errors.ts";
import { formatType, sameType } from "../types/format-type.ts";
import type { Field } from "../types/type.ts";

export type Batches = Iterable<RecordBatch> | AsyncIterable<RecordBatch>;

/** Batches that come once. They are pulled as the query needs them, and kept only if it reads them again. */
export class BatchStream {
  /** To be set before the first scan. */
  keepsBatches = false;
  private readonly iterator: AsyncIterator<RecordBatch>;
  private readonly pulled: Promise<RecordBatch | undefined>[] = [];
  private waiting = false;
  private opened: Promise<TableSource> | undefined;

  constructor(
    private readonly name: string,
    private readonly batches: Batches,
  ) {
    this.iterator = (async function* () {
      yield* batches;
    })();
  }

  open(declared: readonly Field[] | undefined, signal: AbortSignal): Promise<TableSource> {
    this.opened ??= this.describe(declared);
    return unlessAborted(this.opened, signal);
  }

  async close(): Promise<void> {
    const closed = this.iterator.return?.();
    // A source is closed only after it has answered, which a stalled one never does.
    if (this.waiting) closed?.catch(() => {});
    else await closed;
  }

  private async describe(declared: readonly Field[] | undefined): Promise<TableSource> {
    const schema = (await this.batchAt(0))?.schema ?? (this.batches as { schema?: Schema }).schema;
    const fields = schema ? fieldsFromArrow(schema) : declared;
    if (!fields)
      throw dataError(`${this.name} has no batch to take its columns from`, { hint: "Pass an empty Table." });
    return {
      fields,
      metadata: schema?.metadata,
      statistics: async (columns) => ({ columns: columns.map(() => ({})) }),
      scan: (request) => this.scan(fields, request),
    };
  }

  private async *scan(fields: readonly Field[], { columns, signal }: ScanRequest): AsyncGenerator<Morsel> {
    for (let index = 0; ; index++) {
      const batch = await unlessAborted(this.batchAt(index), signal);
      if (!batch) return;
      if (!this.keepsBatches) delete this.pulled[index];
      this.checkFields(fieldsFromArrow(batch.schema), fields, index);
      yield { rowCount: batch.numRows, read: () => [batchFromArrow(batch, fields, columns)] };
    }
  }

  private batchAt(index: number): Promise<RecordBatch | undefined> {
    if (index === this.pulled.length) this.pulled.push(this.next());
    else if (!this.pulled[index]) throw new SubstraitError("internal", `${this.name} was read twice`);
    return this.pulled[index];
  }

  private async next(): Promise<RecordBatch | undefined> {
    this.waiting = true;
    const { done, value } = await this.iterator.next();
    this.waiting = false;
    if (done || (value?.schema && value.data)) return done ? undefined : value;
    throw usageError(`${this.name} yields something that is not an Arrow RecordBatch`);
  }

  private checkFields(given: readonly Field[], first: readonly Field[], index: number): void {
    if (
      given.length === first.length &&
      given.every(({ name, type }, i) => name === first[i].name && sameType(type, first[i].type))
    )
      return;
    const describe = (fields: readonly Field[]): string =>
      fields.map(({ name, type }) => `${name}: ${formatType(type)}`).join(", ");
    throw dataError(
      `batch ${index} of ${this.name} has the columns (${describe(given)}), but the first has (${describe(first)})`,
      {
        hint: "Give all batches one schema.",
      },
    );
  }
}
