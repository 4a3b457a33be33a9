import type { Value } from "../../types/value.ts";

/** An extension file and the implementations of its functions, each under its `name` or its `name:signature`. */
export interface Extension {
  /** In Substrait's simple-extension format: the YAML text, or what it parses to. */
  readonly declaration: string | object;
  readonly scalar?: Readonly<Record<string, Implementation<ScalarImplementation> | ScalarImplementation["apply"]>>;
  readonly aggregate?: Readonly<Record<string, Implementation<AggregateImplementation>>>;
}

/** The same for every call, or made for each call before its first row. */
export type Implementation<Prepared> = Prepared | { prepare(call: CallDetails): Prepared };

export interface ScalarImplementation {
  apply(...args: Value[]): Value;
  /** Whether `apply` is given nulls. Otherwise a null in any argument makes the result null. */
  readonly takesNulls?: boolean;
}

/** Folds the rows of a group into a state. `add` and `merge` may change the first state and return it. */
export interface AggregateImplementation<State = unknown> {
  initial(): State;
  add(state: State, ...args: Value[]): State;
  /**
   * Joins the states of earlier and later rows. With this and a declared `intermediate` type, of which the state must
   * be a value, rows need not be kept and the function can run in phases.
   */
  merge?(earlier: State, later: State): State;
  finish(state: State): Value;
  /** Whether `add` is given nulls. Otherwise it is not called for a row with a null in any argument. */
  readonly takesNulls?: boolean;
}

export interface CallDetails {
  /** The types of the value arguments, in Substrait's notation. */
  readonly argumentTypes: readonly string[];
  readonly resultType: string;
  /** The enumeration arguments, in upper case. */
  readonly enums: readonly string[];
  /**
   * The first of the plan's preferences that is `supported`, or the first supported value if the plan has none. A call
   * with an option that `prepare` does not ask for is refused.
   */
  option<Choice extends string>(name: string, supported: readonly Choice[]): Choice;
}
