// Integers and decimals. Both dialects fail on overflow, which is Substrait's ERROR.
import { I64 } from "../../optimizer/support/calls.ts";
import { isFloat, isInteger, isNumeric, isUnsigned } from "../../types/classes.ts";
import { asDecimal } from "../../types/coercion.ts";
import { decimalType, MAX_DECIMAL_PRECISION } from "../../types/type.ts";
import type { Decimal, Dialect, SqlCall, SqlFunctions, Typed } from "../dialect.ts";
import { castSql } from "../expr/cast.ts";
import { fail } from "../expr/fail.ts";
import { call, infix, NULL, type Sql, test, when } from "../fragment.ts";
import { cast } from "../types.ts";
import { shiftTime } from "./datetime.ts";
import { floatOperation, roundFloat, wholeFloat } from "./float.ts";
import { constantAt, unsupportedTypes } from "./support.ts";

const OPERATORS = { add: "+", subtract: "-", multiply: "*", divide: "/", modulus: "%" } as const;
type Operation = keyof typeof OPERATORS;

function binary(name: Operation): (site: SqlCall) => Sql {
  return (site) => {
    const { type, dialect, argumentTypes } = site;
    if (!argumentTypes.every(isNumeric)) return shiftTime(name, site);
    if (isFloat(type)) return floatOperation(OPERATORS[name], site);
    const canWrap = name !== "divide" && name !== "modulus" && ["i8", "i16", "i32"].includes(type.kind);
    if (canWrap && site.option("overflow", ["ERROR", "SILENT"]) === "SILENT") return wrapping(OPERATORS[name], site);
    checkExact(name, site);
    const [a, b] = site.args.map((sql, i) => ({ sql, type: argumentTypes[i] }));
    const divisor = name === "divide" || name === "modulus" ? { ...b, sql: checkedDivisor(name, site) } : b;
    if (type.kind === "decimal") return dialect.decimals[name](decimal(a, dialect), decimal(divisor, dialect), type);
    const [left, right] = [a, divisor].map((operand) => castSql(operand, type, dialect));
    if (name === "divide") return cast(infix(left, dialect.integerDivision, right), type, dialect);
    return infix(left, OPERATORS[name], right);
  };
}

/** Computes in 64 bits, and keeps the low ones. */
function wrapping(operator: string, { args: [a, b], type, dialect }: SqlCall): Sql {
  const half = 2 ** (Number(type.kind.slice(1)) - 1);
  const shifted = infix(infix(cast(a, I64, dialect), operator, b), "+", half);
  return cast(infix(infix(shifted, "&", 2 * half - 1), "-", half), type, dialect);
}

function checkExact(name: string, site: SqlCall): void {
  site.option("overflow", ["ERROR"]);
  if (isUnsigned(site.type) && !site.dialect.hasUnsigned) throw unsupportedTypes(name, site);
}

/** A zero becomes the null or the error that the division should give. */
function checkedDivisor(name: Operation, site: SqlCall): Sql {
  const [{ args, dialect, constants }, choices] = [site, ["ERROR", "NULL"]];
  const onDomainError = site.option("on_domain_error", choices);
  if (name === "modulus") site.option("division_type", ["TRUNCATE"]);
  const onZero = name === "divide" ? site.option("on_division_by_zero", choices) : onDomainError;
  if (constants[1]) return args[1];
  const failure = when(test(args[0], "IS NOT", NULL), fail("division by zero", dialect));
  if (onZero === "NULL") return when(test(args[1], "<>", 0), args[1]);
  return dialect.dividesByZero ? when(test(args[1], "=", 0), failure, args[1]) : args[1];
}

export function decimal({ sql, type }: Typed, dialect: Dialect): Decimal {
  if (type.kind === "decimal") return { sql, type };
  const wider = asDecimal(type) ?? decimalType(MAX_DECIMAL_PRECISION, 0);
  return { sql: cast(sql, wider, dialect), type: wider };
}

function unary(name: string, sqlName: string): (site: SqlCall) => Sql {
  return (site) => {
    checkExact(name, site);
    return castSql({ sql: call(sqlName, site.args[0]), type: site.argumentTypes[0] }, site.type, site.dialect);
  };
}

function sign({ args: [x], type, dialect }: SqlCall): Sql {
  const value = cast(call("sign", x), type, dialect);
  return isFloat(type) ? when(call("isnan", x), x, value) : value;
}

function whole(name: "ceil" | "floor"): (site: SqlCall) => Sql {
  return (site) =>
    isFloat(site.type) ? wholeFloat(name, site) : cast(call(name, site.args[0]), site.type, site.dialect);
}

function round(site: SqlCall): Sql {
  const { type, dialect, argumentTypes } = site;
  const places = constantAt(site, 1, "the places of round");
  if (places === null) return cast(NULL, type, dialect);
  if (isFloat(type)) return roundFloat(site, Number(places ?? 0));
  site.option("rounding", ["TIE_AWAY_FROM_ZERO"]);
  const value = decimal({ sql: site.args[0], type: argumentTypes[0] }, dialect);
  // Rounding may carry into one more digit.
  const roomy = decimalType(Math.min(value.type.precision + 1, MAX_DECIMAL_PRECISION), value.type.scale);
  return cast(call("round", cast(value.sql, roomy, dialect), Number(places ?? 0)), type, dialect);
}

function bitwise(name: string, write: (a: Sql, b: Sql) => Sql): (site: SqlCall) => Sql {
  return (site) => {
    if (!isInteger(site.type)) throw unsupportedTypes(name, site);
    return write(site.args[0], site.args[1]);
  };
}

export const arithmeticFunctions: SqlFunctions = {
  ...Object.fromEntries(Object.keys(OPERATORS).map((name) => [name, binary(name as Operation)])),
  negate: unary("negate", "-"),
  abs: unary("abs", "abs"),
  sign,
  ceil: whole("ceil"),
  floor: whole("floor"),
  round,
  bitwise_not: bitwise("bitwise_not", (a) => call("~", a)),
  bitwise_and: bitwise("bitwise_and", (a, b) => infix(a, "&", b)),
  bitwise_or: bitwise("bitwise_or", (a, b) => infix(a, "|", b)),
  bitwise_xor: bitwise("bitwise_xor", (a, b) => infix(infix(a, "|", b), "&", call("~", infix(a, "&", b)))),
  shift_right(site) {
    const bits = Number(constantAt(site, 1, "the count of a shift") ?? -1);
    if (bits < 0) throw unsupportedTypes("a shift by a null or negative count, in shift_right", site);
    return infix(site.args[0], ">>", Math.min(bits, site.type.kind === "i32" ? 31 : 63));
  },
};
