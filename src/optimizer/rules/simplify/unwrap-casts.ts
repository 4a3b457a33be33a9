import type { Comparison, Expr, Literal } from "../../../plan/expr.ts";
import { compare, literal } from "../../../plan/make-expr.ts";
import { ticksPerDay } from "../../../types/calendar.ts";
import { isInteger, isText, valueClassOf } from "../../../types/classes.ts";
import { powerOfTen, rangeOf } from "../../../types/exact-units.ts";
import { sameType } from "../../../types/format-type.ts";
import type { Type } from "../../../types/type.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { asComparison, isLiteral } from "../../support/exprs.ts";
import { asMembership, inList } from "../../support/membership.ts";

/** How to compare with the greatest value below a bound that falls between two. */
const ROUNDED_DOWN: Partial<Record<Comparison, Comparison>> = { lt: "lte", lte: "lte", gt: "gt", gte: "gt" };

/** A value that a cast only widened. Each of its steps is `factor` steps of the wider type. */
interface Widened {
  readonly input: Expr;
  readonly factor: bigint;
}

/** Compares a value in its own type rather than widen it for each row: the literal is converted instead. */
export function unwrapCast(expr: Expr): Expr {
  if (expr.kind === "in_list") return unwrapInList(expr) ?? expr;
  const compared = asComparison(expr);
  const widened = compared && asWidened(compared.left);
  if (!compared || !widened) return expr;
  const { comparison, right } = compared;
  if (!isLiteral(right)) {
    const other = asWidened(right)?.input;
    return other && sameType(other.type, widened.input.type) ? compare(comparison, widened.input, other) : expr;
  }
  const bound = narrow(right, widened);
  const test = bound?.exact ? comparison : ROUNDED_DOWN[comparison];
  return bound && test ? compare(test, widened.input, bound.floor) : expr;
}

function unwrapInList(expr: Expr): Expr | undefined {
  const membership = asMembership(expr);
  const widened = membership && asWidened(membership.needle);
  if (!membership || !widened) return undefined;
  const values = membership.values
    .map((value) => narrow(value, widened))
    .flatMap((to) => (to?.exact ? [to.floor] : []));
  return values.length === membership.values.length ? inList({ needle: widened.input, values }) : undefined;
}

function asWidened(expr: Expr): Widened | undefined {
  if (expr.kind !== "cast" || expr.onFailure !== "throw") return undefined;
  const { input, type } = expr;
  if (isText(input.type) && isText(type))
    return lengthOf(input.type) <= lengthOf(type) ? { input, factor: 1n } : undefined;
  const [from, to] = [stepsPerUnit(input.type), stepsPerUnit(type)];
  if (!from || !to || from.unit !== to.unit || to.steps % from.steps !== 0n) return undefined;
  // A cast that narrows the range is there to fail.
  return to.unit === "day" || isSafe(expr) ? { input, factor: to.steps / from.steps } : undefined;
}

function lengthOf(type: Type): number {
  return "length" in type ? type.length : Infinity;
}

function stepsPerUnit(type: Type): { unit: "one" | "day"; steps: bigint } | undefined {
  if (isInteger(type)) return { unit: "one", steps: 1n };
  if (type.kind === "decimal") return { unit: "one", steps: powerOfTen(type.scale) };
  if (type.kind === "date") return { unit: "day", steps: 1n };
  if (type.kind !== "precision_timestamp") return undefined;
  return { unit: "day", steps: ticksPerDay(type.precision) };
}

/** The greatest value of the narrow type that is not above the literal. */
function narrow(
  { value }: Literal,
  { input: { type }, factor }: Widened,
): { floor: Literal; exact: boolean } | undefined {
  if (value === null) return undefined;
  if (typeof value === "string") {
    const length = [...value].length;
    const fits = type.kind === "fixedchar" ? length === type.length : length <= lengthOf(type);
    return fits ? { floor: literal(type, value), exact: true } : undefined;
  }
  const wide = BigInt(value as number | bigint);
  const remainder = ((wide % factor) + factor) % factor;
  const floor = (wide - remainder) / factor;
  const [least, greatest] = rangeOf(type);
  if (floor < least || floor > greatest) return undefined;
  return { floor: literal(type, valueClassOf(type) === "number" ? Number(floor) : floor), exact: remainder === 0n };
}
