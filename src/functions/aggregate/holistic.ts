// Aggregates that are functions of the whole list of a group's values.
import { bucketRows } from "../../columns/select.ts";
import { valueReader, vectorFromValues } from "../../columns/values.ts";
import { limitError, unsupported } from "../../errors.ts";
import { isFloat, isNumeric, itemTypeOf, valueClassOf } from "../../types/classes.ts";
import { compareValues } from "../../types/compare-values.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { AggregateKernel, CallSite } from "../kernel.ts";
import { unitsOf } from "../numeric/exact.ts";
import { joinWithinLimit } from "../text/size-limit.ts";
import { DeferredAccumulator, RowList } from "./deferred.ts";
import type { AggregateFunction } from "./function.ts";

const MOST_QUANTILES = 2 ** 20;

export const median: AggregateFunction = (site) => {
  const between = interpolator(site, site.type);
  return holistic(site, 0, (values) => {
    const sorted = present(values).sort(compareValues);
    return sorted.length === 0 ? null : between(sorted, 1, 2);
  });
};

/** Of equally frequent values, the least. */
export const mode: AggregateFunction = (site) =>
  holistic(site, 0, (values) => {
    const sorted = present(values).sort(compareValues);
    let [best, bestLength, length]: [Value, number, number] = [null, 0, 0];
    for (const [i, value] of sorted.entries()) {
      length = i > 0 && compareValues(value, sorted[i - 1]) === 0 ? length + 1 : 1;
      if (length > bestLength) [best, bestLength] = [value, length];
    }
    return best;
  });

/** Takes the values in the order that they come: the plan sorts them if it wants true quantiles. */
export const quantile: AggregateFunction = (site) => {
  const parts = Number(constantAt(site, 0, "quantile's number of parts") ?? 0);
  if (parts > MOST_QUANTILES)
    throw limitError(`quantile takes at most ${MOST_QUANTILES} parts`, { hint: "Ask for fewer." });
  const [boundaries] = site.enums;
  const first = boundaries === "MINIMUM" || boundaries === "BOTH" ? 0 : 1;
  const last = boundaries === "MAXIMUM" || boundaries === "BOTH" ? parts : parts - 1;
  const between = interpolator(site, itemTypeOf(site.type));
  return holistic(site, 1, (values) => {
    if (parts < 1 || values.length === 0 || values.includes(null)) return null;
    return Array.from({ length: last - first + 1 }, (_, i) => between(values, first + i, parts));
  });
};

export const joinStrings: AggregateFunction = (site) => {
  const separator = constantAt(site, 1, "string_agg's separator") as string | null;
  return holistic(site, 0, (values) => {
    const parts = present(values) as string[];
    return parts.length === 0 || separator === null ? null : joinWithinLimit(parts, separator);
  });
};

function holistic(
  { argumentTypes, type }: CallSite,
  argument: number,
  reduce: (values: Value[]) => Value,
): AggregateKernel {
  return () =>
    new DeferredAccumulator(new RowList(argumentTypes), ({ groups, columns }, groupCount) => {
      const { rows, offsets } = bucketRows(groups, groupCount);
      const valueAt = valueReader(columns[argument], argumentTypes[argument]);
      const groupValues = (group: number): Value[] =>
        Array.from(rows.subarray(offsets[group], offsets[group + 1]), valueAt);
      return vectorFromValues(
        type,
        Array.from({ length: groupCount }, (_, group) => reduce(groupValues(group))),
      );
    });
}

function present(values: readonly Value[]): Value[] {
  return values.filter((value) => value !== null);
}

function constantAt({ constants }: CallSite, position: number, what: string): Value {
  const constant = constants[position];
  if (constant !== undefined) return constant;
  throw unsupported(`${what} as anything but a literal`, { hint: "Pass a literal." });
}

type Rounding = "TIE_TO_EVEN" | "TIE_AWAY_FROM_ZERO" | "TRUNCATE" | "CEILING" | "FLOOR";

/** The value that lies `part` / `parts` of the way through a list. */
function interpolator(site: CallSite, type: Type): (values: readonly Value[], part: number, parts: number) => Value {
  const others: Rounding[] = isFloat(type) ? [] : ["TIE_AWAY_FROM_ZERO", "TRUNCATE", "CEILING", "FLOOR"];
  const rounding = site.option("rounding", ["TIE_TO_EVEN", ...others]);
  return (values, part, parts) => {
    const position = (values.length - 1) * part;
    if (!isNumeric(type)) return values[Number(divide(BigInt(position), BigInt(parts), rounding))];
    const [index, beyond] = [Math.floor(position / parts), position % parts];
    const [low, high] = [values[index], values[index + 1]];
    if (beyond === 0 || low === high) return low;
    if (isFloat(type)) {
      const value = (low as number) * ((parts - beyond) / parts) + (high as number) * (beyond / parts);
      return type.kind === "fp32" ? Math.fround(value) : value;
    }
    const units = divide(
      unitsOf(low) * BigInt(parts - beyond) + unitsOf(high) * BigInt(beyond),
      BigInt(parts),
      rounding,
    );
    return valueClassOf(type) === "number" ? Number(units) : units;
  };
}

/** The divisor is positive. */
function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const remainder = ((dividend % divisor) + divisor) % divisor;
  const floor = (dividend - remainder) / divisor;
  if (remainder === 0n || rounding === "FLOOR") return floor;
  if (rounding === "CEILING") return floor + 1n;
  if (rounding === "TRUNCATE") return dividend < 0n ? floor + 1n : floor;
  if (2n * remainder !== divisor) return 2n * remainder < divisor ? floor : floor + 1n;
  return (rounding === "TIE_TO_EVEN" ? floor % 2n === 0n : dividend < 0n) ? floor : floor + 1n;
}
