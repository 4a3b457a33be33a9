// A stable radix sort. Each key becomes one or more unsigned 32-bit words that order as its values do.
import { rowComparator } from "../../columns/compare-rows.ts";
import { gatherInts, sequence } from "../../columns/gather-arrays.ts";
import type { NumberVector, Vector, WideVector } from "../../columns/vector.ts";
import { isFloat } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import { decode, encode, newCoder } from "../keys/coder.ts";
import { boundsOf } from "../keys/grid.ts";
import { wordColumns } from "../keys/number-codes.ts";
import type { Ordering } from "./ordering.ts";

const DIGIT_BITS = 11;
const SIGN = 1 << 31;

/** The positions of the rows, in the order of their keys. There is at least one key. */
export function sortOrder(keys: readonly Vector[], orderings: readonly Ordering[]): Int32Array {
  let order = sequence(0, keys[0].length);
  if (order.length < 2) return order;
  for (let key = keys.length - 1; key >= 0; key--) {
    const { type, descending, nullsFirst } = orderings[key];
    const { valid } = keys[key];
    for (const words of wordsOf(keys[key], type)) order = sortByWords(order, words, descending, valid);
    if (valid) order = sortByWords(order, new Int32Array(valid), !nullsFirst);
  }
  return order;
}

/** The least significant first. */
function wordsOf(vector: Vector, type: Type): Int32Array[] {
  if (vector.kind === "number" && vector.values instanceof Int32Array) return [flipped(vector.values)];
  if (vector.kind !== "number" && vector.kind !== "wide") return [ranksOf(vector, type)];
  return isFloat(type) ? floatWords(vector as NumberVector) : integerWords(vector);
}

function flipped(signed: Int32Array): Int32Array {
  const words = new Int32Array(signed.length);
  for (let row = 0; row < words.length; row++) words[row] = signed[row] ^ SIGN;
  return words;
}

function integerWords(vector: NumberVector | WideVector): Int32Array[] {
  const words = wordColumns(vector, false).slice(0, vector.kind === "wide" ? 4 : 2);
  return words.with(-1, flipped(words[words.length - 1]));
}

function floatWords(vector: NumberVector): Int32Array[] {
  const [low, high] = wordColumns(vector, true);
  for (let row = 0; row < low.length; row++) {
    const negative = high[row] >> 31;
    low[row] ^= negative;
    high[row] ^= negative | SIGN;
  }
  return [low, high];
}

/** Only the distinct values are compared with one another. */
function ranksOf(vector: Vector, type: Type): Int32Array {
  const coder = newCoder(type);
  const codes = encode(coder, vector, true);
  const distinct = sequence(0, Math.max(0, boundsOf(codes).max + 1));
  const values = decode(coder, distinct);
  const ranks = new Int32Array(distinct.length);
  for (const [rank, code] of Array.from(distinct)
    .sort(rowComparator(values, values, type))
    .entries())
    ranks[code] = rank;
  return gatherInts(ranks, codes);
}

function sortByWords(given: Int32Array, words: Int32Array, descending: boolean, valid?: Uint8Array): Int32Array {
  let [min, max] = [2 ** 32, 0];
  for (let row = 0; row < words.length; row++) {
    if (valid !== undefined && valid[row] === 0) continue;
    if (words[row] >>> 0 < min) min = words[row] >>> 0;
    if (words[row] >>> 0 > max) max = words[row] >>> 0;
  }
  if (min >= max) return given;
  const keys = new Int32Array(given.length);
  for (let i = 0; i < keys.length; i++) {
    const row = given[i];
    if (valid === undefined || valid[row] === 1) keys[i] = descending ? max - words[row] : words[row] - min;
  }
  const bits = 32 - Math.clz32(max - min);
  const digitBits = Math.ceil(bits / Math.ceil(bits / DIGIT_BITS));
  let sorted: Keyed = { order: given, keys };
  for (let shift = 0; shift < bits; shift += digitBits) sorted = sortByDigit(sorted, shift, 2 ** digitBits - 1);
  return sorted.order;
}

interface Keyed {
  readonly order: Int32Array;
  readonly keys: Int32Array;
}

function sortByDigit({ order, keys }: Keyed, shift: number, mask: number): Keyed {
  const next = new Int32Array(mask + 2);
  for (let i = 0; i < keys.length; i++) next[((keys[i] >>> shift) & mask) + 1]++;
  for (let digit = 1; digit < next.length; digit++) next[digit] += next[digit - 1];
  const sorted = { order: new Int32Array(order.length), keys: new Int32Array(order.length) };
  for (let i = 0; i < keys.length; i++) {
    const at = next[(keys[i] >>> shift) & mask]++;
    sorted.order[at] = order[i];
    sorted.keys[at] = keys[i];
  }
  return sorted;
}
