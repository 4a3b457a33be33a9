// Casts among dates, times, timestamps and intervals. Instants are read in UTC. A point in time loses digits towards
// the past, and an interval towards zero.
import { floorDivide, splitTimestamp, ticksPerDay, ticksPerSecond } from "../../types/calendar.ts";
import { isTimestamp } from "../../types/classes.ts";
import { simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { fitter, unitsOf } from "../numeric/exact.ts";
import { boundsOf, multiplyWithin } from "../numeric/exact-terms.ts";
import { type Primitive, term } from "../term.ts";
import { type Conversion, UNCHANGED } from "./conversion.ts";

const floorQuotient: Primitive = (a, b, least, most) => {
  const quotient = Math.floor(a / b);
  return quotient >= least && quotient <= most ? quotient : Number.NaN;
};

export function temporalConversion(from: Type, to: Type): Conversion | undefined {
  if (isPoint(from) && isPoint(to)) return recount(from, to);
  if (to.kind === "precision_time" && (from.kind === to.kind || isTimestamp(from))) {
    if (from.kind === to.kind) return recount(from, to);
    const { convert } = recount(from, to);
    return { convert: (value) => convert(splitTimestamp(value as bigint, precisionOf(from)).time) };
  }
  if (!from.kind.startsWith("interval_") || !to.kind.startsWith("interval_")) return undefined;
  const overlap = from.kind === to.kind || from.kind === "interval_compound" || to.kind === "interval_compound";
  return overlap
    ? { convert: (value) => intervalFrom(to, partsOfInterval(from, value), precisionOf(from)) }
    : undefined;
}

function isPoint(type: Type): boolean {
  return type.kind === "date" || isTimestamp(type);
}

function precisionOf(type: Type): number {
  return "precision" in type ? type.precision : 0;
}

function unitsPerDay(type: Type): bigint {
  return type.kind === "date" ? 1n : ticksPerDay(precisionOf(type));
}

/** The same point, counted in other units. */
function recount(from: Type, to: Type): Conversion {
  const [source, target] = [unitsPerDay(from), unitsPerDay(to)];
  if (source === target) return { ...UNCHANGED, formula: (a) => a };
  const fit = fitter(to, () => undefined);
  const [primitive, factor] = target > source ? [multiplyWithin, target / source] : [floorQuotient, source / target];
  return {
    convert: (value) => fit(floorDivide(unitsOf(value) * target, source)),
    formula: (a) => term(primitive, a, Number(factor), ...boundsOf(to)),
  };
}

type IntervalParts = readonly [months: number, days: number, ticks: bigint];

function partsOfInterval(type: Type, value: Value): IntervalParts {
  if (type.kind === "interval_compound") return value as IntervalParts;
  if (type.kind === "interval_year") return [value as number, 0, 0n];
  const day = ticksPerDay(precisionOf(type));
  return [0, Number((value as bigint) / day), (value as bigint) % day];
}

const fitTicks = fitter(simpleType("i64"), () => undefined);

function intervalFrom(type: Type, [months, days, sourceTicks]: IntervalParts, precision: number): Value | undefined {
  if (type.kind === "interval_year") return days === 0 && sourceTicks === 0n ? months : undefined;
  const rescaled = (ticks: bigint): bigint => (ticks * ticksPerSecond(precisionOf(type))) / ticksPerSecond(precision);
  if (type.kind === "interval_day")
    return months === 0 ? rescaled(BigInt(days) * ticksPerDay(precision) + sourceTicks) : undefined;
  const ticks = fitTicks(rescaled(sourceTicks));
  return ticks === undefined || days !== (days | 0) ? undefined : [months, days, ticks];
}
