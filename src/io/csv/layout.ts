import { decodeText, encodeText } from "../../columns/bytes.ts";
import { dataError } from "../../errors.ts";
import { uniqueNames } from "../../types/names.ts";
import { CR, LF, QUOTE } from "../text/ascii.ts";
import { TextFault } from "../text/fault.ts";
import { optionName, type TextOptions } from "../text/options.ts";
import type { Block, TextFile } from "../text/text-file.ts";
import type { TextRequest } from "../text/text-table.ts";
import { recordTexts } from "./cells.ts";
import { filledCount, findHeader, looksLikeData, looksLikeUnits } from "./header.ts";
import { NO_BYTE, QUOTED, type Records, type Syntax, splitRecords } from "./split.ts";

export interface Layout {
  readonly syntax: Syntax;
  readonly delimiter: string;
  readonly names: readonly string[];
  /** Where in the text the rows begin. */
  readonly dataStart: number;
  readonly keepEmptyRows: boolean;
}

/** Where two fit equally well the earlier wins: it is the less likely to stand in a value. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SNIFFED_ROWS = 100;
const SNIFFED_BYTES = 16 * 1024;

/** The top of a file, as it reads with one delimiter. */
interface Reading extends Block {
  readonly delimiter: string;
  readonly records: Records;
  readonly rows: readonly (readonly string[])[];
  /** The position of the header, or of the first row if there is none; -1 if there is neither. */
  readonly top: number;
}

export async function findLayout(text: TextFile, request: TextRequest, usualDelimiter: string): Promise<Layout> {
  const { options } = request;
  const hasHeader = options.header !== false;
  const read = (bytes: Uint8Array, offset: number, last: boolean): Reading =>
    bestReading(bytes, offset, last, options, usualDelimiter);
  const start = await offsetAfterLines(text, options.skipRows ?? 0);
  for await (const reading of text.blocks(read, start)) {
    const { delimiter, records, rows, top, offset } = reading;
    if (top < 0) continue;
    if (options.header === undefined) checkHeader(reading);
    const first = rows[top];
    const isPadded = first.length > 1 && first.slice(1).every((cell) => cell.startsWith(" "));
    const syntax = syntaxOf({ ...options, trim: options.trim ?? isPadded }, delimiter);
    const names = columnNames(rows.slice(top), request);
    const dataStart = offset + records.recordStarts[hasHeader ? top + 1 : 0];
    return { syntax, delimiter, names, dataStart, keepEmptyRows: options.keepEmptyRows ?? isByProgram(reading) };
  }
  const delimiter = options.delimiter ?? usualDelimiter;
  const names = namesWithoutRows(text, request);
  return {
    syntax: syntaxOf(options, delimiter),
    delimiter,
    names,
    dataStart: start,
    keepEmptyRows: options.keepEmptyRows ?? false,
  };
}

/** Spreadsheets pad with `,,,`, but do not quote every name. Programs that do so, as pyarrow, mean a row of nulls by it. */
function isByProgram({ records: { firstCells, flags }, top }: Reading): boolean {
  const names = flags.subarray(firstCells[top], firstCells[top + 1]);
  return names.length > 1 && names.every((flag) => flag & QUOTED);
}

function checkHeader({ rows, top, records, offset }: Reading): void {
  const [first, second, ...rest] = rows.slice(top);
  if (second && looksLikeData(first, [second, ...rest])) {
    const hint = "Pass --no-header (header: false) if it is data, or --header if it names the columns.";
    throw new TextFault(offset + records.recordStarts[top], "the first row looks like data, not like a header", hint);
  }
  if (second && looksLikeUnits(second, rest)) {
    const hint = `Remove it, or skip it with ${optionName("skipRows")}, --no-header and --column-names. If it is data, pass --header.`;
    throw new TextFault(offset + records.recordStarts[top + 1], "this row looks like units, not like data", hint);
  }
}

function syntaxOf(options: TextOptions, delimiter: string): Syntax {
  const quote = options.quote === undefined ? QUOTE : (options.quote.codePointAt(0) ?? NO_BYTE);
  const escapeByte = options.escape?.codePointAt(0) ?? NO_BYTE;
  const trim = options.trim ?? false;
  return { delimiter: encodeText(delimiter), quote, escape: escapeByte === quote ? NO_BYTE : escapeByte, trim };
}

