// Variance and correlation, by Welford's update, which does not cancel as a sum of squares would.
import { withRoom } from "../../columns/growable.ts";
import { allValid } from "../../columns/validity.ts";
import { vectorFromValues } from "../../columns/values.ts";
import { type NumberVector, numberVector, type Vector } from "../../columns/vector.ts";
import type { Accumulator, AggregateKernel, CallSite } from "../kernel.ts";
import type { AggregateFunction } from "./function.ts";

/** The count, the two means, and the sums of products of deviations from them. */
type Moments = readonly [n: number, meanX: number, meanY: number, xx: number, yy: number, xy: number];
const WIDTH = 6;

export const variance: AggregateFunction = (site) => spread(site, (value) => value);
export const standardDeviation: AggregateFunction = (site) => spread(site, Math.sqrt);

export const correlation: AggregateFunction = (site) =>
  momentsKernel(site, ([n, , , xx, yy, xy]) => (n === 0 ? null : xy / (Math.sqrt(xx) * Math.sqrt(yy))));

function spread(site: CallSite, transform: (variance: number) => number): AggregateKernel {
  const distribution = site.enums[0] ?? site.option("distribution", ["SAMPLE", "POPULATION"]);
  const lost = distribution === "SAMPLE" ? 1 : 0;
  return momentsKernel(site, ([n, , , xx]) => (n > lost ? transform(xx / (n - lost)) : null));
}

function momentsKernel(site: CallSite, result: (moments: Moments) => number | null): AggregateKernel {
  site.option("rounding", ["TIE_TO_EVEN"]);
  const round = site.type.kind === "fp32" ? Math.fround : Number;
  return (): Accumulator => {
    let state = new Float64Array(0);
    const grown = (groupCount: number): Float64Array => {
      state = withRoom(state, WIDTH * groupCount);
      return state;
    };
    return {
      add(groups, args, groupCount) {
        const [moments, valid, [x, y = x]] = [grown(groupCount), allValid(args), args.map(valuesOf)];
        for (let row = 0; row < groups.length; row++) {
          if (valid === undefined || valid[row] === 1)
            combine(moments, WIDTH * groups[row], 1, x[row], y[row], 0, 0, 0);
        }
      },
      save(groupCount) {
        const moments = grown(groupCount);
        return Array.from({ length: WIDTH }, (_, i) =>
          numberVector(new Float64Array(groupCount).map((_, group) => moments[WIDTH * group + i])),
        );
      },
      merge(groups, saved, groupCount) {
        const [moments, [n, x, y, xx, yy, xy]] = [grown(groupCount), saved.map(valuesOf)];
        for (let row = 0; row < groups.length; row++) {
          if (n[row] > 0) combine(moments, WIDTH * groups[row], n[row], x[row], y[row], xx[row], yy[row], xy[row]);
        }
      },
      finish(groupCount) {
        const moments = grown(groupCount);
        const results = Array.from({ length: groupCount }, (_, group) => {
          const [n, x, y, xx, yy, xy] = moments.subarray(WIDTH * group, WIDTH * (group + 1));
          const value = result([n, x, y, xx, yy, xy]);
          return value === null ? null : round(value);
        });
        return vectorFromValues(site.type, results);
      },
      byteLength: () => state.byteLength,
    };
  };
}

function valuesOf(vector: Vector): NumberVector["values"] {
  return (vector as NumberVector).values;
}

function combine(state: Float64Array, at: number, ...[n, x, y, xx, yy, xy]: Moments): void {
  const total = state[at] + n;
  const dx = x - state[at + 1];
  const dy = y - state[at + 2];
  const weight = (state[at] * n) / total;
  state[at] = total;
  state[at + 1] += dx * (n / total);
  state[at + 2] += dy * (n / total);
  state[at + 3] += xx + dx * weight * dx;
  state[at + 4] += yy + dy * weight * dy;
  state[at + 5] += xy + dx * weight * dy;
}
