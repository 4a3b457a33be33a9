import type {
  Expression_Literal_IntervalCompound,
  Expression_Literal_IntervalDayToSecond,
  Expression_Literal_IntervalYearToMonth,
} from "../../gen/proto/substrait/algebra_pb.ts";
import { MICROSECONDS } from "../../types/build-type.ts";
import { ticksPerDay, ticksPerSecond } from "../../types/calendar.ts";
import { simpleType } from "../../types/type.ts";
import { literalIntervalPrecision } from "../dialects/interval-precision.ts";
import type { Reading } from "../reading.ts";
import { tickType } from "../types.ts";
import { type Constant, invalidLiteral } from "./literal.ts";

export function readYearInterval(message: Expression_Literal_IntervalYearToMonth, path: string): Constant {
  return [simpleType("interval_year"), monthsOf(message, path)];
}

export function readDayInterval(
  message: Expression_Literal_IntervalDayToSecond,
  path: string,
  reading: Reading,
): Constant {
  const { precision, ticks } = timeOf(message, path, reading);
  const total = BigInt(message.days) * ticksPerDay(precision) + ticks;
  return [tickType("interval_day", precision, path), checkedTicks(total, path)];
}

export function readCompoundInterval(
  message: Expression_Literal_IntervalCompound,
  path: string,
  reading: Reading,
): Constant {
  const { intervalYearToMonth: years, intervalDayToSecond: days } = message;
  const { precision, ticks } = days ? timeOf(days, path, reading) : { precision: 0, ticks: 0n };
  const value = [years ? monthsOf(years, path) : 0, days?.days ?? 0, checkedTicks(ticks, path)];
  return [tickType("interval_compound", precision, path), value];
}

function monthsOf({ years, months }: Expression_Literal_IntervalYearToMonth, path: string): number {
  const total = years * 12 + months;
  if (total !== (total | 0)) throw invalidLiteral(`an interval of ${total} months is too long`, path);
  return total;
}

/** The seconds and their fraction, without the days. */
function timeOf(
  { seconds, subseconds, precisionMode: mode }: Expression_Literal_IntervalDayToSecond,
  path: string,
  reading: Reading,
): { precision: number; ticks: bigint } {
  const stated = mode.case === "microseconds" ? MICROSECONDS : mode.value;
  const precision = stated ?? literalIntervalPrecision(subseconds, path, reading);
  tickType("interval_day", precision, path);
  const fraction = mode.case === "microseconds" ? BigInt(mode.value) : subseconds;
  return { precision, ticks: BigInt(seconds) * ticksPerSecond(precision) + fraction };
}

function checkedTicks(ticks: bigint, path: string): bigint {
  if (ticks !== BigInt.asIntN(64, ticks)) throw invalidLiteral("the interval is too long for its precision", path);
  return ticks;
}
