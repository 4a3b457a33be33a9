// The intermediate of approx_count_distinct: the least hashes of the values, ascending, as little-endian doubles.
import { valueKey } from "../../types/compare-values.ts";
import { simpleType } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { foldKernel } from "./fold.ts";
import { type AggregateFunction, givesIntermediates, takesIntermediates } from "./function.ts";

/** The count is exact below this, and beyond it off by about 3%. */
const KEPT_HASHES = 1024;
const HASH_BYTES = 8;

export const distinctSketch: AggregateFunction = ({ argumentTypes, type }, phase) =>
  foldKernel({
    input: argumentTypes[0],
    state: simpleType("binary"),
    result: type,
    lift: takesIntermediates(phase) ? undefined : (value) => encode([hashOf(value)]),
    combine: (a, b) => union(a as Uint8Array, b as Uint8Array),
    finish: (state = encode([])) => (givesIntermediates(phase) ? state : estimate(decode(state as Uint8Array))),
  });

function union(a: Uint8Array, b: Uint8Array): Uint8Array {
  const added = decode(b);
  const full = a.length === KEPT_HASHES * HASH_BYTES;
  if (full && added[0] >= decode(a.subarray(-HASH_BYTES))[0]) return a;
  return encode([...new Set([...decode(a), ...added])].sort((x, y) => x - y).slice(0, KEPT_HASHES));
}

function estimate(hashes: readonly number[]): bigint {
  return BigInt(hashes.length < KEPT_HASHES ? hashes.length : Math.round((KEPT_HASHES - 1) / hashes[KEPT_HASHES - 1]));
}

/** Evenly spread between 0 and 1. */
function hashOf(value: Value): number {
  let [high, low] = [1, 2];
  for (const character of `${valueKey(value === 0 ? 0 : value)}\0\0`) {
    const code = character.codePointAt(0) ?? 0;
    high = Math.imul(high ^ (low >>> 15) ^ code, 0x9e3779b1);
    low = Math.imul(low ^ (high >>> 13) ^ code, 0x85ebca6b);
  }
  return ((high >>> 0) + ((low >>> 0) + 0.5) / 2 ** 32) / 2 ** 32;
}

function encode(hashes: readonly number[]): Uint8Array {
  return new Uint8Array(Float64Array.from(hashes).buffer);
}

function decode(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.floor(bytes.length / HASH_BYTES) }, (_, i) => view.getFloat64(i * HASH_BYTES, true));
}
