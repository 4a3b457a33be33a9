// These come from `Math`, which is good to about a unit in the last place but cannot round in a direction.
import { dataError } from "../../errors.ts";
import type { CallSite, ScalarFunction } from "../kernel.ts";
import type { Primitive } from "../term.ts";
import { checkDomain, domainOption, floatKernel } from "./float.ts";

/** An irrational result is never a tie, so the two modes that round to nearest are one. */
function roundToNearest(site: CallSite): void {
  site.option("rounding", ["TIE_TO_EVEN", "TIE_AWAY_FROM_ZERO"]);
}

function total(primitive: Primitive): ScalarFunction {
  return (site) => {
    roundToNearest(site);
    return floatKernel(site, primitive);
  };
}

function partial(name: string, primitive: Primitive): ScalarFunction {
  return (site) => {
    roundToNearest(site);
    return floatKernel(site, primitive, checkDomain(site, name, domainOption(site)));
  };
}

function logarithm(
  name: string,
  primitive: Primitive,
  isOfZero = (a: number, _b: number): boolean => a === 0,
): ScalarFunction {
  return (site) => {
    roundToNearest(site);
    const onZero = site.option("on_log_zero", ["MINUS_INFINITY", "NAN", "ERROR"]);
    const onDomain = checkDomain(site, name, domainOption(site));
    return floatKernel(site, primitive, (result, a, b) => {
      if (!isOfZero(a, b) || onZero === "MINUS_INFINITY") return onDomain(result, a, b);
      if (onZero === "NAN") return Number.NaN;
      throw dataError(`${name} takes the logarithm of zero`, { hint: "Filter such values out first." });
    });
  };
}

/** The base comes first, as in SQL and in the specification's test cases, although its declaration names it second. */
const logb: Primitive = (base, x) => {
  if (!(base > 0) || base === 1) return Number.NaN;
  return base === 10 ? Math.log10(x) : Math.log2(x) / Math.log2(base);
};

export const transcendentalFunctions: Readonly<Record<string, ScalarFunction>> = {
  exp: total((a) => Math.exp(a)),
  sin: total((a) => Math.sin(a)),
  cos: total((a) => Math.cos(a)),
  tan: total((a) => Math.tan(a)),
  sinh: total((a) => Math.sinh(a)),
  cosh: total((a) => Math.cosh(a)),
  tanh: total((a) => Math.tanh(a)),
  atan: total((a) => Math.atan(a)),
  asinh: total((a) => Math.asinh(a)),
  radians: total((a) => a * (Math.PI / 180)),
  degrees: total((a) => a * (180 / Math.PI)),
  asin: partial("asin", (a) => Math.asin(a)),
  acos: partial("acos", (a) => Math.acos(a)),
  acosh: partial("acosh", (a) => Math.acosh(a)),
  atanh: partial("atanh", (a) => Math.atanh(a)),
  atan2: partial("atan2", (a, b) => Math.atan2(a, b)),
  ln: logarithm("ln", (a) => Math.log(a)),
  log10: logarithm("log10", (a) => Math.log10(a)),
  log2: logarithm("log2", (a) => Math.log2(a)),
  log1p: logarithm(
    "log1p",
    (a) => Math.log1p(a),
    (a) => a === -1,
  ),
  logb: logarithm("logb", logb, (_base, x) => x === 0),
};
