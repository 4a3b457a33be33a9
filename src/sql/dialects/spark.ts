// For Spark 4 in ANSI mode, which is its default.
import { unsupported } from "../../errors.ts";
import { splitTimestamp } from "../../types/calendar.ts";
import { formatTime } from "../../types/datetime-text.ts";
import type { Dialect, SqlCall } from "../dialect.ts";
import { call, infix, list, Sql, TRUE, test, when } from "../fragment.ts";
import { ofArgumentType } from "../functions/aggregate.ts";
import { zoneAt } from "../functions/datetime.ts";
import { native, recast } from "../functions/support.ts";
import { sensitive } from "../functions/text.ts";
import { cast, checkComparable, INSTANT, TICK_DIGITS, TIMESTAMP } from "../types.ts";
import { quotedName } from "./names.ts";
import { sparkDecimals } from "./spark-decimals.ts";

export function backticked(name: string): string {
  return quotedName(name, "`");
}

/** Before it parses a query, Spark puts settings and environment variables in place of `${...}`, even within quotes. */
function identifier(name: string): string {
  if (name.includes("${")) throw unsupported(`the name ${JSON.stringify(name)}`, { hint: "Rename it." });
  return backticked(name);
}

function text(value: string): Sql {
  const escaped = value
    .replace(/[\\']/g, "\\$&")
    .replace(/\p{Cc}|(?<=\$)\{/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return new Sql(`'${escaped}'`);
}

/** Spark maps ß to SS, and Σ by its place in a word. Text outside ASCII is therefore taken a character at a time. */
function recase(name: "upper" | "lower"): (site: SqlCall) => Sql {
  return (site) => {
    site.option("char_set", ["UTF8"]);
    const [value] = site.args;
    const single = name === "upper" ? "CASE WHEN length(upper(c)) = 1 THEN upper(c) ELSE c END" : "left(lower(c), 1)";
    const characters = call("transform", call("split", value, text("")), new Sql(`c -> ${single}`));
    const isAscii = test(call("octet_length", value), "=", call("length", value));
    return when(isAscii, call(name, value), call("array_join", characters, text("")));
  };
}

function assumeTimezone(site: SqlCall): Sql {
  const local = cast(site.args[0], TIMESTAMP, spark);
  const zone = zoneAt(site, 1);
  return cast(zone ? call("convert_timezone", zone, text("UTC"), local) : local, INSTANT, spark);
}

function yearMonthInterval(months: number): Sql {
  const size = Math.abs(months);
  return new Sql(`INTERVAL '${months < 0 ? "-" : ""}${Math.floor(size / 12)}-${size % 12}' YEAR TO MONTH`);
}

function dayTimeInterval(microseconds: bigint): Sql {
  const sign = microseconds < 0n ? "-" : "";
  const { days, time } = splitTimestamp(sign ? -microseconds : microseconds, TICK_DIGITS);
  return new Sql(`INTERVAL '${sign}${days} ${formatTime(time, TICK_DIGITS)}' DAY TO SECOND`);
}

export const spark: Dialect = {
  title: "Spark SQL",
  correlates: false,
  maxRows: 2n ** 31n - 1n,
  identifier,
  text,
  decimal: (numeral) => new Sql(numeral.includes(".") ? numeral : `${numeral}BD`),
  errorFunction: "raise_error",
  parquet: (path) => `parquet.${identifier(path)}`,
  typeNames: {
    boolean: "BOOLEAN",
    i8: "TINYINT",
    i16: "SMALLINT",
    i32: "INT",
    i64: "BIGINT",
    u8: "SMALLINT",
    u16: "INT",
    u32: "BIGINT",
    u64: "DECIMAL(20, 0)",
    fp32: "FLOAT",
    fp64: "DOUBLE",
    string: "STRING",
    varchar: "STRING",
    fixedchar: "STRING",
    binary: "BINARY",
    fixedbinary: "BINARY",
    date: "DATE",
    precision_timestamp: "TIMESTAMP_NTZ",
    precision_timestamp_tz: "TIMESTAMP_LTZ",
    interval_year: "INTERVAL YEAR TO MONTH",
    interval_day: "INTERVAL DAY TO SECOND",
  },
  hasUnsigned: false,
  castRounds: false,
  nested: {
    listType: (element) => `ARRAY<${element}>`,
    mapType: (key, value) => `MAP<${key}, ${value}>`,
    structType: (fields) => `STRUCT<${fields.join(", ")}>`,
    list: (items) => new Sql(`array(${list(items)})`),
    map: (keys, values) => call("map_from_arrays", keys, values),
    struct: (fields) => call("named_struct", ...fields.flatMap(([name, value]) => [text(name), value])),
    element: (items, position) => call("try_element_at", items, position),
    lookUp: (map, key) => call("try_element_at", map, key),
    lambda: (parameters, body) => new Sql(`${parameters} -> ${body.text}`),
    transform: (items, lambda) => call("transform", items, lambda),
  },
  decimals: sparkDecimals,
  integerDivision: "div",
  wideInteger: (value) => value,
  dividesByZero: false,
  roundToEven: "bround",
  regexTest: "regexp_like",
  regexFlags: "(?d)",
  time: {
    months: yearMonthInterval,
    microseconds: dayTimeInterval,
    isoYear: (value) => new Sql(`extract(YEAROFWEEK FROM ${value})`),
    isoWeekday: (value) => infix(call("weekday", value), "+", 1),
    microsecondOfMinute: (value) => new Sql(`CAST(extract(SECOND FROM ${value}) * 1000000 AS INT)`),
    epochDays: (date) => call("unix_date", date),
    local: (instant, zone) => call("convert_timezone", text("UTC"), zone, cast(instant, TIMESTAMP, spark)),
  },
  mixesDistinct: false,
  orderedAggregate: (name, args, orderBy) => `${name}(${args}) WITHIN GROUP (ORDER BY ${orderBy})`,
  functions: {
    upper: recase("upper"),
    lower: recase("lower"),
    starts_with: sensitive(native("startswith")),
    ends_with: sensitive(native("endswith")),
    octet_length: recast("octet_length"),
    reverse: native("reverse"),
    assume_timezone: assumeTimezone,
    cardinality: recast("array_size"),
    transform: native("transform"),
    filter: native("filter"),
    any_match: native("exists"),
    all_match: native("forall"),
  },
  aggregates: {
    mode(site) {
      checkComparable(site.type);
      return ofArgumentType(site.aggregate("mode", site.args[0], TRUE), site);
    },
  },
};
