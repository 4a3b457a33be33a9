import { dataError } from "../../errors.ts";
import { bytesOf, recordPart, reinterpret } from "../fixed-width.ts";
import { type NumberVector, type StructVector, type Vector, type WideVector, wideVector } from "../vector.ts";
import { quartersOf, setWide, wideAt, widen } from "../wide.ts";

type Integers = NumberVector | WideVector;

const TWO_32 = 2 ** 32;
const NANOSECOND_DIGITS = 9;

/** Little-endian integers of `bits` each. The caller knows that they fit. */
export function packIntegers(vector: Integers, bits: number): Uint8Array {
  if (bits === 128) return bytesOf(widen(vector).words);
  if (vector.kind === "wide") {
    const low = recordPart(bytesOf(vector.words), 16, 0, Math.max(bits / 8, 4));
    return bits >= 32 ? low : narrowWords(reinterpret(low, Int32Array), bits);
  }
  const { values, length } = vector;
  if (bits < 64) return narrowWords(values instanceof Int32Array ? values : new Int32Array(values), bits);
  const words = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    words[2 * row] = values[row];
    words[2 * row + 1] = Math.floor(values[row] / TWO_32);
  }
  return bytesOf(words);
}

function narrowWords(words: Int32Array, bits: number): Uint8Array {
  return bytesOf(bits === 32 ? words : bits === 16 ? new Int16Array(words) : new Int8Array(words));
}

/** Ticks of 10^-from seconds as ticks of 10^-to seconds that fit 64 bits, or an error. */
export function rescaleTicks(vector: Integers, from: number, to: number, valid = vector.valid): Integers {
  if (from === to && (vector.kind === "number" || fitsOneWord(vector))) return vector;
  const { words } = widen(vector);
  const factor = 10n ** BigInt(Math.abs(to - from));
  const scaled = new BigInt64Array(words.length);
  for (let row = 0; row < vector.length; row++) {
    if (valid?.[row] === 0) continue;
    const ticks = wideAt(words, row);
    const result = to >= from ? ticks * factor : ticks / factor;
    if (BigInt.asIntN(64, result) !== result || (to < from && result * factor !== ticks)) {
      throw dataError(`${ticks} ticks of 10^-${from} s cannot be stored exactly as a 64-bit count of 10^-${to} s`, {
        hint: "Cast the column to a lower precision, or to a string.",
      });
    }
    setWide(scaled, row, result);
  }
  return wideVector(scaled, vector.valid);
}

function fitsOneWord(vector: WideVector): boolean {
  const quarters = quartersOf(vector);
  for (let at = 0; at < quarters.length; at += 4) {
    const sign = quarters[at + 1] >> 31;
    if (quarters[at + 2] !== sign || quarters[at + 3] !== sign) return false;
  }
  return true;
}

/** Records of months, days and nanoseconds, from a count of months or from a compound interval of this precision. */
export function packIntervals(vector: Vector, precision: number): Uint8Array {
  const [months, days, ticks] = (vector.kind === "struct" ? (vector as StructVector).fields : [vector]) as Integers[];
  const records = new Int32Array(4 * vector.length);
  const place = (part: Integers, at: number, width: number): void => {
    const words = reinterpret(packIntegers(part, 32 * width), Int32Array);
    for (let row = 0; row < vector.length; row++)
      for (let word = 0; word < width; word++) records[4 * row + at + word] = words[width * row + word];
  };
  place(months, 0, 1);
  if (days) place(days, 1, 1);
  if (ticks) place(rescaleTicks(ticks, precision, NANOSECOND_DIGITS, vector.valid), 2, 2);
  return bytesOf(records);
}
