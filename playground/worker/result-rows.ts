import { valueReader } from "../../src/columns/values.ts";
import type { Batch } from "../../src/columns/vector.ts";
import { limitError } from "../../src/errors.ts";
import type { FormatName } from "../../src/io/formats.ts";
import { encodeBatches } from "../../src/io/write/encode.ts";
import { isNumeric } from "../../src/types/classes.ts";
import { formatType } from "../../src/types/format-type.ts";
import { formatValue } from "../../src/types/format-value.ts";
import type { Field } from "../../src/types/type.ts";
import type { Cells, ResultColumn, Span } from "../protocol.ts";

const MOST_VALUES = 100_000_000;
/** From each end of the result, to size the columns by. */
const SAMPLED_ROWS = 100;

/** A result stays in the worker as columns. Only the cells in view become text. */
export class ResultRows {
  count = 0;
  private readonly batches: Batch[] = [];

  constructor(private readonly fields: readonly Field[]) {}

  add(batch: Batch): void {
    this.batches.push(batch);
    this.count += batch.length;
    if (this.count * Math.max(1, this.fields.length) <= MOST_VALUES) return;
    throw limitError(`the result has more than ${MOST_VALUES.toLocaleString("en-US")} values`, {
      hint: "Add a limit, or write the rows to a file with the substrait command.",
    });
  }

  describe(): ResultColumn[] {
    const all = { start: 0, end: this.fields.length };
    const ends = [0, this.count - SAMPLED_ROWS];
    const sample = ends.flatMap((start) => this.cells({ start, end: start + SAMPLED_ROWS }, all));
    return this.fields.map(({ name, type }, i) => ({
      name,
      type: formatType(type),
      isNumeric: isNumeric(type),
      characters: Math.max(0, ...sample.map((row) => (row[i] ?? "null").length)),
    }));
  }

  cells(rows: Span, columns: Span): Cells {
    const cells: (string | null)[][] = [];
    let first = 0;
    for (const batch of this.batches) {
      const [start, end] = [Math.max(0, rows.start - first), Math.min(batch.length, rows.end - first)];
      first += batch.length;
      if (start >= end) continue;
      const readers = this.fields.slice(columns.start, columns.end).map(({ type }, i) => {
        const read = valueReader(batch.columns[columns.start + i], type);
        return (row: number): string | null => {
          const value = read(row);
          return value === null ? null : formatValue(type, value);
        };
      });
      for (let row = start; row < end; row++) cells.push(readers.map((read) => read(row)));
    }
    return cells;
  }

  async write(format: FormatName): Promise<Blob> {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for await (const chunk of encodeBatches({ fields: this.fields }, this.batches, { format }))
      chunks.push(chunk.slice());
    return new Blob(chunks);
  }
}
