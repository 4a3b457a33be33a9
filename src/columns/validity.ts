import type { Vector } from "./vector.ts";

export function hasNull({ valid }: Vector): boolean {
  return valid?.includes(0) ?? false;
}

export function withValidity<V extends Vector>(vector: V, valid: Uint8Array | undefined): V {
  return vector.valid === valid ? vector : { ...vector, valid };
}

export function bothValid(a: Uint8Array | undefined, b: Uint8Array | undefined): Uint8Array | undefined {
  if (!a || !b || a === b) return a ?? b;
  const both = new Uint8Array(a.length);
  for (let i = 0; i < both.length; i++) both[i] = a[i] & b[i];
  return both;
}

/** The rows in which no vector has a null. */
export function allValid(vectors: readonly Vector[]): Uint8Array | undefined {
  return vectors.reduce<Uint8Array | undefined>((valid, vector) => bothValid(valid, vector.valid), undefined);
}
