import { plainBytes } from "../../columns/bytes.ts";
import { gather } from "../../columns/gather.ts";
import type { BytesVector, DictionaryVector, Vector } from "../../columns/vector.ts";

/** A text argument as a range of bytes for each row, whether it came as that, as a dictionary or as a literal. */
export function textRows(argument: Vector, length: number): BytesVector {
  const rows = argument.length === length ? argument : gather(argument, new Int32Array(length));
  return plainBytes(rows as BytesVector | DictionaryVector);
}
