import { slice } from "../columns/gather.ts";
import { numberRange, type Range } from "../columns/number-range.ts";
import type { Constraint } from "../columns/table-source.ts";
import { valueReader } from "../columns/values.ts";
import { type BytesVector, dictionaryVector, numberVector, type Vector } from "../columns/vector.ts";
import type { ColumnStatistics } from "../plan/statistics.ts";
import { isFloat } from "../types/classes.ts";
import type { Type } from "../types/type.ts";
import { entriesOf, lookUpBytes, newBytesTable } from "./keys/bytes-table.ts";
import { share } from "./threads/share.ts";

/** The first rows of a part decide whether a dictionary is tried. */
const SAMPLE_ROWS = 2048;
const MOST_DISTINCT_SHARE = 1 / 4;

/** One column of a table in memory. Each part is converted once, and repetitive text becomes a dictionary. */
export class ResidentColumn {
  private readonly vectors: (Vector | undefined)[] = [];
  private readonly ranges: (Range | undefined)[] = [];
  private readonly dictionary = newBytesTable();
  /** The dictionary so far. Parts share it for as long as they add nothing to it. */
  private entries = entriesOf(this.dictionary);

  constructor(
    private readonly type: Type,
    private readonly parts: readonly (() => Vector)[],
  ) {}

  vector(part: number): Vector {
    this.vectors[part] ??= this.encoded(this.parts[part]());
    return this.vectors[part];
  }

  /** Moves the part to shared memory, for good. */
  shared(part: number): Vector {
    this.vectors[part] = share(this.vector(part));
    return this.vectors[part];
  }

  mayMatch(part: number, constraint: Constraint): boolean {
    if (constraint.kind === "null" || constraint.kind === "not_null") return true;
    const range = this.range(part);
    if (!range) return true;
    const [min, max] = range;
    if (constraint.kind === "in")
      return constraint.values.some((value) => Number(value) >= min && Number(value) <= max);
    const bound = "value" in constraint ? Number(constraint.value) : Number.NaN;
    return constraint.kind.startsWith("lt") ? min <= bound : max >= bound;
  }

  /** From the first and last parts and one between, so that planning does not convert the whole table. */
  statistics(rowCount: number): ColumnStatistics {
    if (rowCount === 0) return {};
    const sampled = [0, this.parts.length >> 1, this.parts.length - 1];
    const vector = this.vector(0);
    if (vector.kind === "dictionary") return { distinctCount: vector.entries.length };
    const ranges = sampled.map((part) => this.range(part));
    if (!ranges.every((range) => range !== undefined)) return {};
    const ends = Float64Array.of(Math.min(...ranges.map(([min]) => min)), Math.max(...ranges.map(([, max]) => max)));
    if (ends[0] > ends[1]) return {};
    const valueAt = valueReader(numberVector(ends), this.type);
    return { min: valueAt(0), max: valueAt(1) };
  }

  private range(part: number): Range | undefined {
    const vector = isFloat(this.type) ? undefined : this.vector(part);
    if (vector?.kind === "number") this.ranges[part] ??= numberRange(vector);
    return this.ranges[part];
  }

  private encoded(vector: Vector): Vector {
    if (vector.kind !== "bytes" || !isRepetitive(vector)) return vector;
    const known = this.dictionary.count;
    const codes = new Int32Array(vector.length);
    for (let start = 0; start < vector.length; start += SAMPLE_ROWS) {
      codes.set(
        lookUpBytes(
          this.dictionary,
          slice(vector, start, Math.min(start + SAMPLE_ROWS, vector.length)) as BytesVector,
          true,
        ),
        start,
      );
    }
    if (this.dictionary.count > known) this.entries = entriesOf(this.dictionary);
    return dictionaryVector(vector.valid ? codes.map((code) => Math.max(code, 0)) : codes, this.entries, vector.valid);
  }
}

function isRepetitive(vector: BytesVector): boolean {
  const sample = newBytesTable();
  const length = Math.min(vector.length, SAMPLE_ROWS);
  lookUpBytes(sample, slice(vector, 0, length) as BytesVector, true);
  return sample.count <= MOST_DISTINCT_SHARE * length;
}
