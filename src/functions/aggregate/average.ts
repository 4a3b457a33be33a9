import { bothValid, withValidity } from "../../columns/validity.ts";
import { vectorFromValues } from "../../columns/values.ts";
import { numberVector, type StructVector, structVector, type Vector } from "../../columns/vector.ts";
import { isFloat, partsOf } from "../../types/classes.ts";
import { powerOfTen, scaleOf } from "../../types/exact-units.ts";
import type { Type } from "../../types/type.ts";
import { divideRounding, type Overflow, overflowOption, resultFitter } from "../numeric/exact.ts";
import {
  boundsOf,
  divideRoundingWithin,
  divideWithin,
  factorOf,
  multiplyWithin,
  SAFE_BOUNDS,
} from "../numeric/exact-terms.ts";
import { type AggregateFunction, givesIntermediates, takesIntermediates } from "./function.ts";
import { nullsAsZero, totalsAs } from "./sum.ts";
import { Counts, Totals } from "./totals.ts";

/** The mean of integers is truncated, and that of decimals rounded half away from zero. */
export const average: AggregateFunction = (site, phase) => {
  const overflow = overflowOption(site);
  const [argument] = site.argumentTypes;
  const summed = takesIntermediates(phase) ? partsOf(argument)[0].type : argument;
  return () => {
    const [totals, counts] = [new Totals(isFloat(summed)), new Counts()];
    return {
      add(groups, [input], groupCount) {
        if (!takesIntermediates(phase)) {
          totals.add(groups, input, groupCount);
          counts.addRows(groups, input.valid, groupCount);
          return;
        }
        const [sums, rows] = (input as StructVector).fields.map((field) =>
          withValidity(field, bothValid(field.valid, input.valid)),
        );
        totals.add(groups, sums, groupCount);
        counts.addCounts(groups, rows, groupCount);
      },
      save: (groupCount) => [numberVector(counts.of(groupCount)), ...totals.save(groupCount)],
      merge(groups, [rows, ...sums], groupCount) {
        counts.addCounts(groups, rows, groupCount);
        totals.merge(groups, sums, groupCount);
      },
      finish(groupCount) {
        const rows = counts.of(groupCount);
        if (!givesIntermediates(phase)) return means(totals, rows, summed, site.type, overflow);
        const sums = nullsAsZero(totalsAs(partsOf(site.type)[0].type, totals, groupCount, overflow));
        return structVector(groupCount, [sums, numberVector(rows)]);
      },
      byteLength: () => totals.byteLength() + counts.byteLength(),
    };
  };
};

function means(totals: Totals, counts: Float64Array, summed: Type, type: Type, overflow: Overflow): Vector {
  const sums = totals.doubles(counts.length).values;
  const valid = counts.includes(0) ? Uint8Array.from(counts, Math.sign) : undefined;
  if (isFloat(type)) {
    const quotients = counts.map((count, group) => sums[group] / (count || 1));
    return numberVector(type.kind === "fp32" ? quotients.map(Math.fround) : quotients, valid);
  }
  const [up, down] = [Math.max(scaleOf(type) - scaleOf(summed), 0), Math.max(scaleOf(summed) - scaleOf(type), 0)];
  const [upFactor, downFactor, [least, most]] = [factorOf(up), factorOf(down), boundsOf(type)];
  const divide = type.kind === "decimal" ? divideRoundingWithin : divideWithin;
  const quotients = counts.map((count, group) =>
    divide(
      multiplyWithin(sums[group], upFactor, ...SAFE_BOUNDS),
      multiplyWithin(count || 1, downFactor, ...SAFE_BOUNDS),
      least,
      most,
    ),
  );
  if (!totals.hasCarries && !quotients.includes(Number.NaN)) return numberVector(quotients, valid);

  const fit = resultFitter("avg", type, overflow);
  const exact = Array.from(counts, (count, group) => {
    const [dividend, divisor] = [totals.exact(group) * powerOfTen(up), BigInt(count) * powerOfTen(down)];
    return count === 0 ? null : fit(type.kind === "decimal" ? divideRounding(dividend, divisor) : dividend / divisor);
  });
  return vectorFromValues(type, exact);
}
