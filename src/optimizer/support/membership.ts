import type { Expr, Literal } from "../../plan/expr.ts";
import { simpleType } from "../../types/type.ts";
import { asComparison, isLiteral } from "./exprs.ts";

export interface Membership {
  readonly needle: Expr;
  readonly values: readonly Literal[];
}

/** Reads `x = 1` and `x in (1, 2)` alike. */
export function asMembership(expr: Expr): Membership | undefined {
  if (expr.kind === "in_list") {
    const values = expr.rows.map(([value]) => value);
    return expr.needles.length === 1 && values.every(isLiteral) ? { needle: expr.needles[0], values } : undefined;
  }
  const { comparison, left, right } = asComparison(expr) ?? {};
  return comparison === "equal" && left && right?.kind === "literal" ? { needle: left, values: [right] } : undefined;
}

export function inList({ needle, values }: Membership): Expr {
  return {
    kind: "in_list",
    type: simpleType("boolean", true),
    needles: [needle],
    rows: values.map((value) => [value]),
  };
}
