import { valueReader, vectorFromValues } from "../../columns/values.ts";
import { type NumberVector, numberVector, type Vector } from "../../columns/vector.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { AggregateKernel } from "../kernel.ts";

/** A guess at the memory of one value on the JavaScript heap. */
export const VALUE_BYTES = 96;

/** An aggregate that is an associative operation on values. It works a row at a time. */
export interface Fold {
  readonly input: Type;
  readonly state: Type;
  readonly result: Type;
  /** Otherwise nulls are skipped. */
  readonly takesNulls?: boolean;
  /** The state of one row. By default its value. */
  lift?(value: Value): Value;
  combine(earlier: Value, later: Value): Value;
  /** Is given undefined for a group without rows. By default the state, or null. */
  finish?(state: Value | undefined): Value;
}

export function foldKernel(fold: Fold): AggregateKernel {
  const { lift = (value) => value, finish = (state) => state ?? null } = fold;
  return () => {
    const states: (Value | undefined)[] = [];
    const take = (group: number, state: Value): void => {
      while (states.length <= group) states.push(undefined);
      const earlier = states[group];
      states[group] = earlier === undefined ? state : fold.combine(earlier, state);
    };
    const each = (type: Type, groupCount: number, of: (state: Value | undefined) => Value): Vector =>
      vectorFromValues(
        type,
        Array.from({ length: groupCount }, (_, group) => of(states[group])),
      );
    return {
      add(groups, [input]) {
        const valueAt = valueReader(input, fold.input);
        for (let row = 0; row < groups.length; row++) {
          if (fold.takesNulls || input.valid?.[row] !== 0) take(groups[row], lift(valueAt(row)));
        }
      },
      save: (groupCount) => [
        numberVector(Int32Array.from({ length: groupCount }, (_, group) => Number(states[group] !== undefined))),
        each(fold.state, groupCount, (state) => state ?? null),
      ],
      merge(groups, [present, saved]) {
        const stateAt = valueReader(saved, fold.state);
        for (let row = 0; row < groups.length; row++)
          if ((present as NumberVector).values[row] === 1) take(groups[row], stateAt(row));
      },
      finish: (groupCount) => each(fold.result, groupCount, finish),
      byteLength: () => VALUE_BYTES * states.length,
    };
  };
}
