import { type NumberVector, numberVector, type WideVector, wideVector } from "./vector.ts";

const TWO_32 = 2 ** 32;
/** An integer is safe, give or take -2^53, when its second 32-bit word lies within this. */
const SAFE_HIGH = 2 ** 21;

export function wideAt(words: BigInt64Array, row: number): bigint {
  return (words[2 * row + 1] << 64n) | BigInt.asUintN(64, words[2 * row]);
}

export function setWide(words: BigInt64Array, row: number, value: bigint): void {
  words[2 * row] = value;
  words[2 * row + 1] = value >> 64n;
}

/** The four 32-bit words of each row. */
export function quartersOf({ words }: WideVector): Int32Array {
  return new Int32Array(words.buffer, words.byteOffset, 2 * words.length);
}

export function widen(vector: NumberVector | WideVector): WideVector {
  if (vector.kind === "wide") return vector;
  const { values, length, valid } = vector;
  const wide = wideVector(new BigInt64Array(2 * length), valid);
  const quarters = quartersOf(wide);
  for (let row = 0; row < length; row++) {
    const high = Math.floor(values[row] / TWO_32);
    quarters[4 * row] = values[row];
    quarters[4 * row + 1] = high;
    quarters[4 * row + 2] = quarters[4 * row + 3] = high >> 31;
  }
  return wide;
}

/**
 * Little-endian signed integers of `width` 32-bit words each (2 or 4), in the narrowest layout that holds them all.
 * The slots of nulls may hold anything.
 */
export function integersFromWords(words: Int32Array, width: 2 | 4, valid?: Uint8Array): NumberVector | WideVector {
  const narrow = asInt32(words, width) ?? asSafeIntegers(words, width, valid);
  if (narrow) return numberVector(narrow, valid);
  const length = words.length / width;
  const wide = wideVector(new BigInt64Array(2 * length), valid);
  const quarters = quartersOf(wide);
  if (width === 4) quarters.set(words);
  else {
    for (let row = 0; row < length; row++) {
      quarters[4 * row] = words[2 * row];
      quarters[4 * row + 1] = words[2 * row + 1];
      quarters[4 * row + 2] = quarters[4 * row + 3] = words[2 * row + 1] >> 31;
    }
  }
  return wide;
}

/** The same integers, in a narrower layout if one holds them. */
export function narrow(vector: WideVector): NumberVector | WideVector {
  const values = asSafeIntegers(quartersOf(vector), 4, vector.valid);
  return values ? numberVector(values, vector.valid) : vector;
}

function asInt32(words: Int32Array, width: number): Int32Array | undefined {
  const values = new Int32Array(words.length / width);
  for (let row = 0, at = 0; row < values.length; row++, at += width) {
    const low = words[at];
    const sign = low >> 31;
    if (words[at + 1] !== sign || words[at + width - 1] !== sign || (width === 4 && words[at + 2] !== sign))
      return undefined;
    values[row] = low;
  }
  return values;
}

function asSafeIntegers(words: Int32Array, width: number, valid: Uint8Array | undefined): Float64Array | undefined {
  const values = new Float64Array(words.length / width);
  for (let row = 0, at = 0; row < values.length; row++, at += width) {
    if (valid !== undefined && valid[row] === 0) continue;
    const high = words[at + 1];
    const sign = high >> 31;
    if (high >= SAFE_HIGH || high < -SAFE_HIGH || (high === -SAFE_HIGH && words[at] === 0)) return undefined;
    if (width === 4 && (words[at + 2] !== sign || words[at + 3] !== sign)) return undefined;
    values[row] = high * TWO_32 + (words[at] >>> 0);
  }
  return values;
}
