import { decodeText } from "../../columns/bytes.ts";
import { vectorFromValues } from "../../columns/values.ts";
import { type BytesVector, numberVector, type Vector } from "../../columns/vector.ts";
import { setWide, widen } from "../../columns/wide.ts";
import { INTEGER_RANGES, isFloat, isInteger, isNumeric, isText, valueClassOf } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import { parseValue } from "../../types/parse-value.ts";
import { quote } from "../../types/quote.ts";
import { type Field, type Type, withNullability } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { COMMA, POINT } from "./ascii.ts";
import { TextFault } from "./fault.ts";
import { optionName } from "./options.ts";
import { meanings, readValue, type Spelling } from "./read-value.ts";
import {
  decimalScanner,
  floatScanner,
  integerScanner,
  type Scanner,
  scanBoolean,
  scanDate,
  scanInteger,
  timestampScanner,
} from "./scanners.ts";

export const SAMPLE_HINT = `Declare the types, or infer them from more data with ${optionName("sampleSize")}.`;

/** A column of a text file: what it is read as, and how it is written. */
export interface TextColumn extends Field {
  readonly spelling: Spelling;
}

/** Reads cells whose bytes begin at `offset` in the file's text. Text is not copied. */
export function parseCells(cells: BytesVector, column: TextColumn, offset: number): Vector {
  const { type } = column;
  if (isText(type)) return "length" in type ? checkLengths(cells, column, type.length, offset) : cells;
  const read = (row: number): Value => slowValue(cells, row, column, offset);
  if (["boolean", "number", "bigint"].includes(valueClassOf(type))) {
    return parseNumbers(cells, scannerFor(column), read, isFloat(type));
  }
  return vectorFromValues(
    type,
    Array.from({ length: cells.length }, (_, row) => (cells.valid?.[row] === 0 ? null : read(row))),
  );
}

function parseNumbers(cells: BytesVector, scan: Scanner, read: (row: number) => Value, float: boolean): Vector {
  const { bytes, starts, ends, length } = cells;
  const values = new Float64Array(length);
  const unsafe = new Map<number, bigint>();
  let valid = cells.valid?.slice();
  let magnitude = 0;
  for (let row = 0; row < length; row++) {
    if (valid !== undefined && valid[row] === 0) continue;
    let number = scan(bytes, starts[row], ends[row]);
    if (Number.isNaN(number)) {
      const value = read(row);
      number = Number(value);
      if (value === null) {
        valid ??= new Uint8Array(length).fill(1);
        valid[row] = 0;
      } else if (typeof value === "bigint" && !Number.isSafeInteger(number)) unsafe.set(row, value);
    }
    values[row] = number;
    magnitude = Math.max(magnitude, Math.abs(number));
  }
  const narrow = numberVector(!float && magnitude < 2 ** 31 ? new Int32Array(values) : values, valid);
  if (unsafe.size === 0) return narrow;
  const wide = widen(narrow);
  for (const [row, value] of unsafe) setWide(wide.words, row, value);
  return wide;
}

function scannerFor({ type, spelling: { decimalMark } }: TextColumn): Scanner {
  const mark = decimalMark === "," ? COMMA : POINT;
  if (isInteger(type))
    return integerScanner(Number(INTEGER_RANGES[type.kind][0]), Number(INTEGER_RANGES[type.kind][1]));
  switch (type.kind) {
    case "boolean":
      return scanBoolean;
    case "fp64":
      return decimalMark ? floatScanner(mark) : scanInteger;
    case "decimal":
      return decimalMark ? decimalScanner(mark, type.precision, type.scale) : scanNothing;
    case "date":
      return scanDate;
    case "precision_timestamp":
    case "precision_timestamp_tz":
      return timestampScanner(type.precision, type.kind === "precision_timestamp_tz");
    default:
      return scanNothing;
  }
}

function scanNothing(): number {
  return Number.NaN;
}

function slowValue({ bytes, starts, ends }: BytesVector, row: number, column: TextColumn, offset: number): Value {
  const text = decodeText(bytes, starts[row], ends[row]).trim();
  const isEmptyBinary = text === "" && column.type.kind === "binary";
  if (column.spelling.nullWords.has(text) && !isEmptyBinary) return null;
  const value = readValue(text, column.type, column.spelling);
  if (value === undefined) throw misfit(text, column, offset + starts[row]);
  return value;
}

function checkLengths(cells: BytesVector, column: TextColumn, longest: number, offset: number): BytesVector {
  const { bytes, starts, ends, valid } = cells;
  for (let row = 0; row < cells.length; row++) {
    if (ends[row] - starts[row] <= longest || valid?.[row] === 0) continue;
    const text = decodeText(bytes, starts[row], ends[row]);
    if (parseValue(column.type, text) === undefined) throw misfit(text, column, offset + starts[row]);
  }
  return cells;
}

export function misfit(text: string, { name, type, spelling }: TextColumn, offset: number): TextFault {
  const subject = `${quote(text)} in column ${quote(name)}`;
  const [one, other] = meanings(text, type, spelling);
  if (other !== undefined) {
    const choice = isNumeric(type) ? `${optionName("decimalMark")} . or ,` : `${optionName("dateOrder")} dmy or mdy`;
    return new TextFault(offset, `${subject} is ambiguous: it may be ${one} or ${other}`, `Choose with ${choice}`);
  }
  const reason = `${subject} does not fit ${formatType(withNullability(type, false))}`;
  return new TextFault(offset, reason, remedy(text, type, spelling));
}

function remedy(text: string, type: Type, spelling: Spelling): string {
  if (spelling.inferred) return `The type was inferred. ${SAMPLE_HINT}`;
  if (spelling.decimalMark === "." && readValue(text, type, { ...spelling, decimalMark: "," }) !== undefined) {
    return `If that is a decimal comma, say so with ${optionName("decimalMark")}.`;
  }
  return "Mend the value or the declared type. If it stands for no value, name it with --null (nullValues).";
}
