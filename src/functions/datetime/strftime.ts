import { type CivilDate, civilFromDays, floorDivide, MONTH_NAMES, weekdayOf } from "../../types/calendar.ts";
import { zeroPadded } from "../../types/datetime-text.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { joinWithinLimit } from "../text/size-limit.ts";
import { modulo, quotient } from "./primitives.ts";
import { type Conversion, parseFormat, WEEKDAY_NAMES } from "./time-format.ts";
import { type TimeZone, timeZone, toLocal } from "./time-zone.ts";
import { PRECISION, type Reading, readingOf, SECOND, toPicoseconds } from "./timeline.ts";
import { dayOfWeek, dayOfYear, ISO_WEEKS, MONDAY, SUNDAY, weekNumber, weekYear } from "./weeks.ts";

interface Moment extends Reading, CivilDate {
  readonly instant: bigint;
  readonly zone: TimeZone;
}

type Writer = (moment: Moment, conversion: Conversion) => string;

function numeric(usualWidth: number, read: (moment: Moment) => number | bigint, usualPadding = "0"): Writer {
  return (moment, { flags, width = usualWidth }) => {
    const text = String(read(moment));
    if (flags.includes("-")) return text;
    const padding = flags.includes("_") ? " " : flags.includes("0") ? "0" : usualPadding;
    if (padding === "0" && text.startsWith("-")) return `-${text.slice(1).padStart(width, "0")}`;
    return text.padStart(width, padding);
  };
}

function textual(read: (moment: Moment) => string): Writer {
  return (moment, { flags, width = 0 }) =>
    (flags.includes("^") ? read(moment).toUpperCase() : read(moment)).padStart(width);
}

function hour({ secondOfDay }: Moment): number {
  return quotient(secondOfDay, 3600);
}

function hourOnDial(moment: Moment): number {
  return hour(moment) % 12 || 12;
}

/** The days before the year's first `firstDay` are in week 0. */
function weekFromZero(days: number, firstDay: number): number {
  return quotient(dayOfYear(days) + 6 - dayOfWeek(days, firstDay), 7);
}

function offset({ zone, instant }: Moment, { flags }: Conversion): string {
  const minutes = Number(zone.offsetAt(instant) / (60n * SECOND));
  const parts = [quotient(Math.abs(minutes), 60), Math.abs(minutes) % 60].map((part) => zeroPadded(part));
  return (minutes < 0 ? "-" : "+") + parts.join(flags.includes(":") ? ":" : "");
}

const WRITERS: Readonly<Record<string, Writer>> = {
  a: textual(({ days }) => WEEKDAY_NAMES[weekdayOf(days)].slice(0, 3)),
  A: textual(({ days }) => WEEKDAY_NAMES[weekdayOf(days)]),
  b: textual(({ month }) => MONTH_NAMES[month - 1].slice(0, 3)),
  B: textual(({ month }) => MONTH_NAMES[month - 1]),
  C: numeric(2, ({ year }) => quotient(year, 100)),
  d: numeric(2, ({ day }) => day),
  e: numeric(2, ({ day }) => day, " "),
  f: ({ picosecond }, { width = 6 }) => zeroPadded(picosecond, PRECISION).slice(0, width).padEnd(width, "0"),
  g: numeric(2, ({ days }) => modulo(weekYear(days, ISO_WEEKS), 100)),
  G: numeric(4, ({ days }) => weekYear(days, ISO_WEEKS)),
  H: numeric(2, hour),
  I: numeric(2, hourOnDial),
  j: numeric(3, ({ days }) => dayOfYear(days)),
  k: numeric(2, hour, " "),
  l: numeric(2, hourOnDial, " "),
  m: numeric(2, ({ month }) => month),
  M: numeric(2, ({ secondOfDay }) => quotient(secondOfDay, 60) % 60),
  p: textual((moment) => (hour(moment) < 12 ? "AM" : "PM")),
  P: textual((moment) => (hour(moment) < 12 ? "am" : "pm")),
  s: numeric(1, ({ instant }) => floorDivide(instant, SECOND)),
  S: numeric(2, ({ secondOfDay }) => secondOfDay % 60),
  u: numeric(1, ({ days }) => dayOfWeek(days, MONDAY) + 1),
  U: numeric(2, ({ days }) => weekFromZero(days, SUNDAY)),
  V: numeric(2, ({ days }) => weekNumber(days, ISO_WEEKS)),
  w: numeric(1, ({ days }) => weekdayOf(days)),
  W: numeric(2, ({ days }) => weekFromZero(days, MONDAY)),
  y: numeric(2, ({ year }) => modulo(year, 100)),
  Y: numeric(4, ({ year }) => year),
  z: offset,
  Z: textual(({ zone, instant }) => zone.nameAt(instant, "short")),
};

export function strftime({ argumentTypes: [type] }: CallSite): Kernel {
  const itemsOf = rememberLast((format: string) => parseFormat(format, WRITERS));
  return {
    apply(value: Value, format: string, zoneName?: Value): string {
      const [zone, instant] = [timeZone(zoneName), toPicoseconds(type, value)];
      const { days, secondOfDay, picosecond } = readingOf(toLocal(zone, instant));
      const { year, month, day } = civilFromDays(days);
      const moment = { days, secondOfDay, picosecond, year, month, day, instant, zone };
      return joinWithinLimit(
        itemsOf(format).map((item) => (typeof item === "string" ? item : WRITERS[item.letter](moment, item))),
      );
    },
  };
}
