import type { Vector } from "../../columns/vector.ts";
import type { Value } from "../../types/value.ts";
import type { Term } from "../term.ts";

/** How the values of one type become those of another. */
export interface Conversion {
  /** Undefined if the value has no counterpart. It is never given a null. */
  convert(value: Value): Value | undefined;
  formula?(input: Term): Term;
  /** Whether this vector already holds the converted values. */
  keeps?(vector: Vector): boolean;
}

/** For types whose values are laid out alike and all fit. */
export const UNCHANGED: Conversion = { convert: (value) => value, keeps: () => true };
