import { unsupported } from "../../errors.ts";
import { civilFromDays, floorDivide, isLeapYear } from "../../types/calendar.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { type Term, term } from "../term.ts";
import { COMPONENTS, type Component, SQL_PARTS } from "./components.ts";
import { componentOfNanoseconds } from "./nanoseconds.ts";
import { partNamed } from "./part-names.ts";
import { readingTerms, rescaled, sum } from "./primitives.ts";
import { isDaylightSaving, timeZone, toLocal } from "./time-zone.ts";
import { daysOf, readingOf, SECOND, tickOf, toPicoseconds } from "./timeline.ts";

function componentAt(component: Component, local: bigint): bigint {
  const { days, secondOfDay, picosecond } = readingOf(local);
  return BigInt(component(days, secondOfDay, picosecond));
}

function componentTerm(component: Component, type: Type, value: Term): Term {
  const { days, secondOfDay, picosecond } = readingTerms(type, value);
  // Only the fields that the component takes are computed.
  return term(component, ...[days, secondOfDay, picosecond].slice(0, component.length));
}

/** A function of an instant and its zone's offset. The faster ways know no zones, and are used where there is none. */
function ofInstant(
  site: CallSite,
  compute: (instant: bigint, offset: bigint) => Value,
  faster: Pick<Kernel, "formula" | "batch"> = {},
): Kernel {
  const [type, zoneType] = site.argumentTypes;
  return {
    ...(zoneType && site.constants[1] !== "UTC" ? {} : faster),
    apply(value: Value, zone?: Value): Value {
      const instant = toPicoseconds(type, value);
      return compute(instant, timeZone(zone).offsetAt(instant));
    },
  };
}

function extract(site: CallSite): Kernel {
  const [type] = site.argumentTypes;
  const [name, indexing] = site.enums;
  if (name === "TIMEZONE_OFFSET") return ofInstant(site, (_, offset) => offset / SECOND);
  if (name === "UNIX_TIME")
    return ofInstant(site, (instant) => floorDivide(instant, SECOND), {
      formula: (value) => rescaled(value, tickOf(type), SECOND),
    });
  if (!Object.hasOwn(COMPONENTS, name)) throw unsupported(`the component ${name} of extract`);
  const component: Component = COMPONENTS[name as keyof typeof COMPONENTS];
  const shift = indexing === "ZERO" ? -1 : 0;
  return ofInstant(site, (instant, offset) => componentAt(component, instant + offset) + BigInt(shift), {
    formula(value) {
      const fromOne = componentTerm(component, type, value);
      return shift === 0 ? fromOne : term(sum, fromOne, shift);
    },
    batch: ([values], length) => componentOfNanoseconds(component, shift, type, values, length),
  });
}

function extractBoolean(site: CallSite): Kernel {
  const [type] = site.argumentTypes;
  return {
    apply(value: Value, name?: Value): boolean {
      const [zone, instant] = [timeZone(name), toPicoseconds(type, value)];
      if (site.enums[0] === "IS_DST") return isDaylightSaving(zone, instant);
      return isLeapYear(civilFromDays(daysOf(toLocal(zone, instant))).year);
    },
  };
}

/** In SQL the epoch has the fraction of a second, which an integer result would lose unnoticed. */
function wholeEpoch(instant: bigint): bigint {
  if (instant % SECOND === 0n) return instant / SECOND;
  throw unsupported("the epoch of a time between two seconds", { hint: "Truncate it to the second first." });
}

function datePart(site: CallSite): Kernel {
  const type = site.argumentTypes[1];
  const [literal] = site.constants;
  const partFor = rememberLast((name: string) => (/^epoch$/i.test(name) ? undefined : partNamed(SQL_PARTS, name)));
  const known = typeof literal === "string" ? partFor(literal) : undefined;
  return {
    apply(name: string, value: Value): bigint {
      const [part, instant] = [partFor(name), toPicoseconds(type, value)];
      return part ? componentAt(part, instant) : wholeEpoch(instant);
    },
    formula: known && ((_, value) => componentTerm(known, type, value)),
    batch: known && (([, values], length) => componentOfNanoseconds(known, 0, type, values, length)),
  };
}

export const extractFunctions: Record<string, ScalarFunction> = {
  extract,
  extract_boolean: extractBoolean,
  date_part: datePart,
};
