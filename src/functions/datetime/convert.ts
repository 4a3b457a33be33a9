import { dataError } from "../../errors.ts";
import { civilFromDays, daysFromCivil, daysInMonth } from "../../types/calendar.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { type TimeZone, timeZone, toInstant, toLocal } from "./time-zone.ts";
import { fromPicoseconds, midnightOf, toPicoseconds } from "./timeline.ts";

function betweenZones({ argumentTypes, type }: CallSite, convert: (zone: TimeZone, time: bigint) => bigint): Kernel {
  return {
    apply: (value: Value, zone: string) =>
      fromPicoseconds(type, convert(timeZone(zone), toPicoseconds(argumentTypes[0], value))),
  };
}

function makeDate({ type }: CallSite): Kernel {
  return {
    apply(...parts: bigint[]): Value {
      const [year, month, day] = parts.map(Number);
      if (month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year % 400, month))
        return fromPicoseconds(type, midnightOf(daysFromCivil(year, month, day)));
      throw dataError(`there is no day ${day} in month ${month} of the year ${year}`);
    },
  };
}

function lastDay({ type }: CallSite): Kernel {
  return {
    apply(days: number): Value {
      const { year, month } = civilFromDays(days);
      return fromPicoseconds(type, midnightOf(daysFromCivil(year, month + 1, 0)));
    },
  };
}

export const conversionFunctions: Record<string, ScalarFunction> = {
  assume_timezone: (site) => betweenZones(site, toInstant),
  local_timestamp: (site) => betweenZones(site, toLocal),
  make_date: makeDate,
  last_day: lastDay,
};
