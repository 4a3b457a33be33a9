import type { RecordBatch, Schema } from "apache-arrow";
import { batchFromArrow } from "../columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../columns/arrow/from-arrow-type.ts";
import type { Morsel, TableSource } from "../columns/table-source.ts";
import { dataError, SubstraitError } from "../errors.ts";
import { formatType, sameType } from "../types/format-type.ts";
import type { Field } from "../types/type.ts";

export type Batches = Iterable<RecordBatch> | AsyncIterable<RecordBatch>;

/** Batches that come once. They are pulled as the query needs them, and kept only if it reads them again. */
export class BatchStream {
  /** To be set before the first scan. */
  keepsBatches = false;
  private readonly iterator: AsyncIterator<RecordBatch>;
  private readonly pulled: Promise<RecordBatch | undefined>[] = [];
  private opened: Promise<TableSource> | undefined;

  constructor(
    private readonly name: string,
    private readonly batches: Batches,
  ) {
    this.iterator = (async function* () {
      yield* batches;
    })();
  }

  open(declared: readonly Field[] | undefined): Promise<TableSource> {
    this.opened ??= this.describe(declared);
    return this.opened;
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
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
      scan: ({ columns }) => this.scan(fields, columns),
    };
  }

  private async *scan(fields: readonly Field[], columns: readonly number[]): AsyncGenerator<Morsel> {
    for (let index = 0; ; index++) {
      const batch = await this.batchAt(index);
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
    const { done, value } = await this.iterator.next();
    if (done || (value?.schema && value.data)) return done ? undefined : value;
    throw new SubstraitError("usage", `${this.name} yields something that is not an Arrow RecordBatch`);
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
