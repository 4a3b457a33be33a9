/**
 * A total function over doubles: booleans are 0 and 1, and integers, unscaled decimals and ticks are safe integers.
 * It never throws. It returns NaN for whatever it cannot get exactly right (an overflow, a null, an error), and the
 * engine then takes the exact road for that batch. Define each once, at module level, and keep it small: generated
 * loops are cached by the identity of their primitives, and V8 inlines them.
 */
export type Primitive = (a: number, b: number, c: number, d: number) => number;

/** A formula: a constant, a value that the engine supplies, or a primitive applied to up to four terms. */
export type Term =
  number | { readonly input: number } | { readonly primitive: Primitive; readonly args: readonly Term[] };

export function term(primitive: Primitive, ...args: Term[]): Term {
  return { primitive, args };
}
