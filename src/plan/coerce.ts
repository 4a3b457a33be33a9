// Implicit conversions of expressions. A literal converts more freely than its type, since its value is known.
import { isFloat, isInteger, isText, valueClassOf } from "../types/classes.ts";
import { asDecimal, canWiden } from "../types/coercion.ts";
import { powerOfTen, rangeOf } from "../types/exact-units.ts";
import { sameType } from "../types/format-type.ts";
import { type Type, withNullability } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import type { Expr, Literal } from "./expr.ts";
import { castTo } from "./make-expr.ts";

/** What each conversion counts against an overload. */
const COST = { widen: 1, toVarchar: 3, otherClass: 8, literal: 10, toDecimal: 20, toFloat: 30, parse: 40, narrow: 100 };

/** A null that takes the type of its place, as `null` does in SQL. */
export function isUntypedNull(expr: Expr): boolean {
  return expr.kind === "literal" && expr.value === null && expr.type.kind === "unknown";
}

/** `expr` as a `type`: a literal of that type where the value carries over exactly, or else a cast. */
export function coerce(expr: Expr, type: Type): Expr {
  if (expr.kind !== "literal" || sameType(expr.type, type)) return castTo(expr, type);
  const value = valueAs(expr, type);
  return value === undefined ? castTo(expr, type) : { ...expr, type: withNullability(type, expr.type.nullable), value };
}

/** Whether `expr` is a literal that can stand for a value of `type`: one that fits, or text that spells one. */
export function adaptsTo(expr: Expr, type: Type): boolean {
  return expr.kind === "literal" && (valueAs(expr, type) !== undefined || (isText(expr.type) && isSpelt(type)));
}

/** How far-fetched it is to pass `expr` as a `type`: 0 if it is one, and infinite if it is not allowed. */
export function conversionCost(expr: Expr, type: Type): number {
  const from = expr.type;
  if (sameType(from, type) || isUntypedNull(expr)) return 0;
  if (canWiden(from, type)) return wideningCost(from, type);
  if (isInteger(from) && isInteger(type)) return adaptsTo(expr, type) ? COST.literal : COST.narrow;
  if (!adaptsTo(expr, type)) return Number.POSITIVE_INFINITY;
  return isSpelt(type) ? COST.parse : COST.narrow;
}

function wideningCost(from: Type, to: Type): number {
  if (isInteger(from) && isInteger(to))
    return (
      COST.widen +
      Math.log2(Number(to.kind.slice(1)) / Number(from.kind.slice(1))) +
      Number(from.kind[0] !== to.kind[0])
    );
  if (from.kind === to.kind || isFloat(from) || to.kind === "string") return COST.widen;
  if (isFloat(to)) return COST.toFloat + Number(to.kind === "fp32");
  if (to.kind === "decimal") return COST.toDecimal;
  return to.kind === "varchar" ? COST.toVarchar : COST.otherClass;
}

/** Whether SQL writes the values of a type as quoted text. */
function isSpelt({ kind }: Type): boolean {
  return kind === "date" || kind === "uuid" || kind.startsWith("precision_");
}

function valueAs({ type: from, value }: Literal, to: Type): Value | undefined {
  if (value === null) return from.kind === "unknown" || canWiden(from, to) ? null : undefined;
  if (typeof value === "string") return isText(to) && fitsLength(value, to) ? value : undefined;
  const [source, target] = [asDecimal(from), asDecimal(to)];
  if (!source || !target) return undefined;
  const scaled = BigInt(value as number | bigint) * powerOfTen(target.scale);
  const unit = powerOfTen(source.scale);
  if (scaled % unit !== 0n) return undefined;
  const result = scaled / unit;
  const [least, most] = rangeOf(to);
  if (result < least || result > most) return undefined;
  return valueClassOf(to) === "number" ? Number(result) : result;
}

function fitsLength(text: string, type: Type): boolean {
  if (type.kind === "fixedchar") return [...text].length === type.length;
  return type.kind !== "varchar" || [...text].length <= type.length;
}
