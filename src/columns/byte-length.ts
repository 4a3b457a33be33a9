import type { Batch, Vector } from "./vector.ts";

/** The memory that a vector holds, if its arrays hold nothing else. */
function vectorByteLength(vector: Vector): number {
  return (vector.valid?.length ?? 0) + valuesByteLength(vector);
}

export function batchByteLength(batch: Batch): number {
  return batch.columns.reduce((total, column) => total + vectorByteLength(column), 0);
}

function valuesByteLength(vector: Vector): number {
  switch (vector.kind) {
    case "number":
      return vector.values.byteLength;
    case "wide":
      return vector.words.byteLength;
    case "bytes":
      return vector.starts.byteLength + vector.bytes.length;
    case "dictionary":
      return vector.codes.byteLength + vectorByteLength(vector.entries);
    case "struct":
      return vector.fields.reduce((total, field) => total + vectorByteLength(field), 0);
    case "list":
      return vector.starts.byteLength + vectorByteLength(vector.items);
  }
}
