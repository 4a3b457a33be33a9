// Casts among booleans, integers, decimals and floats. Digits that do not fit are rounded off, as in PostgreSQL: half
// to even from a float to an integer, and otherwise half away from zero.
import { isFloat } from "../../types/classes.ts";
import { parseDecimal } from "../../types/decimal-text.ts";
import { type Range, rangeOf, scaleOf } from "../../types/exact-units.ts";
import { MAX_DECIMAL_PRECISION, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { fitter, rescale, unitsOf } from "../numeric/exact.ts";
import { boundsOf, factorOf, rescaleTerm } from "../numeric/exact-terms.ts";
import { toDouble, toDoubleTerm } from "../numeric/float.ts";
import { modeIndex, roundQuotient } from "../numeric/round.ts";
import { type Primitive, term } from "../term.ts";
import type { Conversion } from "./conversion.ts";

const isNonZero: Primitive = (a) => +(a !== 0);

const toFiniteFp32: Primitive = (a) => {
  const single = Math.fround(a);
  return Number.isFinite(single) || single === a ? single : Number.NaN;
};

/** Beyond this, scaling a float would show digits that its shortest text does not have. */
const MAX_SCALED = 1e15;

const scaleFloat: Primitive = (a, factor, mode) => {
  const scaled = a * factor;
  return Math.abs(scaled) < MAX_SCALED ? roundQuotient(scaled, 1, mode, 0) : Number.NaN;
};

export function numberConversion(from: Type, to: Type): Conversion {
  if (to.kind === "boolean") return { convert: (value) => Number(value) !== 0, formula: (a) => term(isNonZero, a) };
  if (isFloat(to)) return toFloat(from, to);
  return isFloat(from) ? floatToExact(to) : exactConversion(from, to);
}

/** Between two types that count in units. */
export function exactConversion(from: Type, to: Type): Conversion {
  const [scale, target] = [scaleOf(from), scaleOf(to)];
  const fit = fitter(to, () => undefined);
  const convert = (value: Value): Value | undefined => fit(rescale(unitsOf(value), scale, target));
  if (scale === target && contains(rangeOf(to), rangeOf(from)))
    return { convert, formula: (a) => a, keeps: () => true };
  return { convert, formula: (a) => rescaleTerm(a, scale, target, boundsOf(to)) };
}

function contains(outer: Range, inner: Range): boolean {
  return outer[0] <= inner[0] && outer[1] >= inner[1];
}

function toFloat(from: Type, to: Type): Conversion {
  if (to.kind === "fp64") return { convert: (value) => toDouble(from, value), formula: (a) => toDoubleTerm(from, a) };
  return {
    convert(value: Value): Value | undefined {
      const double = toDouble(from, value);
      const single = Math.fround(double);
      return Number.isFinite(single) === Number.isFinite(double) ? single : undefined;
    },
    formula: (a) => term(toFiniteFp32, toDoubleTerm(from, a)),
  };
}

function floatToExact(to: Type): Conversion {
  const scale = scaleOf(to);
  const factor = factorOf(scale);
  const mode = modeIndex(to.kind === "decimal" ? "TIE_AWAY_FROM_ZERO" : "TIE_TO_EVEN");
  const fit = fitter(to, () => undefined);
  const unitsFor = (float: number): bigint | undefined => {
    if (!Number.isFinite(float)) return undefined;
    if (scale === 0) return BigInt(roundQuotient(float, 1, mode, 0));
    const units = scaleFloat(float, factor, mode, 0);
    return Number.isNaN(units)
      ? parseDecimal(String(float), { precision: MAX_DECIMAL_PRECISION, scale })
      : BigInt(units);
  };
  return {
    convert(value: Value): Value | undefined {
      const units = unitsFor(value as number);
      return units === undefined ? undefined : fit(units);
    },
    formula: (a) => rescaleTerm(term(scaleFloat, a, factor, mode), 0, 0, boundsOf(to)),
  };
}
