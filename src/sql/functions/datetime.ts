// Instants are read in the session's time zone, which must be UTC.
import { unsupported } from "../../errors.ts";
import { partNamed } from "../../functions/datetime/part-names.ts";
import { ticksPerDay } from "../../types/calendar.ts";
import { isInteger, isTimestamp } from "../../types/classes.ts";
import type { Dialect, SqlCall, SqlFunctions } from "../dialect.ts";
import { castSql } from "../expr/cast.ts";
import { call, infix, type Sql } from "../fragment.ts";
import { cast, INSTANT, INTEGER, TICK_DIGITS, TIMESTAMP } from "../types.ts";
import { constantAt, native, unsupportedTypes } from "./support.ts";

type Part = (value: Sql, dialect: Dialect) => Sql;

function named(name: string): Part {
  return (value) => call(name, value);
}

const sundayWeekday: Part = (value, { time }) => infix(time.isoWeekday(value), "%", 7);
const microsecondOfMinute: Part = (value, { time }) => time.microsecondOfMinute(value);
const subsecond: Part = (value, dialect) => infix(microsecondOfMinute(value, dialect), "%", 1_000_000);

function inMilliseconds(part: Part): Part {
  return (value, dialect) => infix(part(value, dialect), dialect.integerDivision, 1000);
}

/** The components of `extract`, counted from 1 where there is a choice. */
const COMPONENTS = {
  YEAR: named("year"),
  ISO_YEAR: (value, { time }) => time.isoYear(value),
  QUARTER: named("quarter"),
  MONTH: named("month"),
  DAY: named("day"),
  DAY_OF_YEAR: named("dayofyear"),
  MONDAY_DAY_OF_WEEK: (value, { time }) => time.isoWeekday(value),
  SUNDAY_DAY_OF_WEEK: (value, dialect) => infix(sundayWeekday(value, dialect), "+", 1),
  ISO_WEEK: named("weekofyear"),
  HOUR: named("hour"),
  MINUTE: named("minute"),
  SECOND: named("second"),
  MILLISECOND: inMilliseconds(subsecond),
  MICROSECOND: (value, dialect) => infix(microsecondOfMinute(value, dialect), "%", 1000),
  SUBSECOND: subsecond,
} satisfies Record<string, Part>;

const SQL_PARTS: ReadonlyMap<string, Part> = new Map([
  ...["year", "quarter", "month", "day", "hour", "minute", "second"].map((name) => [name, named(name)] as const),
  ["isoyear", COMPONENTS.ISO_YEAR],
  ["week", COMPONENTS.ISO_WEEK],
  ["doy", COMPONENTS.DAY_OF_YEAR],
  ["dow", sundayWeekday],
  ["isodow", COMPONENTS.MONDAY_DAY_OF_WEEK],
  ["millisecond", inMilliseconds(microsecondOfMinute)],
  ["microsecond", microsecondOfMinute],
]);

const UNITS = ["year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond"];

/** An offset such as `+05:30` has the opposite sign in some engines. */
export function zoneAt(site: SqlCall, position: number): Sql | undefined {
  const zone = constantAt(site, position, "a time zone");
  if (zone === undefined || zone === "UTC") return undefined;
  if (typeof zone === "string" && /^[a-z]+\//i.test(zone)) return site.dialect.text(zone);
  throw unsupported(`the time zone ${JSON.stringify(zone)}`, { hint: "Use a name such as Europe/Paris, or UTC." });
}

/** The argument at a position as the clocks show it, in the zone that follows it if there is one. */
function wallClock(site: SqlCall, position: number): Sql {
  const { dialect, argumentTypes, args } = site;
  if (argumentTypes[position].kind !== "precision_timestamp_tz") return args[position];
  const zone = zoneAt(site, position + 1);
  return zone ? dialect.time.local(args[position], zone) : cast(args[position], TIMESTAMP, dialect);
}

function extract(site: SqlCall): Sql {
  const [name, indexing] = site.enums;
  if (!Object.hasOwn(COMPONENTS, name)) throw unsupported(`the component ${name} of extract`);
  const part: Part = COMPONENTS[name as keyof typeof COMPONENTS];
  const value = part(wallClock(site, 0), site.dialect);
  return cast(indexing === "ZERO" ? infix(value, "-", 1) : value, site.type, site.dialect);
}

function datePart(site: SqlCall): Sql {
  const part = partNamed(SQL_PARTS, String(constantAt(site, 0, "the part of a date")));
  return cast(part(wallClock(site, 1), site.dialect), site.type, site.dialect);
}

function dateTrunc(site: SqlCall): Sql {
  const { dialect, type } = site;
  const unit = partNamed(
    new Map(UNITS.map((name) => [name, name])),
    String(constantAt(site, 0, "the unit of date_trunc")),
  );
  return cast(call("date_trunc", dialect.text(unit), cast(site.args[1], TIMESTAMP, dialect)), type, dialect);
}

/** Arithmetic in which a point in time or an interval takes part. */
export function shiftTime(name: string, site: SqlCall): Sql {
  const { dialect, type, operands, write } = site;
  const [left, right] = site.argumentTypes;
  const operator = name === "subtract" ? "-" : name === "multiply" ? "*" : "+";
  if (left.kind === "precision_time" || zoneAt(site, 2)) throw unsupportedTypes(name, site);
  if (type.kind.startsWith("interval_")) return infix(site.args[0], operator, site.args[1]);
  if (right.kind === "date") return daysBetween(site);
  if (isInteger(right)) return infix(site.args[0], operator, cast(site.args[1], INTEGER, dialect));
  const base = left.kind === "precision_timestamp_tz" ? INSTANT : TIMESTAMP;
  const start = isTimestamp(left) ? write(operands[0]) : cast(write(operands[0]), base, dialect);
  const steps = right.kind === "interval_compound" ? compoundSteps(site, right.precision) : [site.args[1]];
  const digits = Math.max(...[left, right].map((operand) => ("precision" in operand ? operand.precision : 0)));
  const moved = { ...base, precision: Math.min(digits, TICK_DIGITS) };
  return castSql({ sql: infix(start, operator, ...steps), type: moved }, type, dialect);
}

function daysBetween({ args, dialect, type }: SqlCall): Sql {
  const [a, b] = args.map((date) => cast(dialect.time.epochDays(date), type, dialect));
  return infix(a, "-", b);
}

/** Months go first. */
function compoundSteps(site: SqlCall, precision: number): Sql[] {
  const { time } = site.dialect;
  const parts = constantAt(site, 1, "a compound interval") as readonly [number, number, bigint] | null;
  const microseconds = (parts?.[2] ?? 0n) * ticksPerDay(TICK_DIGITS);
  if (!parts || microseconds % ticksPerDay(precision) !== 0n)
    throw unsupportedTypes("a shift by this interval, in add or subtract", site);
  const length = BigInt(parts[1]) * ticksPerDay(TICK_DIGITS) + microseconds / ticksPerDay(precision);
  return [...(parts[0] === 0 ? [] : [time.months(parts[0])]), ...(length === 0n ? [] : [time.microseconds(length)])];
}

export const datetimeFunctions: SqlFunctions = {
  extract,
  date_part: datePart,
  date_trunc: dateTrunc,
  local_timestamp: (site) => wallClock(site, 0),
  add_intervals: (site) => shiftTime("add", site),
  last_day: native("last_day"),
  make_date: ({ args, dialect }) => call("make_date", ...args.map((arg) => cast(arg, INTEGER, dialect))),
};
