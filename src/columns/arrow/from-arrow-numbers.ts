import { dataError } from "../../errors.ts";
import { integersFromBytes, recordPart, reinterpret } from "../fixed-width.ts";
import { numberVector, structVector, type Vector } from "../vector.ts";
import { integersFromWords } from "../wide.ts";
import { type ArrowRows, damagedArray, valueBytes } from "./buffers.ts";
import { DateUnit, IntervalUnit } from "./layout.ts";

const MILLISECONDS_PER_DAY = 86_400_000;

export function decimalsFromArrow(rows: ArrowRows): Vector {
  const { bitWidth = 128 } = rows.data.type;
  const bytes = valueBytes(rows, bitWidth / 8);
  if (bitWidth < 256) return integersFromBytes(bytes, bitWidth, true, rows.valid);
  const words = reinterpret(bytes, Int32Array);
  for (let at = 0; at < words.length; at++) {
    const isHigh = (at & 4) !== 0 && rows.valid?.[at >> 3] !== 0;
    if (isHigh && words[at] !== words[at - 1] >> 31) throw damagedArray("a decimal has more digits than its type");
  }
  return integersFromBytes(recordPart(bytes, 32, 0, 16), 128, true, rows.valid);
}

export function datesFromArrow(rows: ArrowRows): Vector {
  const { data, length, valid } = rows;
  if (data.type.unit === DateUnit.Day) return integersFromBytes(valueBytes(rows, 4), 32, true, valid);
  const milliseconds = reinterpret(valueBytes(rows, 8), BigInt64Array);
  const days = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    if (valid?.[row] === 0) continue;
    days[row] = Number(milliseconds[row]) / MILLISECONDS_PER_DAY;
    if (BigInt(days[row]) * BigInt(MILLISECONDS_PER_DAY) === milliseconds[row]) continue;
    throw dataError(`the date of ${milliseconds[row]} ms is not a whole day`, {
      hint: "Store the column as a timestamp.",
    });
  }
  return numberVector(days, valid);
}

export function intervalsFromArrow(rows: ArrowRows): Vector {
  const { data, length, valid } = rows;
  if (data.type.unit === IntervalUnit.YearMonth) return integersFromBytes(valueBytes(rows, 4), 32, true, valid);
  if (data.type.unit === IntervalUnit.DayTime) {
    const pairs = reinterpret(valueBytes(rows, 8), Int32Array);
    const ticks = new BigInt64Array(length).map(
      (_, row) => BigInt(pairs[2 * row]) * BigInt(MILLISECONDS_PER_DAY) + BigInt(pairs[2 * row + 1]),
    );
    return integersFromWords(reinterpret(ticks, Int32Array), 2, valid);
  }
  const records = valueBytes(rows, 16);
  const part = (from: number, to: number): Vector =>
    integersFromBytes(recordPart(records, 16, from, to), 8 * (to - from), true);
  return structVector(length, [part(0, 4), part(4, 8), part(8, 16)], valid);
}
