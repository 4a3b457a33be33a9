// Floats follow IEEE 754, where engines give nulls or errors. An fp32 is computed as a double and then rounded.
import { isFloat } from "../../types/classes.ts";
import type { Dialect, SqlCall, SqlFunctions } from "../dialect.ts";
import { fail } from "../expr/fail.ts";
import { double } from "../expr/literal.ts";
import { allOf, call, cases, infix, NULL, type Sql, test, when } from "../fragment.ts";
import { cast, DOUBLE } from "../types.ts";
import { unsupportedTypes } from "./support.ts";

/** From here on every double is whole. */
const WHOLE = 2 ** 52;
/** The greatest power of ten that a double holds exactly. */
const MAX_PLACES = 22;

export function doubles({ args, argumentTypes, dialect }: SqlCall): Sql[] {
  return args.map((arg, i) => (argumentTypes[i].kind === "fp64" ? arg : cast(arg, DOUBLE, dialect)));
}

export function floatResult(value: Sql, { type, dialect }: SqlCall): Sql {
  return type.kind === "fp64" ? value : cast(value, type, dialect);
}

export function roundsToNearest(site: SqlCall): void {
  site.option("rounding", ["TIE_TO_EVEN"]);
}

export function divideDoubles(a: Sql, b: Sql, dialect: Dialect): Sql {
  const quotient = infix(a, "/", b);
  return dialect.dividesByZero ? quotient : when(test(b, "=", 0), infix(a, "*", call("power", b, -1)), quotient);
}

export function floatOperation(operator: string, site: SqlCall): Sql {
  const [a, b] = doubles(site);
  const { dialect, constants } = site;
  if (operator === "%") {
    site.option("division_type", ["TRUNCATE"]);
    site.option("on_domain_error", ["NAN"]);
    const byZero = infix(a, "*", double(Number.NaN, dialect));
    return floatResult(when(test(b, "=", 0), byZero, infix(a, "%", b)), site);
  }
  roundsToNearest(site);
  if (operator !== "/") return floatResult(infix(a, operator, b), site);
  site.option("on_domain_error", ["NAN"]);
  const onZero = site.option("on_division_by_zero", ["IEEE", "NULL", "ERROR"]);
  if (constants[1]) return floatResult(infix(a, "/", b), site);
  if (onZero === "IEEE") return floatResult(divideDoubles(a, b, dialect), site);
  const otherwise = onZero === "NULL" ? NULL : fail("division by zero", dialect);
  const isNumber = test(a, "<", double(Number.NaN, dialect));
  return floatResult(when(test(when(isNumber, b), "=", 0), otherwise, divideDoubles(a, b, dialect)), site);
}

/** `isOutside` need not mind NaN, which is greater than every number and gives NaN anyway. */
function transcendental(name: string, isOutside?: (x: Sql, dialect: Dialect) => Sql): (site: SqlCall) => Sql {
  return (site) => {
    const { dialect } = site;
    roundsToNearest(site);
    site.option("on_domain_error", ["NAN"]);
    const args = doubles(site);
    const value = call(name, ...args);
    return floatResult(isOutside ? when(isOutside(args[0], dialect), double(Number.NaN, dialect), value) : value, site);
  };
}

function isInfinite(x: Sql, dialect: Dialect): Sql {
  return test(call("abs", x), "=", double(Infinity, dialect));
}

function isBeyondOne(x: Sql): Sql {
  return test(call("abs", x), ">", 1);
}

function logarithm(name: string): (site: SqlCall) => Sql {
  return (site) => {
    const { dialect } = site;
    roundsToNearest(site);
    const outside = (choice: string, message: string): Sql =>
      choice === "ERROR"
        ? fail(message, dialect)
        : choice === "NULL"
          ? NULL
          : double(choice === "NAN" ? Number.NaN : -Infinity, dialect);
    const onZero = outside(site.option("on_log_zero", ["MINUS_INFINITY", "NAN", "ERROR"]), `${name} of zero`);
    const onNegative = outside(
      site.option("on_domain_error", ["NAN", "NULL", "ERROR"]),
      `${name} of a negative number`,
    );
    const [x] = doubles(site);
    return floatResult(
      cases(
        [
          [test(x, "=", 0), onZero],
          [test(x, "<", 0), onNegative],
        ],
        call(name, x),
      ),
      site,
    );
  };
}

