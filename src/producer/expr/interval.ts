import { limitError } from "../../errors.ts";
import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import { floorModulo, ticksPerDay, ticksPerSecond } from "../../types/calendar.ts";
import type { Value } from "../../types/value.ts";
import { OLD_PRECISION } from "../old-times.ts";
import { has, type Target } from "../target.ts";
import type { Wire } from "../wire.ts";

type DayInterval = Wire<pb.Expression_Literal_IntervalDayToSecond>;

/** Only the total counts, and DuckDB 1.1 overlooks `years`. */
export function writeYearInterval(months: number): Wire<pb.Expression_Literal_IntervalYearToMonth> {
  return { months };
}

export function writeDayInterval(ticks: bigint, precision: number, target: Target): DayInterval {
  const day = ticksPerDay(precision);
  return writeDaysAndTicks(ticks / day, ticks % day, precision, target);
}

/** Days stay apart from seconds here, as a day need not have 24 hours. */
export function writeCompoundInterval(
  parts: readonly Value[],
  precision: number,
  target: Target,
): Wire<pb.Expression_Literal_IntervalCompound> {
  const [months, days, ticks] = parts as readonly [number, number, bigint];
  return {
    intervalYearToMonth: writeYearInterval(months),
    intervalDayToSecond: writeDaysAndTicks(BigInt(days), ticks, precision, target),
  };
}

function writeDaysAndTicks(days: bigint, ticks: bigint, precision: number, target: Target): DayInterval {
  const second = ticksPerSecond(precision);
  // The fraction may not be negative, so -0.25 s is -1 s and 0.75 s.
  const subseconds = floorModulo(ticks, second);
  const whole = { days: int32(days), seconds: int32((ticks - subseconds) / second) };
  if (precision === OLD_PRECISION && !has(target, "Expression.Literal.IntervalDayToSecond.precision")) {
    return { ...whole, precisionMode: { case: "microseconds", value: Number(subseconds) } };
  }
  return { ...whole, subseconds, precisionMode: { case: "precision", value: precision } };
}

function int32(count: bigint): number {
  if (BigInt.asIntN(32, count) === count) return Number(count);
  throw limitError(`an interval literal cannot hold ${count} days or seconds`, {
    hint: "Substrait's intervals span at most 10,000 years.",
  });
}
