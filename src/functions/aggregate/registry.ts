import { type FunctionRef, isBuiltIn, isStandard } from "../../catalog/function-ref.ts";
import type { AggregateCall } from "../../plan/expr.ts";
import { specialize } from "../call-site.ts";
import type { AggregateKernel } from "../kernel.ts";
import { notImplemented, type UserFunctions } from "../registry.ts";
import { average } from "./average.ts";
import { anyValue, maximum, minimum } from "./extreme.ts";
import type { AggregateFunction } from "./function.ts";
import { joinStrings, median, mode, quantile } from "./holistic.ts";
import { correlation, standardDeviation, variance } from "./moments.ts";
import { product } from "./product.ts";
import { distinctSketch } from "./sketch.ts";
import { count, sum, sumOrZero } from "./sum.ts";

const AGGREGATES: Readonly<Record<string, AggregateFunction>> = {
  any_value: anyValue,
  approx_count_distinct: (site, phase) => (phase === "initial_to_result" ? count : distinctSketch)(site, phase),
  avg: average,
  bool_and: minimum,
  bool_or: maximum,
  corr: correlation,
  count,
  max: maximum,
  median,
  min: minimum,
  mode,
  product,
  quantile,
  std_dev: standardDeviation,
  string_agg: joinStrings,
  sum,
  sum0: sumOrZero,
  variance,
};

function builtInAggregate({ urn, name }: FunctionRef): AggregateFunction | undefined {
  return isBuiltIn(urn) && Object.hasOwn(AGGREGATES, name) ? AGGREGATES[name] : undefined;
}

export function aggregateKernel(call: AggregateCall, userFunctions?: UserFunctions): AggregateKernel {
  const builtIn = builtInAggregate(call.fn);
  const kernel = builtIn ? specialize(call, (site) => builtIn(site, call.phase)) : userFunctions?.aggregate(call);
  if (!kernel) throw notImplemented(call);
  return kernel;
}

/** Done in one phase, the approximate count is the exact count of the distinct values. */
export function countsDistinct({ fn, phase }: AggregateCall): boolean {
  return phase === "initial_to_result" && isStandard(fn, "approx_count_distinct");
}
