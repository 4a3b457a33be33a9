// Three-valued logic, and tests for nulls and special floats.
import { numberVector, type Vector } from "../../columns/vector.ts";
import type { Value } from "../../types/value.ts";
import type { Kernel, ScalarFunction } from "../kernel.ts";
import { type Primitive, term } from "../term.ts";

const negation: Primitive = (a) => 1 - a;
const difference: Primitive = (a, b) => Math.abs(a - b);
const isFiniteTerm: Primitive = (a) => +Number.isFinite(a);
const isInfiniteTerm: Primitive = (a) => +(Math.abs(a) === Number.POSITIVE_INFINITY);
const isNanTerm: Primitive = (a) => +Number.isNaN(a);

/** `and` is decided by a false, and `or` by a true. */
function connect(decisive: boolean, args: readonly Value[]): Value {
  if (args.includes(decisive)) return decisive;
  return args.includes(null) ? null : !decisive;
}

function takingNulls(apply: Kernel["apply"]): ScalarFunction {
  return () => ({ apply, takesNulls: true });
}

function predicate(apply: Kernel["apply"], primitive: Primitive): ScalarFunction {
  return () => ({ apply, formula: (...args) => term(primitive, ...args) });
}

/** Whether a boolean is `truth`, or with `negated` is not. A null is neither true nor false. */
function truthTest(truth: boolean, negated: boolean): ScalarFunction {
  return () => ({
    takesNulls: true,
    apply: (a) => (a === truth) !== negated,
    batch([vector]: readonly Vector[], length: number): Vector | undefined {
      if (vector.kind !== "number" || vector.length !== length) return undefined;
      const { values, valid } = vector;
      const results = new Int32Array(length);
      for (let row = 0; row < length; row++)
        results[row] = (Number(values[row] === Number(truth)) & (valid ? valid[row] : 1)) ^ Number(negated);
      return numberVector(results);
    },
  });
}

export const booleanFunctions: Readonly<Record<string, ScalarFunction>> = {
  and: takingNulls((...args) => connect(false, args)),
  or: takingNulls((...args) => connect(true, args)),
  and_not: takingNulls((a, b) => connect(false, [a, b === null ? null : !b])),
  not: predicate((a) => !a, negation),
  xor: predicate((a, b) => a !== b, difference),
  is_true: truthTest(true, false),
  is_not_true: truthTest(true, true),
  is_false: truthTest(false, false),
  is_not_false: truthTest(false, true),
  is_null: takingNulls((a) => a === null),
  is_not_null: takingNulls((a) => a !== null),
  coalesce: takingNulls((...args) => args.find((arg) => arg !== null) ?? null),
  is_nan: predicate((a) => Number.isNaN(a), isNanTerm),
  is_finite: predicate((a) => Number.isFinite(a), isFiniteTerm),
  is_infinite: predicate((a) => Math.abs(a as number) === Number.POSITIVE_INFINITY, isInfiniteTerm),
};
