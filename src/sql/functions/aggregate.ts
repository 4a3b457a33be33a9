import { unsupported } from "../../errors.ts";
import { I64 } from "../../optimizer/support/calls.ts";
import { isFloat, isUnsigned } from "../../types/classes.ts";
import { decimalType, MAX_DECIMAL_PRECISION } from "../../types/type.ts";
import type { SqlAggregateCall, SqlFunctions } from "../dialect.ts";
import { castSql } from "../expr/cast.ts";
import { call, infix, Sql } from "../fragment.ts";
import { cast, checkComparable } from "../types.ts";
import { decimal } from "./arithmetic.ts";
import { divideDoubles, doubles, floatResult, roundsToNearest } from "./float.ts";
import { constantAt, unsupportedTypes } from "./support.ts";

function count(site: SqlAggregateCall): Sql {
  const { args, type, dialect } = site;
  // No count gets as far as overflowing.
  site.option("overflow", ["ERROR", "SATURATE", "SILENT"]);
  const rows = site.aggregate("count", args[0] ?? new Sql("*"));
  return type.kind === "i64" ? rows : cast(rows, type, dialect);
}

function sum(site: SqlAggregateCall): Sql {
  const { args, type, dialect } = site;
  if (isFloat(type)) return floatResult(site.aggregate("sum", ...floats(site)), site);
  site.option("overflow", ["ERROR"]);
  if (isUnsigned(type) && !dialect.hasUnsigned) throw unsupportedTypes("sum", site);
  return cast(site.aggregate("sum", args[0]), type, dialect);
}

/** Floats overflow to infinity, whatever the option says. */
function floats(site: SqlAggregateCall): Sql[] {
  site.option("overflow", ["ERROR", "SATURATE", "SILENT"]);
  return doubles(site);
}

/** SQL's own mean of exact numbers is a double, or has a scale of the engine's choosing. */
function average(site: SqlAggregateCall): Sql {
  const { args, argumentTypes, type, dialect } = site;
  if (isFloat(type)) return floatResult(site.aggregate("avg", ...floats(site)), site);
  site.option("overflow", ["ERROR"]);
  const value = decimal({ sql: args[0], type: argumentTypes[0] }, dialect);
  const rows = call("nullif", site.aggregate("count", args[0]), 0);
  const total = site.aggregate("sum", value.sql);
  if (type.kind !== "decimal")
    return cast(infix(dialect.wideInteger(total), dialect.integerDivision, rows), type, dialect);
  const totalType = decimalType(MAX_DECIMAL_PRECISION, value.type.scale);
  const dividend = { sql: cast(total, totalType, dialect), type: totalType };
  return dialect.decimals.divide(dividend, decimal({ sql: rows, type: I64 }, dialect), type);
}

function extreme(name: string): (site: SqlAggregateCall) => Sql {
  return (site) => {
    checkComparable(site.type);
    return ofArgumentType(site.aggregate(name, site.args[0]), site);
  };
}

/** A plan may declare a decimal result with other digits than its argument has. */
export function ofArgumentType(sql: Sql, { argumentTypes, type, dialect }: SqlAggregateCall): Sql {
  return castSql({ sql, type: argumentTypes[0] }, type, dialect);
}

function spread(name: "var" | "stddev"): (site: SqlAggregateCall) => Sql {
  return (site) => {
    roundsToNearest(site);
    const distribution = site.enums[0] ?? site.option("distribution", ["SAMPLE", "POPULATION"]);
    return floatResult(site.aggregate(`${name}_${distribution === "SAMPLE" ? "samp" : "pop"}`, ...doubles(site)), site);
  };
}

/** SQL's `corr` gives a null or an error where one of the two does not vary. */
function correlation(site: SqlAggregateCall): Sql {
  roundsToNearest(site);
  const [xy, xx, yy] = ["regr_sxy", "regr_sxx", "regr_syy"].map((name) => site.aggregate(name, ...doubles(site)));
  return floatResult(divideDoubles(xy, infix(call("sqrt", xx), "*", call("sqrt", yy)), site.dialect), site);
}

export const aggregateFunctions: SqlFunctions<SqlAggregateCall> = {
  count,
  approx_count_distinct: count,
  sum,
  sum0: (site) => call("coalesce", sum(site), cast(0, site.type, site.dialect)),
  avg: average,
  min: extreme("min"),
  max: extreme("max"),
  bool_and: extreme("bool_and"),
  bool_or: extreme("bool_or"),
  variance: spread("var"),
  std_dev: spread("stddev"),
  corr: correlation,
  median(site) {
    roundsToNearest(site);
    if (!isFloat(site.type)) throw unsupportedTypes("median", site);
    return floatResult(site.aggregate("median", ...doubles(site)), site);
  },
  any_value(site) {
    site.option("ignore_nulls", ["TRUE"]);
    if (site.isSorted) throw unsupported("any_value of sorted rows");
    // The least is a value like any other, and is the same on every run.
    return extreme("min")(site);
  },
  string_agg(site) {
    if (constantAt(site, 1, "the separator of string_agg") === null)
      throw unsupported("string_agg with a null separator");
    return site.orderedAggregate("string_agg", ...site.args);
  },
};