function bestReading(bytes: Uint8Array, offset: number, last: boolean, options: TextOptions, usual: string): Reading {
  // Excel's way to name the delimiter.
  const [line, named] = /^sep=(.)(?:\r\n?|\n)/.exec(decodeText(bytes, 0, Math.min(bytes.length, 10))) ?? [""];
  const skipped = encodeText(line).length;
  const read = (delimiter: string): Reading => {
    const reading = readTop(bytes.subarray(skipped), offset + skipped, last, options, delimiter);
    return { ...reading, consumed: reading.consumed && reading.consumed + skipped };
  };
  const stated = options.delimiter ?? named;
  if (stated !== undefined) return read(stated);
  let best = read(usual);
  for (const delimiter of DELIMITERS.filter((candidate) => bytes.includes(candidate.charCodeAt(0)))) {
    const other = delimiter === usual ? best : read(delimiter);
    const outranks = DELIMITERS.indexOf(delimiter) < DELIMITERS.indexOf(best.delimiter);
    if (fitOf(other) > fitOf(best) || (outranks && fitOf(other) > 0 && fitOf(other) === fitOf(best))) best = other;
  }
  return best;
}

function readTop(bytes: Uint8Array, offset: number, last: boolean, options: TextOptions, delimiter: string): Reading {
  const syntax = syntaxOf(options, delimiter);
  const split = (size: number): Records =>
    splitRecords(bytes.slice(0, size), offset, last && size >= bytes.length, syntax);
  const few = split(SNIFFED_BYTES);
  const records = few.firstCells.length > SNIFFED_ROWS / 4 ? few : split(bytes.length);
  const count = Math.min(records.firstCells.length - 1, SNIFFED_ROWS);
  const rows = Array.from({ length: count }, (_, record) => recordTexts(records, record, syntax));
  const seeksTitle = options.header !== false && options.skipRows === undefined;
  const top = seeksTitle ? findHeader(rows) : rows.findIndex((row) => filledCount(row) > 0);
  return { offset, consumed: records.recordStarts[count], fault: records.fault, delimiter, records, rows, top };
}

/** The share of rows that have as many fields as the first, if that has several. */
function fitOf({ rows, top }: Reading): number {
  if (top < 0 || rows[top].length < 2) return 0;
  const filled = rows.slice(top).filter((row) => filledCount(row) > 0);
  return filled.filter((row) => row.length === rows[top].length).length / filled.length;
}

function columnNames(rows: Reading["rows"], { options, declared }: TextRequest): string[] {
  const header = options.header === false ? declared?.map((field) => field.name) : rows[0];
  const names = options.columnNames ?? header ?? [];
  const isUnused = (column: number): boolean => !names[column]?.trim() && rows.every((row) => !row[column]?.trim());
  let width = rows[0].length;
  // Spreadsheets leave delimiters at the end of each row.
  while (width > 1 && isUnused(width - 1)) width--;
  return uniqueNames(Array.from({ length: width }, (_, i) => names[i]?.trim() || `column_${i + 1}`));
}

function namesWithoutRows(text: TextFile, { options, declared }: TextRequest): readonly string[] {
  const names = options.header === false ? (options.columnNames ?? declared?.map((field) => field.name)) : undefined;
  if (names) return names;
  const hint = options.skipRows ? `Check ${optionName("skipRows")}.` : "Export it again, with its header.";
  throw dataError(`${text.file.path} is empty`, { hint });
}

async function offsetAfterLines(text: TextFile, lines: number): Promise<number> {
  let offset = 0;
  let previous = 0;
  let left = lines;
  for await (const chunk of lines > 0 ? text.text() : []) {
    for (let at = 0; at < chunk.length; previous = chunk[at++], offset++) {
      if (chunk[at] === LF && previous === CR) continue;
      if (left === 0) return offset;
      if (chunk[at] === LF || chunk[at] === CR) left--;
    }
  }
  return offset;
}
