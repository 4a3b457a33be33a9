// Window functions that fetch their argument from another row.
import { concat } from "../../columns/concat.ts";
import { gatherOrNull } from "../../columns/gather.ts";
import type { NumberVector } from "../../columns/vector.ts";
import { dataError } from "../../errors.ts";
import type { WindowFunction, WindowKernel } from "./function.ts";

export const firstValue: WindowFunction = () => (rows) => {
  const { starts, ends } = rows.frames();
  return gatherOrNull(
    rows.args[0],
    starts.map((start, row) => (start < ends[row] ? start : -1)),
  );
};

export const lastValue: WindowFunction = () => (rows) => {
  const { starts, ends } = rows.frames();
  return gatherOrNull(
    rows.args[0],
    ends.map((end, row) => (starts[row] < end ? end - 1 : -1)),
  );
};

/** With `on_domain_error` NAN, a position below 1 gives a null, as most types have no NaN. */
export const nthValue: WindowFunction = (site) => {
  const strict = site.option("on_domain_error", ["NAN", "ERROR"]) === "ERROR";
  return (rows) => {
    const { starts, ends } = rows.frames();
    const { values, valid } = rows.args[1] as NumberVector;
    const positions = starts.map((start, row) => {
      const nth = valid?.[row] === 0 ? 0 : values[row];
      if (nth < 1 && strict)
        throw dataError("nth_value needs a position of at least 1", { hint: "Positions count from 1." });
      return nth >= 1 && start + nth <= ends[row] ? start + nth - 1 : -1;
    });
    return gatherOrNull(rows.args[0], positions);
  };
};

export const lead: WindowFunction = () => shifted(1);
export const lag: WindowFunction = () => shifted(-1);

/** These look through the whole partition, whatever the frame. */
function shifted(direction: 1 | -1): WindowKernel {
  return ({ length, args: [input, offsets, fallback], partitions: { starts, ends } }) => {
    const distances = offsets as NumberVector | undefined;
    const positions = starts.map((start, row) => {
      if (distances?.valid?.[row] === 0) return -1;
      const target = row + direction * (distances?.values[row] ?? 1);
      if (target >= start && target < ends[row]) return target;
      return fallback ? length + row : -1;
    });
    return gatherOrNull(fallback ? concat([input, fallback]) : input, positions);
  };
}
