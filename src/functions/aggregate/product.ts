import { isFloat } from "../../types/classes.ts";
import { decimalType, simpleType } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { absolute, overflowOption, resultFitter, unitsOf } from "../numeric/exact.ts";
import { foldKernel } from "./fold.ts";
import type { AggregateFunction } from "./function.ts";

const TWO_64 = 2n ** 64n;

/** The product of no rows is 1. */
export const product: AggregateFunction = (site) => {
  const [input, result] = [site.argumentTypes[0], site.type];
  if (isFloat(result)) {
    site.option("rounding", ["TIE_TO_EVEN"]);
    const finish = (state: Value | undefined): Value =>
      (result.kind === "fp32" ? Math.fround : Number)((state ?? 1) as number);
    return foldKernel({
      input,
      state: simpleType("fp64"),
      result,
      combine: (a, b) => (a as number) * (b as number),
      finish,
    });
  }
  const fit = resultFitter("product", result, overflowOption(site));
  return foldKernel({
    input,
    state: decimalType(38, 0),
    result,
    lift: unitsOf,
    combine: (a, b) => bounded((a as bigint) * (b as bigint)),
    finish: (state) => fit((state ?? 1n) as bigint),
  });
};

/** Keeps all that any overflow behaviour needs of a huge product: its sign, its last 64 bits, and that it is huge. */
function bounded(value: bigint): bigint {
  if (absolute(value) < TWO_64) return value;
  return (value % TWO_64) + (value < 0n ? -TWO_64 : TWO_64);
}
