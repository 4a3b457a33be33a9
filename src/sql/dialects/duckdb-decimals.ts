// DuckDB adds and multiplies decimals exactly, but divides them as doubles.
import { unsupported } from "../../errors.ts";
import { formatDecimal } from "../../types/decimal-text.ts";
import { type DecimalType, MAX_DECIMAL_PRECISION } from "../../types/type.ts";
import type { Decimal, DecimalOperation, Dialect } from "../dialect.ts";
import { infix, Sql } from "../fragment.ts";

/** Operands of up to this many digits give a result of no more, and fail if it needs more. */
const NARROW_DIGITS = 18;

function checkScale(scale: number): void {
  if (scale > MAX_DECIMAL_PRECISION) throw unsupported(`decimal arithmetic that needs ${scale} places`);
}

function as(value: Sql, { precision, scale }: Pick<DecimalType, "precision" | "scale">): Sql {
  checkScale(scale);
  return new Sql(`CAST(${value.text} AS DECIMAL(${precision}, ${scale}))`);
}

function widest(value: Sql, scale: number): Sql {
  return as(value, { precision: MAX_DECIMAL_PRECISION, scale });
}

export function hugeInteger(value: Sql): Sql {
  return new Sql(`CAST(${value.text} AS HUGEINT)`);
}

function exact(operator: string, digitsOf: (a: DecimalType, b: DecimalType) => number): DecimalOperation {
  return (a, b, type) => {
    const isCapped = Math.max(a.type.precision, b.type.precision) <= NARROW_DIGITS;
    const left = isCapped && digitsOf(a.type, b.type) > NARROW_DIGITS ? widest(a.sql, a.type.scale) : a.sql;
    return as(infix(left, operator, b.sql), type);
  };
}

function sumDigits(a: DecimalType, b: DecimalType): number {
  return Math.max(a.precision - a.scale, b.precision - b.scale) + Math.max(a.scale, b.scale) + 1;
}

/** The value times 10 to the power of `scale`, which is at least its own. */
function units({ sql, type }: Decimal, scale: number): Sql {
  const powerOfTen = (exponent: number): Sql => new Sql(String(10n ** BigInt(exponent)));
  checkScale(scale - type.scale);
  // The product keeps the scale, so a long fraction is scaled by way of its digits.
  const digits = new Sql(`replace(CAST(${sql.text} AS VARCHAR), '.', '')`);
  const fits = type.scale * 2 + Math.min(type.precision - type.scale, NARROW_DIGITS) <= MAX_DECIMAL_PRECISION;
  const own = hugeInteger(
    type.scale === 0 ? sql : fits ? infix(widest(sql, type.scale), "*", powerOfTen(type.scale)) : digits,
  );
  return scale === type.scale ? own : infix(own, "*", powerOfTen(scale - type.scale));
}

function fromUnits(value: Sql, scale: number, type: DecimalType): Sql {
  const unit = as(new Sql(`'${formatDecimal(1n, scale)}'`), { precision: Math.max(scale, 1), scale });
  return as(infix(widest(value, 0), "*", unit), type);
}

export const duckdbDecimals: Dialect["decimals"] = {
  add: exact("+", sumDigits),
  subtract: exact("-", sumDigits),
  multiply(a, b, type) {
    checkScale(a.type.scale + b.type.scale);
    return exact("*", (x, y) => x.precision + y.precision)(a, b, type);
  },
  /** The quotient is cut off after one more digit than is wanted, which is all that rounding looks at. */
  divide(a, b, type) {
    const scale = type.scale + 1;
    const divisorScale = Math.max(b.type.scale, a.type.scale - scale);
    return fromUnits(infix(units(a, divisorScale + scale), "//", units(b, divisorScale)), scale, type);
  },
  modulus(a, b, type) {
    const scale = Math.max(a.type.scale, b.type.scale);
    return fromUnits(infix(units(a, scale), "%", units(b, scale)), scale, type);
  },
};
