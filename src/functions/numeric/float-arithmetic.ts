// IEEE 754 arithmetic. An fp32 is computed as a double and then rounded, which for these operations loses nothing.
import { dataError } from "../../errors.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import type { Primitive } from "../term.ts";
import { FRACTION_BITS, type Residual, withRounding } from "./directed-rounding.ts";
import { checkDomain, domainOption, type Exceptional, floatKernel, outOfDomain } from "./float.ts";

const quotient: Primitive = (a, b) => a / b;
const squareRoot: Primitive = (a) => Math.sqrt(a);
const truncatedRemainder: Primitive = (a, b) => a % b;

const flooredRemainder: Primitive = (a, b) => {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
};

/** IEEE 754 takes 1 to any power, and -1 to an infinite one, where `**` gives NaN. */
const raise: Primitive = (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Number.POSITIVE_INFINITY) ? 1 : a ** b);

function rounded(primitive: Primitive, residual: Residual): ScalarFunction {
  return (site) => withRounding(site, floatKernel(site, primitive), residual);
}

function plain(primitive: Primitive): ScalarFunction {
  return (site) => floatKernel(site, primitive);
}

function divide(site: CallSite): Kernel {
  const onZero = site.option("on_division_by_zero", ["IEEE", "LIMIT", "NULL", "ERROR"]);
  const onDomain = domainOption(site);
  const exceptional: Exceptional = (result, a, b) => {
    if (b !== 0 || Number.isNaN(a)) return Number.isNaN(result) ? outOfDomain(onDomain, "divide", a, b) : result;
    if (onZero === "ERROR")
      throw dataError("division by zero", { hint: "Guard the divisor, as with nullif(divisor, 0)." });
    if (onZero === "NULL") return null;
    return onZero === "LIMIT" && a === 0 ? 1 / a / b : result;
  };
  const nearest = floatKernel(site, quotient, onZero === "IEEE" && onDomain === "NAN" ? undefined : exceptional);
  return withRounding(site, nearest, (c, a, b) => ((a << FRACTION_BITS) - c * b) * b);
}

function modulus(site: CallSite): Kernel {
  const floors = site.option("division_type", ["TRUNCATE", "FLOOR"]) === "FLOOR";
  return floatKernel(
    site,
    floors ? flooredRemainder : truncatedRemainder,
    checkDomain(site, "modulus", domainOption(site)),
  );
}

function sqrt(site: CallSite): Kernel {
  if (site.argumentTypes[0].kind === "decimal")
    return floatKernel(site, squareRoot, checkDomain(site, "sqrt", "ERROR"));
  const nearest = floatKernel(site, squareRoot, checkDomain(site, "sqrt", domainOption(site)));
  return withRounding(site, nearest, (c, a) => (a << FRACTION_BITS) - c * c);
}

function power(site: CallSite): Kernel {
  if (site.argumentTypes[0].kind !== "decimal") return floatKernel(site, raise);
  const overflow = site.option("overflow", ["SILENT", "SATURATE", "ERROR"]);
  const onComplex = checkDomain(site, "power", site.option("complex_number_result", ["NAN", "ERROR"]));
  return floatKernel(site, raise, (result, a, b) => {
    if (Number.isNaN(result) || overflow === "SILENT") return onComplex(result, a, b);
    if (overflow === "SATURATE") return Math.sign(result) * Number.MAX_VALUE;
    throw dataError(`power(${a}, ${b}) overflows fp64`);
  });
}

export const floatArithmetic: Readonly<Record<string, ScalarFunction>> = {
  add: rounded(
    (a, b) => a + b,
    (c, a, b) => a + b - c,
  ),
  subtract: rounded(
    (a, b) => a - b,
    (c, a, b) => a - b - c,
  ),
  multiply: rounded(
    (a, b) => a * b,
    (c, a, b) => a * b - (c << FRACTION_BITS),
  ),
  divide,
  modulus,
  negate: plain((a) => -a),
  abs: plain((a) => Math.abs(a)),
  sign: plain((a) => Math.sign(a)),
  ceil: plain((a) => Math.ceil(a)),
  floor: plain((a) => Math.floor(a)),
  sqrt,
  power,
};
