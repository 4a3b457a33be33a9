// Comparisons follow the order of sorts and joins: NaN equals itself and is greater than every other number.
import { numberVector, type Vector } from "../../columns/vector.ts";
import { isFloat, valueClassOf } from "../../types/classes.ts";
import { compareValues } from "../../types/compare-values.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { type Primitive, type Term, term } from "../term.ts";
import { accepts, bytesComparison, EQUAL, GREATER, LESS } from "./compare-vectors.ts";

const equal: Primitive = (a, b) => +(a === b);
const notEqual: Primitive = (a, b) => +(a !== b);
const less: Primitive = (a, b) => +(a < b);
const lessOrEqual: Primitive = (a, b) => +(a <= b);
const greater: Primitive = (a, b) => +(a > b);
const greaterOrEqual: Primitive = (a, b) => +(a >= b);
const inRange: Primitive = (a, low, high) => +(a >= low) & +(a <= high);
const unlessEqual: Primitive = (a, b) => (a === b ? Number.NaN : a);
// Of 0 and -0, which are equal, the first stays.
const smaller: Primitive = (a, b) => (a === b ? a : Math.min(a, b));
const larger: Primitive = (a, b) => (a === b ? a : Math.max(a, b));
const itself: Primitive = (a) => a;

/** A longer chain of terms would be deeper than it is worth. */
const MOST_FUSED_ARGUMENTS = 16;

function fitsDoubles(type: Type): boolean {
  return ["boolean", "number", "bigint"].includes(valueClassOf(type));
}

/** JavaScript's operators do not order NaN as we do. As the result of a step, a NaN is sent down the exact road. */
function compared(type: Type, primitive: Primitive, ...args: Term[]): Term {
  const needsCheck = (arg: Term): boolean =>
    isFloat(type) && (typeof arg === "number" ? Number.isNaN(arg) : "input" in arg);
  return term(primitive, ...args.map((arg) => (needsCheck(arg) ? term(itself, arg) : arg)));
}

function isPresentConstant(constant: Value | undefined): boolean {
  return constant !== undefined && constant !== null;
}

function comparison(outcomes: number, primitive: Primitive): ScalarFunction {
  return (site) => {
    const apply = (a: Value, b: Value): boolean => accepts(outcomes, compareValues(a, b)) === 1;
    if (fitsDoubles(site.argumentTypes[0]))
      return { apply, formula: (a, b) => compared(site.argumentTypes[0], primitive, a, b) };
    return { apply, batch: bytesComparison(site, outcomes) };
  };
}

/** Here a null is a value like any other. */
function distinctness(outcomes: number): ScalarFunction {
  return (site) => {
    const compareText = bytesComparison(site, outcomes);
    return {
      takesNulls: true,
      apply: (a, b) => accepts(outcomes, compareValues(a, b)) === 1,
      batch(args: readonly Vector[], length: number): Vector | undefined {
        const present = compareText(args, length) ?? equalNumbers(args, length, outcomes);
        return present?.kind === "number" ? numberVector(withNullsCompared(present.values, args, outcomes)) : undefined;
      },
    };
  };
}

/** Masks a row number down to 0 for a literal, which comes as one row. */
function rowMask(vector: Vector): number {
  return vector.length === 1 ? 0 : -1;
}

function equalNumbers([a, b]: readonly Vector[], length: number, outcomes: number): Vector | undefined {
  if (a.kind !== "number" || b.kind !== "number") return undefined;
  const [aMask, bMask, unequal] = [rowMask(a), rowMask(b), outcomes & LESS];
  const results = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const x = a.values[row & aMask];
    const y = b.values[row & bMask];
    results[row] = Number(x === y || (Number.isNaN(x) && Number.isNaN(y))) ^ unequal;
  }
  return numberVector(results);
}

function withNullsCompared<Results extends Int32Array | Float64Array>(
  results: Results,
  [a, b]: readonly Vector[],
  outcomes: number,
): Results {
  if (!a.valid && !b.valid) return results;
  const [aMask, bMask] = [rowMask(a), rowMask(b)];
  for (let row = 0; row < results.length; row++) {
    const x = a.valid ? a.valid[row & aMask] : 1;
    const y = b.valid ? b.valid[row & bMask] : 1;
    if ((x & y) === 0) results[row] = accepts(outcomes, x - y);
  }
  return results;
}

function between({ argumentTypes, constants }: CallSite): Kernel {
  const apply = (a: Value, low: Value, high: Value): Value => {
    if (a === null) return null;
    if ((low !== null && compareValues(a, low) < 0) || (high !== null && compareValues(a, high) > 0)) return false;
    return low === null || high === null ? null : true;
  };
  if (!constants.slice(1).every(isPresentConstant) || !fitsDoubles(argumentTypes[0]))
    return { apply, takesNulls: true };
  return { apply, formula: (a, low, high) => compared(argumentTypes[0], inRange, a, low, high) };
}

function nullif({ argumentTypes, constants }: CallSite): Kernel {
  const apply = (a: Value, b: Value): Value => (compareValues(a, b) === 0 ? null : a);
  if (!isPresentConstant(constants[1]) || !fitsDoubles(argumentTypes[0])) return { apply, takesNulls: true };
  return { apply, formula: (a, b) => compared(argumentTypes[0], unlessEqual, a, b) };
}

function extreme(direction: 1 | -1, skipsNulls: boolean): ScalarFunction {
  const pick = (best: Value, next: Value): Value =>
    best === null || (next !== null && direction * compareValues(next, best) > 0) ? next : best;
  const apply = (...args: Value[]): Value => args.reduce(pick);
  return ({ type, argumentTypes }) => {
    if (skipsNulls) return { apply, takesNulls: true };
    const formula = (...args: Term[]): Term =>
      args.reduce((a, b) => compared(type, direction > 0 ? larger : smaller, a, b));
    return fitsDoubles(type) && argumentTypes.length <= MOST_FUSED_ARGUMENTS ? { apply, formula } : { apply };
  };
}

export const comparisonFunctions: Readonly<Record<string, ScalarFunction>> = {
  equal: comparison(EQUAL, equal),
  not_equal: comparison(LESS | GREATER, notEqual),
  lt: comparison(LESS, less),
  lte: comparison(LESS | EQUAL, lessOrEqual),
  gt: comparison(GREATER, greater),
  gte: comparison(GREATER | EQUAL, greaterOrEqual),
  is_not_distinct_from: distinctness(EQUAL),
  is_distinct_from: distinctness(LESS | GREATER),
  between,
  nullif,
  least: extreme(-1, false),
  greatest: extreme(1, false),
  least_skip_null: extreme(-1, true),
  greatest_skip_null: extreme(1, true),
};
