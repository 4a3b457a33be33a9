import type { Vector } from "../columns/vector.ts";
import type { Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import type { Term } from "./term.ts";

/** What an implementation learns about a call, once, before any row. Only value arguments are counted. */
export interface CallSite {
  readonly argumentTypes: readonly Type[];
  /** The value of each argument that is a literal. */
  readonly constants: readonly (Value | undefined)[];
  /** The enumeration arguments, in upper case. */
  readonly enums: readonly string[];
  /** The type to compute towards. */
  readonly type: Type;
  /**
   * The first of the plan's preferences that is `supported`; without any, the first supported value. Throws if the
   * plan names the option and none is. A call with an option that its implementation never asks for is refused.
   */
  option<Choice extends string>(name: string, supported: readonly Choice[]): Choice;
}

/** A scalar function, specialised to one call. `apply` defines it; the rest are faster ways to the same values. */
export interface Kernel {
  /**
   * One row, exactly. Failures are thrown as data errors; the engine adds the place. A lambda argument arrives as the
   * list of its results on the items of the first argument.
   */
  apply(...args: Value[]): Value;
  /** Whether nulls are passed in. Otherwise a null in any argument makes the result null. */
  readonly takesNulls?: boolean;
  /** The same over doubles, to be fused into a loop with its neighbours. It is ignored with `takesNulls`. */
  formula?(...args: Term[]): Term;
  /**
   * The same over whole vectors of any layout, or undefined to leave these to `apply`. Literal arguments come as
   * vectors of one row. Unless `takesNulls`, the engine sets the result's nulls, and a null's slot must not throw.
   */
  batch?(args: readonly Vector[], length: number): Vector | undefined;
}

export type ScalarFunction = (site: CallSite) => Kernel;

/** The running state of an aggregate function, for many groups at once. Groups are numbered densely from 0. */
export interface Accumulator {
  /** Takes row i of `args` into group `groups[i]`, in order. All groups so far are below `groupCount`. It copies what it keeps. */
  add(groups: Int32Array, args: readonly Vector[], groupCount: number): void;
  /** The state as vectors with a row for each group, to be merged on another thread or after a spill. */
  save(groupCount: number): readonly Vector[];
  /** Takes row i of a saved state into group `groups[i]`, as if its rows came after those already there. */
  merge(groups: Int32Array, state: readonly Vector[], groupCount: number): void;
  /** A result for each group, also for those that got no row. */
  finish(groupCount: number): Vector;
  /** Roughly the memory that it holds. */
  byteLength(): number;
}

/** An aggregate function, specialised to one call. The engine sees to filters, DISTINCT and ordering. */
export type AggregateKernel = () => Accumulator;
