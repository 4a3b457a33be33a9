import type { RecordBatch, Schema, Table } from "apache-arrow";
import { vectorFromArrow } from "../columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../columns/arrow/from-arrow-type.ts";
import { concat } from "../columns/concat.ts";
import { inColumn } from "../columns/in-column.ts";
import type { TableSource } from "../columns/table-source.ts";
import type { Vector } from "../columns/vector.ts";
import { residentTable, type TablePart } from "../engine/memory-table.ts";
import type { Field } from "../types/type.ts";

const MORSEL_ROWS = 2 ** 17;

/** An Arrow table is immutable, so what was converted of it is kept for as long as it lives. */
const converted = new WeakMap<Table, TableSource>();

export function arrowTableSource(table: Table): TableSource {
  const source = converted.get(table) ?? batchesSource(table.schema, table.batches);
  converted.set(table, source);
  return source;
}

export function batchesSource(schema: Schema, batches: readonly RecordBatch[]): TableSource {
  const fields = fieldsFromArrow(schema);
  const parts: Piece[][] = [];
  let room = 0;
  for (const batch of batches) {
    for (let start = 0; start < batch.numRows; start += MORSEL_ROWS) {
      const end = Math.min(start + MORSEL_ROWS, batch.numRows);
      if (end - start > room) {
        parts.push([]);
        room = MORSEL_ROWS;
      }
      parts[parts.length - 1].push({ batch, start, end });
      room -= end - start;
    }
  }
  return {
    ...residentTable(
      fields,
      parts.map((pieces) => partOf(pieces, fields)),
    ),
    metadata: schema.metadata,
  };
}

interface Piece {
  readonly batch: RecordBatch;
  readonly start: number;
  readonly end: number;
}

function partOf(pieces: readonly Piece[], fields: readonly Field[]): TablePart {
  return {
    length: pieces.reduce((total, { start, end }) => total + end - start, 0),
    column(position): Vector {
      const { name, type } = fields[position];
      const vectors = inColumn(name, () =>
        pieces.map(({ batch, start, end }) => vectorFromArrow(batch.data.children[position], type, start, end)),
      );
      return vectors.length === 1 ? vectors[0] : concat(vectors);
    },
  };
}
