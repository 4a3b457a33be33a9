import { type ListVector, numberVector } from "../../columns/vector.ts";
import { compareValues } from "../../types/compare-values.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";

type List = readonly Value[];

const cardinality: Kernel = {
  apply: (list: List) => BigInt(list.length),
  batch([list], length) {
    const { starts, ends } = list as ListVector;
    return list.length === length ? numberVector(ends.map((end, row) => end - starts[row])) : undefined;
  },
};

function sort(site: CallSite): Kernel {
  const direction = site.option("direction", [
    "ASC_NULLS_FIRST",
    "ASC_NULLS_LAST",
    "DESC_NULLS_FIRST",
    "DESC_NULLS_LAST",
  ]);
  const sign = direction.startsWith("ASC") ? 1 : -1;
  return {
    apply(list: List): List {
      const nulls = list.filter((item) => item === null);
      const others = list.filter((item) => item !== null).sort((a, b) => sign * compareValues(a, b));
      return direction.endsWith("FIRST") ? [...nulls, ...others] : [...others, ...nulls];
    },
  };
}

/** Three-valued OR of a predicate's results if `decisive` is true, and AND if it is false. */
function quantifier(decisive: boolean): Kernel {
  return {
    apply(_list: List, results: List): boolean | null {
      if (results.includes(decisive)) return decisive;
      return results.includes(null) ? null : !decisive;
    },
  };
}

function indexIn(site: CallSite): Kernel {
  const findsNan = site.option("nan_equality", ["NAN_IS_NAN", "NAN_IS_NOT_NAN"]) === "NAN_IS_NAN";
  return {
    apply(needle: Value, haystack: List): bigint | null {
      if (!findsNan && holdsNan(needle)) return null;
      const index = haystack.findIndex((item) => compareValues(item, needle) === 0);
      return index < 0 ? null : BigInt(index);
    },
  };
}

function holdsNan(value: Value): boolean {
  return Array.isArray(value) ? value.some(holdsNan) : Number.isNaN(value);
}

export const listFunctions: Record<string, ScalarFunction> = {
  transform: () => ({ apply: (_list: List, results: List) => results }),
  filter: () => ({ apply: (list: List, results: List) => list.filter((_, i) => results[i] === true) }),
  any_match: () => quantifier(true),
  all_match: () => quantifier(false),
  cardinality: () => cardinality,
  sort,
  index_in: indexIn,
};
