import { isFloat } from "../../types/classes.ts";
import type { Dialect, SqlCall } from "../dialect.ts";
import { call, infix, list, Sql, test, when } from "../fragment.ts";
import { doubles, floatResult, roundsToNearest } from "../functions/float.ts";
import { native, recast, unsupportedTypes } from "../functions/support.ts";
import { sensitive } from "../functions/text.ts";
import { duckdbDecimals, hugeInteger } from "./duckdb-decimals.ts";
import { quotedName } from "./names.ts";

function identifier(name: string): string {
  return quotedName(name, '"');
}

/** A literal has no escapes, so control characters stand between literals. */
function text(value: string): Sql {
  const [first, ...rest] = value
    .split(/(\p{Cc})/u)
    .map((part, i) => (i % 2 === 0 ? new Sql(`'${part.replaceAll("'", "''")}'`) : call("chr", part.charCodeAt(0))));
  return rest.length > 0 ? call("concat", first, ...rest) : first;
}

function upper(site: SqlCall): Sql {
  site.option("char_set", ["UTF8"]);
  const [value] = site.args;
  // DuckDB alone makes a capital of ß.
  const pieces = call("list_transform", call("string_split", value, text("ß")), new Sql("lambda piece: upper(piece)"));
  return when(call("contains", value, text("ß")), call("array_to_string", pieces, text("ß")), call("upper", value));
}

/** True if the lambda gives `decisive` for some item, else null if it gives a null. */
function quantifier(decisive: boolean): (site: SqlCall) => Sql {
  return ({ args: [items, lambda] }) => {
    const results = call("list_transform", items, lambda);
    const [found, otherwise] = [decisive, !decisive].map((value) => new Sql(String(value).toUpperCase()));
    const isComplete = test(call("list_count", results), "=", call("len", items));
    return when(call("list_contains", results, found), found, when(isComplete, otherwise));
  };
}

export const duckdb: Dialect = {
  title: "DuckDB's SQL",
  correlates: true,
  maxRows: 2n ** 62n,
  identifier,
  text,
  decimal: (numeral) => new Sql(numeral.replace(/^(-?)0\.(?=\d{38})/, "$1.")),
  errorFunction: "error",
  parquet: (path) => `read_parquet(${text(path.endsWith("/") ? `${path}**/*.parquet` : path)}, union_by_name = true)`,
  typeNames: {
    boolean: "BOOLEAN",
    i8: "TINYINT",
    i16: "SMALLINT",
    i32: "INTEGER",
    i64: "BIGINT",
    u8: "UTINYINT",
    u16: "USMALLINT",
    u32: "UINTEGER",
    u64: "UBIGINT",
    fp32: "FLOAT",
    fp64: "DOUBLE",
    string: "VARCHAR",
    varchar: "VARCHAR",
    fixedchar: "VARCHAR",
    binary: "BLOB",
    fixedbinary: "BLOB",
    uuid: "UUID",
    date: "DATE",
    precision_time: "TIME",
    precision_timestamp: "TIMESTAMP",
    precision_timestamp_tz: "TIMESTAMPTZ",
    interval_year: "INTERVAL",
    interval_day: "INTERVAL",
  },
  hasUnsigned: true,
  castRounds: true,
  nested: {
    listType: (element) => `${element}[]`,
    mapType: (key, value) => `MAP(${key}, ${value})`,
    structType: (fields) => `STRUCT(${fields.join(", ")})`,
    list: (items) => new Sql(`[${list(items)}]`),
    map: (keys, values) => call("map", keys, values),
    struct: (fields) =>
      new Sql(`struct_pack(${fields.map(([name, value]) => `${identifier(name)} := ${value.text}`).join(", ")})`),
    element: (items, position) => call("list_extract", items, position),
    lookUp: (map, key) => call("map_extract_value", map, key),
    lambda: (parameters, body) => new Sql(`lambda ${parameters}: ${body.text}`),
    transform: (items, lambda) => call("list_transform", items, lambda),
  },
  decimals: duckdbDecimals,
  integerDivision: "//",
  wideInteger: hugeInteger,
  dividesByZero: true,
  roundToEven: "round_even",
  regexTest: "regexp_matches",
  regexFlags: "",
  time: {
    months: (count) => call("to_months", count),
    microseconds: (count) => call("to_microseconds", new Sql(String(count))),
    isoYear: (value) => call("isoyear", value),
    isoWeekday: (value) => call("isodow", value),
    microsecondOfMinute: (value) => call("microsecond", value),
    epochDays: (date) => infix(date, "-", new Sql("DATE '1970-01-01'")),
    local: (instant, zone) => call("timezone", zone, instant),
  },
  mixesDistinct: true,
  orderedAggregate: (name, args, orderBy) => `${name}(${args} ORDER BY ${orderBy})`,
  functions: {
    upper,
    lower(site) {
      site.option("char_set", ["UTF8"]);
      return call("lower", ...site.args);
    },
    starts_with: sensitive(native("starts_with")),
    ends_with: sensitive(native("ends_with")),
    octet_length: native("strlen"),
    // DuckDB's own `reverse` keeps a letter and its accents together.
    reverse: ({ args }) =>
      call("array_to_string", call("list_reverse", call("string_split", args[0], text(""))), text("")),
    cardinality: recast("len"),
    transform: native("list_transform"),
    filter: native("list_filter"),
    any_match: quantifier(true),
    all_match: quantifier(false),
  },
  aggregates: {
    product(site) {
      roundsToNearest(site);
      if (!isFloat(site.type)) throw unsupportedTypes("product", site);
      return floatResult(site.aggregate("product", ...doubles(site)), site);
    },
  },
};
