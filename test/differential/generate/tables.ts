import { parseType } from "../../../src/types/parse-type.ts";
import type { Field, Type } from "../../../src/types/type.ts";
import type { Value } from "../../../src/types/value.ts";
import type { Random } from "../../support/arbitrary-graph/random.ts";

/** Few values of each type, so that they meet. Floats add up exactly, in any order. */
const PALETTE = {
  i32: ["i32?", [0, 0, 1, 1, 2, 3, -1, 7]],
  i64: ["i64?", [0n, 1n, 2n, -1n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)]],
  decimal: ["decimal?<10,2>", [0n, 100n, 150n, -1n, 200n, 9_999_999_999n]],
  fp64: ["fp64?", [0, -0, 0.5, 1, -2, Number.NaN, Infinity]],
  string: ["string?", ["", "a", "ab", "b", "A", "é", "😀", "a longer text than the rest"]],
  date: ["date?", [0, 1, -1, 19_000, 2_932_896]],
  boolean: ["boolean?", [true, false]],
} as const;

export type Kind = keyof typeof PALETTE;

const KINDS = Object.keys(PALETTE) as Kind[];
export const TYPES = Object.fromEntries(KINDS.map((kind) => [kind, parseType(PALETTE[kind][0])])) as Record<Kind, Type>;

export interface Table {
  readonly name: string;
  /** The first is `id`, which is never null or repeated. */
  readonly fields: readonly Field[];
  readonly rows: readonly (readonly Value[])[];
}

/** Small integers half the time, as they are what joins most. */
export function randomKind(random: Random): Kind {
  return random.flag() ? "i32" : random.pick(KINDS);
}

export function randomValue(random: Random, kind: Kind, nullOnceIn = 6): Value {
  return random.below(nullOnceIn) === 0 ? null : random.pick<Value>(PALETTE[kind][1]);
}

export function randomTable(random: Random, name: string): Table {
  const kinds: Kind[] = ["i32", ...random.several(1, 3, () => randomKind(random))];
  const nullOnceIn = kinds.map(() => random.pick([2, 5, 5, 1000]));
  const length = random.pick([0, 1, 3, 4, 5, 6, 7, 8, 8, 9, 9, 10]);
  return {
    name,
    fields: [{ name: "id", type: TYPES.i32 }, ...kinds.map((kind, i) => ({ name: `c${i}`, type: TYPES[kind] }))],
    rows: Array.from({ length }, (_, id) => [id, ...kinds.map((kind, i) => randomValue(random, kind, nullOnceIn[i]))]),
  };
}
