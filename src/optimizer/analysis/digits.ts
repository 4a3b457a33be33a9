// Bounds on numbers that follow from types and literals alone, counted in digits before the point.
import type { Call, Cast, Expr } from "../../plan/expr.ts";
import { INTEGER_RANGES, isFloat, isInteger, isNumeric } from "../../types/classes.ts";
import { scaleOf } from "../../types/exact-units.ts";
import type { Type } from "../../types/type.ts";
import { isLiteral, operandsOf, standardName } from "../support/exprs.ts";

/** Whether it is arithmetic, or a cast of a number, whose result always exists and never overflows. */
export function fitsItsType(expr: Call | Cast): boolean {
  const digits = isNumeric(expr.type) ? computedDigits(expr) : undefined;
  if (digits === undefined) return false;
  const shrinks = isInteger(expr.type) && ["divide", "modulus"].includes(standardName(expr) ?? "");
  return isFloat(expr.type) || shrinks || digits <= roomFor(expr.type);
}

/** The most that the expression's value can have. */
export function wholeDigits(expr: Expr): number {
  const { type } = expr;
  if (!isNumeric(type)) return Infinity;
  if (isLiteral(expr)) {
    const magnitude = Math.abs(Number(expr.value)) / 10 ** scaleOf(type);
    return magnitude < 1 ? 0 : Math.floor(Math.log10(magnitude)) + 1;
  }
  if (isFloat(type)) return Infinity;
  const own = isInteger(type) ? String(INTEGER_RANGES[type.kind][1]).length : roomFor(type);
  const computed = expr.kind === "call" || expr.kind === "cast" ? computedDigits(expr) : undefined;
  return Math.min(own, computed ?? own);
}

/** The most that are sure to fit a type, whatever the sign. */
export function roomFor(type: Type): number {
  if (type.kind === "decimal") return type.precision - type.scale;
  return isInteger(type) && type.kind.startsWith("i") ? String(INTEGER_RANGES[type.kind][1]).length - 1 : -Infinity;
}

/** Undefined unless the operation has a result for all operands. */
function computedDigits(expr: Call | Cast): number | undefined {
  const operands = expr.kind === "cast" ? [expr.input] : operandsOf(expr);
  if (!operands.every(({ type }) => isNumeric(type))) return undefined;
  const [a, b] = operands.map(wholeDigits);
  const scales = operands.map(({ type }) => scaleOf(type));
  // Rounding to fewer places can carry into one more digit.
  const rounded = (digits: number, scale: number): number =>
    digits + Number(scale > scaleOf(expr.type) || isFloat(operands[0].type));
  switch (expr.kind === "cast" ? "cast" : standardName(expr)) {
    case "add":
    case "subtract":
      return rounded(Math.max(a, b) + 1, Math.max(...scales));
    case "multiply":
      return rounded(a + b, scales[0] + scales[1]);
    case "cast":
    case "abs":
    case "negate":
      return rounded(a, scales[0]);
    case "divide":
    case "modulus": {
      if (!isLiteral(operands[1]) || !(b >= 1 && Number(operands[1].value) > 0)) return undefined;
      return rounded(a, scales[0]);
    }
    default:
      return undefined;
  }
}
