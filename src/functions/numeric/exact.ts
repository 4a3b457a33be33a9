// Integers and decimals are one kind of thing here: a whole number of units, a scale, and a range.
import { dataError, type SubstraitError } from "../../errors.ts";
import { valueClassOf } from "../../types/classes.ts";
import { powerOfTen, rangeOf } from "../../types/exact-units.ts";
import { formatType } from "../../types/format-type.ts";
import { type Type, withNullability } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite } from "../kernel.ts";

export type Overflow = "ERROR" | "SATURATE" | "SILENT";

export function unitsOf(value: Value): bigint {
  return typeof value === "bigint" ? value : BigInt(value as number);
}

export function absolute(units: bigint): bigint {
  return units < 0n ? -units : units;
}

/** The quotient, rounded half away from zero. */
export function divideRounding(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  if (2n * absolute(dividend % divisor) < absolute(divisor)) return quotient;
  return dividend < 0n === divisor < 0n ? quotient + 1n : quotient - 1n;
}

export function rescale(units: bigint, from: number, to: number): bigint {
  if (from === to) return units;
  return to > from ? units * powerOfTen(to - from) : divideRounding(units, powerOfTen(from - to));
}

/** Turns units into values of a type, and those that it cannot hold into whatever `otherwise` says. */
export function fitter<Other>(type: Type, otherwise: (units: bigint) => Other): (units: bigint) => Value | Other {
  const [least, most] = rangeOf(type);
  const isNarrow = valueClassOf(type) === "number";
  return (units) => (units < least || units > most ? otherwise(units) : isNarrow ? Number(units) : units);
}

export function overflowOption(site: CallSite): Overflow {
  return site.option("overflow", ["ERROR", "SATURATE", "SILENT"]);
}

/** Turns the exact result of the function `name` into a value of its type. */
export function resultFitter(name: string, type: Type, overflow: Overflow): (units: bigint) => Value {
  const [least, most] = rangeOf(type);
  const span = most - least + 1n;
  const fit: (units: bigint) => Value = fitter(type, (units) => {
    if (overflow === "ERROR") throw overflowError(name, type);
    if (overflow === "SATURATE") return fit(units < least ? least : most);
    return fit(type.kind === "decimal" ? units % (most + 1n) : ((((units - least) % span) + span) % span) + least);
  });
  return fit;
}

function overflowError(name: string, type: Type): SubstraitError {
  return dataError(`the result of ${name} overflows ${formatType(withNullability(type, false))}`, {
    hint: "Cast the arguments to a wider type.",
  });
}
