import { decodeText } from "../../columns/bytes.ts";
import { type BytesVector, bytesVector } from "../../columns/vector.ts";
import type { ByteRange } from "../format.ts";
import { hasPrefix, SPACE, TAB } from "../text/ascii.ts";
import { TextFault } from "../text/fault.ts";
import { optionName } from "../text/options.ts";
import { ESCAPED, QUOTED, type Records, type Syntax } from "./split.ts";

/** What a record must be like to be a row. */
export interface RowShape {
  readonly width: number;
  readonly keepEmptyRows: boolean;
}

/** The first cell of each row that begins in a range of the text. */
export function rowsOf(records: Records, { width, keepEmptyRows }: RowShape, range?: ByteRange): Int32Array {
  const { firstCells, recordStarts, offset } = records;
  const rows = new Int32Array(firstCells.length - 1);
  let count = 0;
  for (let record = 0; record < rows.length; record++) {
    const first = firstCells[record];
    const end = firstCells[record + 1];
    const start = offset + recordStarts[record];
    if (range && (start < range.start || start >= range.end)) continue;
    if (areBlank(records, first, end) && !(keepEmptyRows && end - first >= width)) continue;
    if (end - first < width || !areBlank(records, first + width, end)) throw raggedRow(start, end - first, width);
    rows[count++] = first;
  }
  return rows.subarray(0, count);
}

/** Whether these cells hold nothing but spaces. `""` is something. */
function areBlank({ bytes, starts, ends, flags }: Records, first: number, end: number): boolean {
  for (let cell = first; cell < end; cell++) {
    if (flags[cell] !== 0) return false;
    for (let at = starts[cell]; at < ends[cell]; at++) if (bytes[at] !== SPACE && bytes[at] !== TAB) return false;
  }
  return true;
}

function raggedRow(offset: number, count: number, width: number): TextFault {
  const reason = `this row has ${count} ${count === 1 ? "field" : "fields"}, but the first has ${width}`;
  const options = `${optionName("delimiter")}, or ${optionName("skipRows")} for lines above the header`;
  return new TextFault(offset, reason, `Quote values that hold the delimiter, or pass ${options}.`);
}

/** One column of some rows. An unquoted cell that is spelled like one of `nulls` is null. */
export function columnCells(
  records: Records,
  rows: Int32Array,
  column: number,
  syntax: Syntax,
  nulls: readonly Uint8Array[],
): BytesVector {
  const { bytes, flags } = records;
  const starts = new Int32Array(rows.length);
  const ends = new Int32Array(rows.length);
  const longestNull = Math.max(-1, ...nulls.map((spelling) => spelling.length));
  let valid: Uint8Array | undefined;
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row] + column;
    const start = records.starts[cell];
    const length = records.ends[cell] - start;
    if (length <= longestNull && !(flags[cell] & QUOTED) && isOneOf(nulls, bytes, start, length)) {
      valid ??= new Uint8Array(rows.length).fill(1);
      valid[row] = 0;
    } else if (flags[cell] & ESCAPED) unescapeCell(records, cell, syntax);
    starts[row] = start;
    ends[row] = records.ends[cell];
  }
  return bytesVector(bytes, starts, ends, valid);
}

function isOneOf(spellings: readonly Uint8Array[], bytes: Uint8Array, start: number, length: number): boolean {
  for (const spelling of spellings) if (spelling.length === length && hasPrefix(bytes, spelling, start)) return true;
  return false;
}

/** The texts of a record's cells. */
export function recordTexts(records: Records, record: number, syntax: Syntax): string[] {
  const { bytes, firstCells, starts, ends, flags } = records;
  return Array.from({ length: firstCells[record + 1] - firstCells[record] }, (_, i) => {
    const cell = firstCells[record] + i;
    if (flags[cell] & ESCAPED) unescapeCell(records, cell, syntax);
    return decodeText(bytes, starts[cell], ends[cell]);
  });
}

/** In place, as the text only gets shorter. */
function unescapeCell({ bytes, starts, ends, flags }: Records, cell: number, syntax: Syntax): void {
  const isQuoted = flags[cell] & QUOTED;
  let to = starts[cell];
  for (let at = to; at < ends[cell]; at++) {
    const escapes = bytes[at] === syntax.escape || (isQuoted && bytes[at] === syntax.quote);
    if (escapes && at + 1 < ends[cell]) at++;
    bytes[to++] = bytes[at];
  }
  ends[cell] = to;
  // It counts as quoted from now on, so that it is never taken for a null.
  flags[cell] = QUOTED;
}
