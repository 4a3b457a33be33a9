import { gather } from "../../columns/gather.ts";
import { rowsWhere } from "../../columns/select.ts";
import { type NumberVector, numberVector, type Vector, type WideVector } from "../../columns/vector.ts";
import { integersFromWords, narrow, quartersOf, widen } from "../../columns/wide.ts";
import { NULL_CODE } from "./grid.ts";
import { findTuples, insertTuples, newTupleTable, type TupleTable } from "./tuple-table.ts";

/**
 * An integer from here up to 2^31 is its own code. Any other number is interned by its words, and its code is its id
 * counted up from `FIRST_INTERNED`.
 */
const LEAST_PLAIN = -(2 ** 30);
/** An id of -1 lands between this and the null's code, on a code that no value has. */
const FIRST_INTERNED = NULL_CODE + 2;

export interface NumberCoder {
  readonly kind: "number";
  readonly float: boolean;
  readonly interned: TupleTable;
}

export function newNumberCoder(float: boolean): NumberCoder {
  return { kind: "number", float, interned: newTupleTable(float ? 2 : 4) };
}

export function encodeNumbers(coder: NumberCoder, given: NumberVector | WideVector, insert: boolean): Int32Array {
  const vector = given.kind === "wide" ? narrow(given) : given;
  const { valid, length } = vector;
  if (vector.kind === "number" && vector.values instanceof Int32Array && !valid && allPlain(vector.values)) {
    return vector.values;
  }
  const codes = new Int32Array(length);
  const others = new Uint8Array(length);
  const values = vector.kind === "number" ? vector.values : plainOrNaN(quartersOf(vector));
  let otherCount = 0;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (valid !== undefined && valid[row] === 0) codes[row] = NULL_CODE;
    else if ((value | 0) === value && value >= LEAST_PLAIN) codes[row] = value;
    else otherCount += others[row] = 1;
  }
  if (otherCount === 0) return codes;
  const rows = rowsWhere(others, 1);
  const words = wordColumns(gather(vector, rows) as NumberVector | WideVector, coder.float);
  const ids = (insert ? insertTuples : findTuples)(coder.interned, words);
  for (let i = 0; i < rows.length; i++) codes[rows[i]] = FIRST_INTERNED + ids[i];
  return codes;
}

export function decodeNumbers({ float, interned }: NumberCoder, codes: Int32Array, valid?: Uint8Array): Vector {
  if (interned.count === 0) {
    const values = valid ? codes.map((code) => (code === NULL_CODE ? 0 : code)) : codes;
    return numberVector(float ? new Float64Array(values) : values, valid);
  }
  const width = interned.codes.length;
  const words = new Int32Array(width * codes.length);
  const doubles = new Float64Array(words.buffer);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code === NULL_CODE) continue;
    if (code < LEAST_PLAIN)
      for (let i = 0; i < width; i++) words[width * row + i] = interned.codes[i][code - FIRST_INTERNED];
    else if (float) doubles[row] = code;
    else for (let i = 0; i < width; i++) words[width * row + i] = i === 0 ? code : code >> 31;
  }
  return float ? numberVector(doubles, valid) : integersFromWords(words, 4, valid);
}

/** The bits of each number as columns of 32-bit words, the least significant first. Equal numbers have equal words. */
export function wordColumns(vector: NumberVector | WideVector, float: boolean): Int32Array[] {
  const words = float && vector.kind === "number" ? canonicalBits(vector) : quartersOf(widen(vector));
  const width = float ? 2 : 4;
  return Array.from({ length: width }, (_, i) => {
    const column = new Int32Array(vector.length);
    for (let row = 0; row < column.length; row++) column[row] = words[width * row + i];
    return column;
  });
}

const NAN_HIGH_WORD = 0x7ff80000;

function canonicalBits({ values, length }: NumberVector): Int32Array {
  const doubles = new Float64Array(length);
  const words = new Int32Array(doubles.buffer);
  for (let row = 0; row < length; row++) {
    if (Number.isNaN(values[row])) words[2 * row + 1] = NAN_HIGH_WORD;
    else doubles[row] = values[row] + 0;
  }
  return words;
}

function allPlain(values: Int32Array): boolean {
  for (let row = 0; row < values.length; row++) if (values[row] < LEAST_PLAIN) return false;
  return true;
}

function plainOrNaN(quarters: Int32Array): Float64Array {
  const values = new Float64Array(quarters.length / 4);
  for (let row = 0, at = 0; row < values.length; row++, at += 4) {
    const sign = quarters[at] >> 31;
    const small = quarters[at + 1] === sign && quarters[at + 2] === sign && quarters[at + 3] === sign;
    values[row] = small ? quarters[at] : Number.NaN;
  }
  return values;
}
