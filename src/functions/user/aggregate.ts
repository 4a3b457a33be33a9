import { valueReader, vectorFromValues } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { unsupported } from "../../errors.ts";
import { type AggregateCall, isExpr } from "../../plan/expr.ts";
import { asNullable, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { DeferredAccumulator, RowList } from "../aggregate/deferred.ts";
import type { Accumulator, AggregateKernel } from "../kernel.ts";
import { guarded, resultChecker } from "./check-result.ts";
import type { AggregateImplementation } from "./extension.ts";

/** A guess, since a state is the user's own object. */
const BYTES_PER_STATE = 64;

/** Where states cannot be saved and merged, the rows are kept instead, and folded at the end. */
export function userAggregateKernel(
  call: AggregateCall,
  implementation: AggregateImplementation,
  stateType: Type | undefined,
): AggregateKernel {
  if (stateType && implementation.merge) return () => new StateAccumulator(call, implementation, stateType);
  if (call.phase !== "initial_to_result")
    throw unsupported(`${call.fn.name} in the phase ${call.phase}`, { hint: "Give its implementation a `merge`." });
  return () =>
    new DeferredAccumulator(new RowList(argumentTypes(call)), ({ groups, columns }, groupCount) => {
      const fold = new Fold(call, implementation);
      fold.add(groups, columns, groupCount);
      return fold.finish(groupCount);
    });
}

function argumentTypes({ args }: AggregateCall): Type[] {
  return args.filter(isExpr).map((arg) => arg.type);
}

class Fold {
  protected readonly call: AggregateCall;
  protected readonly implementation: AggregateImplementation;
  protected readonly states: unknown[] = [];

  constructor(call: AggregateCall, implementation: AggregateImplementation) {
    this.call = call;
    this.implementation = implementation;
  }

  add(groups: Int32Array, args: readonly Vector[], groupCount: number): void {
    const { implementation } = this;
    const readers = argumentTypes(this.call).map((type, i) => valueReader(args[i], type));
    this.update(groups, groupCount, (state, row) => {
      const values = readers.map((read) => read(row));
      return implementation.takesNulls || !values.includes(null) ? implementation.add(state, ...values) : state;
    });
  }

  finish(groupCount: number): Vector {
    return this.collect(this.call.type, groupCount, (state) => this.implementation.finish(state));
  }

  protected update(groups: Int32Array, groupCount: number, next: (state: unknown, row: number) => unknown): void {
    guarded(this.call.fn.name, () => {
      const states = this.statesFor(groupCount);
      for (const [row, group] of groups.entries()) states[group] = next(states[group], row);
    });
  }

  protected collect(type: Type, groupCount: number, resultOf: (state: unknown) => unknown): Vector {
    const { name } = this.call.fn;
    const check = resultChecker(name, type);
    const results: Value[] = guarded(name, () => this.statesFor(groupCount).map((state) => check(resultOf(state))));
    return vectorFromValues(type, results);
  }

  private statesFor(groupCount: number): unknown[] {
    while (this.states.length < groupCount) this.states.push(this.implementation.initial());
    return this.states;
  }
}

class StateAccumulator extends Fold implements Accumulator {
  private readonly stateType: Type;

  constructor(call: AggregateCall, implementation: AggregateImplementation, stateType: Type) {
    super(call, implementation);
    this.stateType = stateType;
  }

  override add(groups: Int32Array, args: readonly Vector[], groupCount: number): void {
    if (this.call.phase.startsWith("initial")) super.add(groups, args, groupCount);
    else this.merge(groups, args, groupCount);
  }

  save(groupCount: number): readonly Vector[] {
    return [this.collect(asNullable(this.stateType), groupCount, (state) => state)];
  }

  /** A null stands for a state that has seen no row, so `merge` is never given one. */
  merge(groups: Int32Array, [saved]: readonly Vector[], groupCount: number): void {
    const read = valueReader(saved, this.stateType);
    this.update(groups, groupCount, (state, row) => {
      const later = read(row);
      return state === null || later === null ? (state ?? later) : this.implementation.merge?.(state, later);
    });
  }

  override finish(groupCount: number): Vector {
    return this.call.phase.endsWith("result") ? super.finish(groupCount) : this.save(groupCount)[0];
  }

  byteLength(): number {
    return this.states.length * BYTES_PER_STATE;
  }
}
