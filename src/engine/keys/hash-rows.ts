import { plainBytes } from "../../columns/bytes.ts";
import { viewOf } from "../../columns/fixed-width.ts";
import { valuesOf, vectorFromValues } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { isFloat } from "../../types/classes.ts";
import { simpleType, type Type } from "../../types/type.ts";
import { nestedKey } from "./coder.ts";
import { hashBytes, mix } from "./hash.ts";
import { wordColumns } from "./number-codes.ts";

/** A hash of each row that depends only on its values and the seed, whatever the layouts. */
export function hashRows(keys: readonly Vector[], types: readonly Type[], seed: number): Int32Array {
  const hashes = new Int32Array(keys[0].length).fill(mix(seed + 1));
  for (const [i, key] of keys.entries()) {
    const { valid } = key;
    for (const words of wordsOf(key, types[i])) {
      for (let row = 0; row < hashes.length; row++) {
        hashes[row] = mix(hashes[row] ^ (valid === undefined || valid[row] === 1 ? words[row] : 0));
      }
    }
  }
  return hashes;
}

function wordsOf(vector: Vector, type: Type): Int32Array[] {
  if (vector.kind === "number" || vector.kind === "wide") return wordColumns(vector, isFloat(type));
  if (vector.kind === "struct" || vector.kind === "list") {
    return wordsOf(vectorFromValues(simpleType("string"), valuesOf(vector, type).map(nestedKey)), type);
  }
  const { bytes, starts, ends } = plainBytes(vector);
  const view = viewOf(bytes);
  return [starts.map((start, row) => hashBytes(view, start, ends[row]))];
}
