// Arithmetic on integers and decimals: the exact result, rounded half away from zero to the result's scale.
import { dataError } from "../../errors.ts";
import { powerOfTen, scaleOf } from "../../types/exact-units.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { type Primitive, type Term, term } from "../term.ts";
import { absolute, divideRounding, overflowOption, rescale, resultFitter, unitsOf } from "./exact.ts";
import {
  addWithin,
  boundsOf,
  divideRoundingWithin,
  divideWithin,
  multiplyWithin,
  rescaleTerm,
  SAFE_BOUNDS,
  subtractWithin,
} from "./exact-terms.ts";

interface Operation {
  readonly name: string;
  /** Whether the operands are brought to one scale first. Otherwise their scales add up. */
  readonly aligns: boolean;
  exact(a: bigint, b: bigint): bigint | null;
  /** Takes the operands and the bounds of the result. */
  readonly primitive: Primitive;
}

const truncatedRemainder: Primitive = (a, b, least, most) => {
  const remainder = a - Math.trunc(a / b) * b;
  return remainder >= least && remainder <= most ? remainder : Number.NaN;
};

const flooredRemainder: Primitive = (a, b, least, most) => {
  const truncated = a - Math.trunc(a / b) * b;
  const remainder = truncated * b < 0 ? truncated + b : truncated;
  return remainder >= least && remainder <= most ? remainder : Number.NaN;
};

const magnitudeOf: Primitive = (a) => Math.abs(a);
const signOf: Primitive = (a) => Math.sign(a);

function binaryKernel(site: CallSite, { name, aligns, exact, primitive }: Operation): Kernel {
  const [left, right] = site.argumentTypes.map(scaleOf);
  const scale = aligns ? Math.max(left, right) : left + right;
  const [leftTo, rightTo] = aligns ? [scale, scale] : [left, right];
  const target = scaleOf(site.type);
  const fit = resultFitter(name, site.type, overflowOption(site));
  const bounds = boundsOf(site.type);
  return {
    apply(a: Value, b: Value): Value {
      const units = exact(rescale(unitsOf(a), left, leftTo), rescale(unitsOf(b), right, rightTo));
      return units === null ? null : fit(rescale(units, scale, target));
    },
    formula(a: Term, b: Term): Term {
      const operands = [rescaleTerm(a, left, leftTo), rescaleTerm(b, right, rightTo)];
      if (scale === target) return term(primitive, ...operands, ...bounds);
      return rescaleTerm(term(primitive, ...operands, ...SAFE_BOUNDS), scale, target, bounds);
    },
  };
}

function zeroDivisor(behavior: "ERROR" | "NULL"): null {
  if (behavior === "NULL") return null;
  throw dataError("division by zero", { hint: "Guard the divisor, as with nullif(divisor, 0)." });
}

function divide(site: CallSite): Kernel {
  const [left, right] = site.argumentTypes.map(scaleOf);
  const shift = scaleOf(site.type) - left + right;
  const [up, down] = [Math.max(shift, 0), Math.max(-shift, 0)];
  const rounds = site.type.kind === "decimal";
  const onZero = site.option("on_division_by_zero", ["ERROR", "NULL"]);
  // A zero divisor is all that lies outside the domain, and it has an option of its own.
  site.option("on_domain_error", ["ERROR", "NULL"]);
  const fit = resultFitter("divide", site.type, overflowOption(site));
  return {
    apply(a: Value, b: Value): Value {
      const [dividend, divisor] = [unitsOf(a) * powerOfTen(up), unitsOf(b) * powerOfTen(down)];
      if (divisor === 0n) return zeroDivisor(onZero);
      return fit(rounds ? divideRounding(dividend, divisor) : dividend / divisor);
    },
    formula: (a, b) =>
      term(
        rounds ? divideRoundingWithin : divideWithin,
        rescaleTerm(a, 0, up),
        rescaleTerm(b, 0, down),
        ...boundsOf(site.type),
      ),
  };
}

function modulus(site: CallSite): Kernel {
  const floors = site.option("division_type", ["TRUNCATE", "FLOOR"]) === "FLOOR";
  const onZero = site.option("on_domain_error", ["ERROR", "NULL"]);
  const exact = (a: bigint, b: bigint): bigint | null => {
    if (b === 0n) return zeroDivisor(onZero);
    const remainder = a % b;
    return floors && remainder * b < 0n ? remainder + b : remainder;
  };
  return binaryKernel(site, {
    name: "modulus",
    aligns: true,
    exact,
    primitive: floors ? flooredRemainder : truncatedRemainder,
  });
}

function negate(site: CallSite): Kernel {
  const fit = resultFitter("negate", site.type, overflowOption(site));
  return { apply: (a) => fit(-unitsOf(a)), formula: (a) => term(subtractWithin, 0, a, ...boundsOf(site.type)) };
}

function abs(site: CallSite): Kernel {
  const fit = resultFitter("abs", site.type, overflowOption(site));
  return {
    apply: (a) => fit(absolute(unitsOf(a))),
    formula: (a) => rescaleTerm(term(magnitudeOf, a), 0, 0, boundsOf(site.type)),
  };
}

function sign(site: CallSite): Kernel {
  const fit = resultFitter("sign", site.type, "ERROR");
  return { apply: (a) => fit(BigInt(Math.sign(Number(a)))), formula: (a) => term(signOf, a) };
}

/** Past this exponent or factorial every type has overflowed, and a product of that many even factors wraps to 0. */
const BEYOND_ALL_TYPES = 200n;

function power(site: CallSite): Kernel {
  const overflow = overflowOption(site);
  const fit = resultFitter("power", site.type, overflow);
  return {
    apply(a: Value, b: Value): Value {
      const [base, exponent] = [unitsOf(a), unitsOf(b)];
      if (exponent < 0n && absolute(base) !== 1n)
        throw dataError(`power(${base}, ${exponent}) is not an integer`, { hint: "Cast the arguments to fp64." });
      if (exponent >= 0n && exponent <= BEYOND_ALL_TYPES) return fit(base ** exponent);
      return fit(
        overflow === "SILENT" ? wrappedPower(base, absolute(exponent)) : base ** (BEYOND_ALL_TYPES + (exponent & 1n)),
      );
    },
  };
}

function wrappedPower(base: bigint, exponent: bigint): bigint {
  if (exponent === 0n) return 1n;
  const root = wrappedPower(base, exponent >> 1n);
  return BigInt.asIntN(64, root * root * (exponent & 1n ? base : 1n));
}

function factorial(site: CallSite): Kernel {
  const fit = resultFitter("factorial", site.type, overflowOption(site));
  return {
    apply(a: Value): Value {
      const count = unitsOf(a);
      if (count < 0n) throw dataError(`factorial(${count}) is not defined`, { hint: "Filter out negative numbers." });
      let product = 1n;
      for (let factor = 2n; factor <= count && factor <= BEYOND_ALL_TYPES; factor++) product *= factor;
      return fit(product);
    },
  };
}

export const exactArithmetic: Readonly<Record<string, ScalarFunction>> = {
  add: (site) => binaryKernel(site, { name: "add", aligns: true, exact: (a, b) => a + b, primitive: addWithin }),
  subtract: (site) =>
    binaryKernel(site, { name: "subtract", aligns: true, exact: (a, b) => a - b, primitive: subtractWithin }),
  multiply: (site) =>
    binaryKernel(site, { name: "multiply", aligns: false, exact: (a, b) => a * b, primitive: multiplyWithin }),
  divide,
  modulus,
  negate,
  abs,
  sign,
  power,
  factorial,
};
