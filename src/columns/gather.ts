import { Arena } from "./arena.ts";
import { gatherDoubles, gatherFlags, gatherInts, gatherWords } from "./gather-arrays.ts";
import {
  type Batch,
  bytesVector,
  dictionaryVector,
  listVector,
  numberVector,
  structVector,
  type Vector,
  wideVector,
} from "./vector.ts";

/** The rows at these positions. Text and list items are not copied. */
export function gather(vector: Vector, rows: Int32Array, arena: Arena = Arena.HEAP): Vector {
  return gatherValues(vector, rows, vector.valid && gatherFlags(vector.valid, rows), arena);
}

/** Like `gather`, and a position of -1 yields a null. */
export function gatherOrNull(vector: Vector, rows: Int32Array, arena: Arena = Arena.HEAP): Vector {
  if (vector.valid) return gather(vector, rows, arena);
  const valid = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) valid[i] = ~rows[i] >>> 31;
  return gatherValues(vector, rows, valid, arena);
}

function gatherValues(vector: Vector, rows: Int32Array, valid: Uint8Array | undefined, arena: Arena): Vector {
  switch (vector.kind) {
    case "number": {
      const { values } = vector;
      return numberVector(
        values instanceof Int32Array ? gatherInts(values, rows, arena) : gatherDoubles(values, rows, arena),
        valid,
      );
    }
    case "wide":
      return wideVector(gatherWords(vector.words, rows), valid);
    case "bytes":
      return bytesVector(
        vector.bytes,
        gatherInts(vector.starts, rows, arena),
        gatherInts(vector.ends, rows, arena),
        valid,
      );
    case "dictionary":
      return dictionaryVector(gatherInts(vector.codes, rows, arena), vector.entries, valid);
    case "struct":
      return structVector(
        rows.length,
        vector.fields.map((field) => gather(field, rows)),
        valid,
      );
    case "list":
      return listVector(
        vector.items,
        gatherInts(vector.starts, rows, arena),
        gatherInts(vector.ends, rows, arena),
        valid,
      );
  }
}

/** The rows from `start` up to `end`, without a copy. */
export function slice(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const valid = vector.valid?.subarray(start, end);
  switch (vector.kind) {
    case "number":
      return numberVector(vector.values.subarray(start, end), valid);
    case "wide":
      return wideVector(vector.words.subarray(2 * start, 2 * end), valid);
    case "bytes":
      return bytesVector(vector.bytes, vector.starts.subarray(start, end), vector.ends.subarray(start, end), valid);
    case "dictionary":
      return dictionaryVector(vector.codes.subarray(start, end), vector.entries, valid);
    case "struct":
      return structVector(
        end - start,
        vector.fields.map((field) => slice(field, start, end)),
        valid,
      );
    case "list":
      return listVector(vector.items, vector.starts.subarray(start, end), vector.ends.subarray(start, end), valid);
  }
}

export function gatherBatch(batch: Batch, rows: Int32Array): Batch {
  return { length: rows.length, columns: batch.columns.map((column) => gather(column, rows)) };
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  return { length: end - start, columns: batch.columns.map((column) => slice(column, start, end)) };
}

/** Cuts a batch into pieces of at most `size` rows. */
export function* splitBatch(batch: Batch, size: number): Generator<Batch> {
  for (let start = 0; start < batch.length; start += size)
    yield sliceBatch(batch, start, Math.min(start + size, batch.length));
}
