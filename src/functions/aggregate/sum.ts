import { allValid, withValidity } from "../../columns/validity.ts";
import { vectorFromValues } from "../../columns/values.ts";
import { numberVector, type Vector } from "../../columns/vector.ts";
import { isFloat } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import type { Accumulator } from "../kernel.ts";
import { type Overflow, overflowOption, resultFitter } from "../numeric/exact.ts";
import { boundsOf } from "../numeric/exact-terms.ts";
import { type AggregateFunction, takesIntermediates } from "./function.ts";
import { Counts, Totals } from "./totals.ts";

export const sum: AggregateFunction = (site) => {
  const overflow = overflowOption(site);
  return () => summing((totals, groupCount) => totalsAs(site.type, totals, groupCount, overflow), site.type);
};

export const sumOrZero: AggregateFunction = (site) => {
  const overflow = overflowOption(site);
  return () =>
    summing((totals, groupCount) => nullsAsZero(totalsAs(site.type, totals, groupCount, overflow)), site.type);
};

export const count: AggregateFunction = (site, phase) => {
  overflowOption(site);
  return () => {
    const counts = new Counts();
    const merge: Accumulator["merge"] = (groups, [saved], groupCount) => counts.addCounts(groups, saved, groupCount);
    const finish = (groupCount: number): Vector => numberVector(counts.of(groupCount));
    return {
      add: takesIntermediates(phase)
        ? merge
        : (groups, args, groupCount) => counts.addRows(groups, allValid(args), groupCount),
      save: (groupCount) => [finish(groupCount)],
      merge,
      finish,
      byteLength: () => counts.byteLength(),
    };
  };
};

function summing(finish: (totals: Totals, groupCount: number) => Vector, type: Type): Accumulator {
  const totals = new Totals(isFloat(type));
  return {
    add: (groups, [values], groupCount) => totals.add(groups, values, groupCount),
    save: (groupCount) => totals.save(groupCount),
    merge: (groups, state, groupCount) => totals.merge(groups, state, groupCount),
    finish: (groupCount) => finish(totals, groupCount),
    byteLength: () => totals.byteLength(),
  };
}

/** The totals as values of `type`, null where no row came. */
export function totalsAs(type: Type, totals: Totals, groupCount: number, overflow: Overflow): Vector {
  const doubles = totals.doubles(groupCount);
  if (isFloat(type)) return doubles;
  const [least, most] = boundsOf(type);
  let fits = !totals.hasCarries;
  for (let group = 0; group < groupCount && fits; group++)
    fits = doubles.values[group] >= least && doubles.values[group] <= most;
  if (fits) return doubles;
  const fit = resultFitter("sum", type, overflow);
  return withValidity(
    vectorFromValues(
      type,
      Array.from(doubles.values, (_, group) => fit(totals.exact(group))),
    ),
    doubles.valid,
  );
}

/** The slots of empty totals hold a zero, though perhaps a negative one. */
export function nullsAsZero(totals: Vector): Vector {
  if (totals.kind !== "number" || !totals.valid) return withValidity(totals, undefined);
  return numberVector(totals.values.map((total) => total + 0));
}
