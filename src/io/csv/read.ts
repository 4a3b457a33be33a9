import { encodeText } from "../../columns/bytes.ts";
import type { Batch } from "../../columns/vector.ts";
import { findName } from "../../types/names.ts";
import { asNullable, type Field, simpleType, type Type } from "../../types/type.ts";
import type { ByteRange } from "../format.ts";
import { TextFault } from "../text/fault.ts";
import { parseCells } from "../text/parse-cells.ts";
import type { TextFile } from "../text/text-file.ts";
import { blockMorsels, type ReadColumn, sample, type TextRequest, type TextTable } from "../text/text-table.ts";
import { columnCells, recordTexts, rowsOf } from "./cells.ts";
import { ColumnGuesses } from "./column-guesses.ts";
import { looksLikeTotals } from "./header.ts";
import { findLayout } from "./layout.ts";
import { type Records, type Syntax, splitRecords } from "./split.ts";

export async function readCsv(text: TextFile, request: TextRequest, usualDelimiter: string): Promise<TextTable> {
  const { options } = request;
  const { syntax, delimiter, names, dataStart, keepEmptyRows } = await findLayout(text, request, usualDelimiter);
  const shape = { width: names.length, keepEmptyRows };
  const nulls = (options.nullValues ?? [""]).map(encodeText);
  const blocks = (): AsyncIterable<Records> =>
    text.blocks((bytes, offset, last) => splitRecords(bytes, offset, last, syntax), dataStart);

  const known = knownTypes(names, request);
  const columns = new ColumnGuesses(known, options, delimiter);
  const rowCount = await sample(text, blocks(), request.sampleSize, {
    learn(records: Records): number {
      const rows = rowsOf(records, shape);
      if (!known[0] && rows.length > 1) refuseTotals(records, rows, syntax);
      for (const [index, guess] of columns.guesses.entries()) {
        if (!guess.isOpen) continue;
        const { bytes, starts, ends, valid } = columnCells(records, rows, index, syntax, nulls);
        for (let row = 0; row < rows.length && guess.isOpen; row++) {
          if (valid?.[row] !== 0) guess.add(bytes, starts[row], ends[row]);
        }
      }
      return rows.length;
    },
    wantsMore: () => columns.isUndecided(),
  });

  const spellings = columns.spellings();
  const fields: Field[] = names.map((name, i) => ({
    name,
    type: known[i] ?? columns.guesses[i].type(spellings[i].decimalMark),
  }));
  const toBatch = (records: Records, range: ByteRange, wanted: readonly ReadColumn[]): Batch => {
    const rows = rowsOf(records, shape, range);
    const vectors = wanted.map(({ index, type }) => {
      const column = { name: names[index], type, spelling: spellings[index] };
      return parseCells(columnCells(records, rows, index, syntax, nulls), column, records.offset);
    });
    return { length: rows.length, columns: vectors };
  };
  return {
    fields,
    rowCount,
    morsels: (wanted) => blockMorsels(text, blocks(), request, (records, range) => [toBatch(records, range, wanted)]),
  };
}

/** A spreadsheet's last row would be counted twice in any sum. */
function refuseTotals(records: Records, rows: Int32Array, syntax: Syntax): void {
  const [previous, last] = [...rows.subarray(-2)].map((row) => records.firstCells.lastIndexOf(row));
  if (!looksLikeTotals(recordTexts(records, last, syntax), recordTexts(records, previous, syntax))) return;
  const hint = "Remove it. If it is data, declare the first column as a string.";
  throw new TextFault(records.offset + records.recordStarts[last], "this row looks like totals, not like data", hint);
}

/** Columns that a plan's schema leaves out are never read, so they pass for text. */
function knownTypes(names: readonly string[], { known, declared }: TextRequest): (Type | undefined)[] {
  const types = names.map((): Type | undefined => declared && simpleType("string", true));
  for (const { name, type } of known.toReversed()) {
    const index = findName(names, name);
    if (index >= 0) types[index] = asNullable(type);
  }
  return types;
}