function sqrt(site: SqlCall): Sql {
  if (site.argumentTypes[0].kind !== "decimal") return transcendental("sqrt", (x) => test(x, "<", 0))(site);
  const [x] = doubles(site);
  return when(test(x, "<", 0), fail("sqrt of a negative decimal", site.dialect), call("sqrt", x));
}

function power(site: SqlCall): Sql {
  if (!isFloat(site.type)) throw unsupportedTypes("power", site);
  const { dialect, constants } = site;
  const [base, exponent] = doubles(site);
  const value = call("power", base, exponent);
  if (Number.isFinite(Number(constants[1]))) return floatResult(value, site);
  // Java, unlike IEEE 754, has no infinite or unknown powers of 1.
  const isOne = test(when(isInfinite(exponent, dialect), call("abs", base), base), "=", 1);
  return floatResult(when(allOf([isOne, test(exponent, "IS NOT", NULL)]), double(1, dialect), value), site);
}

/** DuckDB has the wrong sign at -1. */
function atanh(site: SqlCall): Sql {
  const [x] = doubles(site);
  const pole = floatResult(double(-Infinity, site.dialect), site);
  return when(test(x, "=", -1), pole, transcendental("atanh", isBeyondOne)(site));
}

/** An engine may give an integer, which holds neither large floats nor NaN. */
export function wholeFloat(name: "ceil" | "floor", site: SqlCall): Sql {
  const [x] = doubles(site);
  const whole = cast(call(name, x), DOUBLE, site.dialect);
  return floatResult(when(test(call("abs", x), "<", double(WHOLE, site.dialect)), whole, x), site);
}

/** Scales, rounds and scales back, as the local engine does. Spark's own `round` goes by the float's text. */
export function roundFloat(site: SqlCall, places: number): Sql {
  const { dialect } = site;
  const toEven = site.option("rounding", ["TIE_AWAY_FROM_ZERO", "TIE_TO_EVEN"]) === "TIE_TO_EVEN";
  if (Math.abs(places) > MAX_PLACES) throw unsupportedTypes(`round to ${places} places`, site);
  const [x] = doubles(site);
  const round = (value: Sql): Sql => call(toEven ? dialect.roundToEven : "round", value, 0);
  if (places === 0) return floatResult(round(x), site);
  const factor = double(Number(`1e${Math.abs(places)}`), dialect);
  const [there, back] = places > 0 ? ["*", "/"] : ["/", "*"];
  const scaled = infix(x, there, factor);
  const hasFraction = test(call("abs", scaled), "<", double(WHOLE, dialect));
  return floatResult(when(hasFraction, infix(round(scaled), back, factor), x), site);
}

export const floatFunctions: SqlFunctions = {
  ...Object.fromEntries(
    ["exp", "sinh", "cosh", "tanh", "atan", "atan2", "radians", "degrees"].map((name) => [name, transcendental(name)]),
  ),
  ...Object.fromEntries(["sin", "cos", "tan"].map((name) => [name, transcendental(name, isInfinite)])),
  ...Object.fromEntries(["ln", "log2", "log10"].map((name) => [name, logarithm(name)])),
  asin: transcendental("asin", isBeyondOne),
  acos: transcendental("acos", isBeyondOne),
  atanh,
  asinh: transcendental("asinh"),
  acosh: transcendental("acosh", (x) => test(x, "<", 1)),
  sqrt,
  power,
  is_nan: ({ args: [x], dialect }) => test(x, "=", double(Number.NaN, dialect)),
  is_infinite: ({ args: [x], dialect }) => isInfinite(x, dialect),
  is_finite: ({ args: [x], dialect }) => test(call("abs", x), "<", double(Infinity, dialect)),
};
