// Spark rounds an exact result once, to a scale that it derives from the operands' types. Where that scale would lose
// digits or round twice, the operands are given fewer whole digits, and a value that has more is an error.
import { unsupported } from "../../errors.ts";
import { type DecimalType, decimalType, MAX_DECIMAL_PRECISION as MAX } from "../../types/type.ts";
import type { Decimal, DecimalOperation, Dialect } from "../dialect.ts";
import { infix, Sql } from "../fragment.ts";

/** Spark gives up no places beyond these to make room for whole digits, and a quotient has at least so many. */
const MIN_SCALE = 6;

function wholeDigits({ type }: Decimal): number {
  return type.precision - type.scale;
}

function resultType(whole: number, scale: number): DecimalType {
  return whole + scale <= MAX
    ? decimalType(whole + scale, scale)
    : decimalType(MAX, Math.max(MAX - whole, Math.min(scale, MIN_SCALE)));
}

function resized(value: Decimal, whole: number, scale = value.type.scale): Decimal {
  if (whole < 0 || whole + scale < 1 || whole + scale > MAX)
    throw unsupported(`decimal arithmetic that needs more than ${MAX} digits`);
  if (whole === wholeDigits(value) && scale === value.type.scale) return value;
  const type = decimalType(whole + scale, scale);
  return { sql: new Sql(`CAST(${value.sql.text} AS DECIMAL(${type.precision}, ${scale}))`), type };
}

function fitted(value: Decimal, { precision, scale }: DecimalType): Sql {
  return resized(value, precision - scale, scale).sql;
}

function aligned(operator: string): DecimalOperation {
  return (a, b, type) => {
    const scale = Math.max(a.type.scale, b.type.scale);
    const carry = operator === "%" ? 0 : 1;
    const apply = (x: Decimal, y: Decimal): Decimal => {
      const whole =
        operator === "%" ? Math.min(wholeDigits(x), wholeDigits(y)) : Math.max(wholeDigits(x), wholeDigits(y));
      return { sql: infix(x.sql, operator, y.sql), type: resultType(whole + carry, scale) };
    };
    const natural = apply(a, b);
    if ([scale, type.scale].includes(natural.type.scale)) return fitted(natural, type);
    const [x, y] = [a, b].map((value) => resized(value, Math.min(wholeDigits(value), MAX - scale - carry)));
    return fitted(apply(x, y), type);
  };
}

/** The product, exact or else rounded to `wantedScale`. */
function product(a: Decimal, b: Decimal, wantedScale?: number): Decimal {
  const scale = a.type.scale + b.type.scale;
  const apply = (x: Decimal, y: Decimal): Decimal => ({
    sql: infix(x.sql, "*", y.sql),
    type: resultType(wholeDigits(x) + wholeDigits(y) + 1, scale),
  });
  const natural = apply(a, b);
  if (natural.type.scale === scale || natural.type.scale === wantedScale) return natural;
  const room = MAX - 1 - scale;
  const first = Math.min(wholeDigits(a), Math.max(Math.ceil(room / 2), room - wholeDigits(b)));
  return apply(resized(a, first), resized(b, Math.min(wholeDigits(b), room - first)));
}

/** A quotient that is too long for 38 digits gets the places that its dividend's whole digits leave. */
function quotient(a: Decimal, b: Decimal, scale: number): Decimal {
  const apply = (x: Decimal, y: Decimal): Decimal => ({
    sql: infix(x.sql, "/", y.sql),
    type: resultType(wholeDigits(x) + y.type.scale, Math.max(MIN_SCALE, x.type.scale + y.type.precision + 1)),
  });
  const natural = apply(a, b);
  if (natural.type.scale === scale) return natural;
  if (scale < MIN_SCALE) {
    const digits = MIN_SCALE - scale;
    const shift = { sql: new Sql(`${10 ** digits}BD`), type: decimalType(digits + 1, 0) };
    return product(quotient(a, product(b, shift), MIN_SCALE), shift);
  }
  const divisorScale = Math.max(b.type.scale, a.type.scale - scale);
  return apply(resized(a, MAX - scale - divisorScale), resized(b, MAX - divisorScale, divisorScale));
}

export const sparkDecimals: Dialect["decimals"] = {
  add: aligned("+"),
  subtract: aligned("-"),
  modulus: aligned("%"),
  multiply: (a, b, type) => fitted(product(a, b, type.scale), type),
  divide: (a, b, type) => fitted(quotient(a, b, type.scale), type),
};
