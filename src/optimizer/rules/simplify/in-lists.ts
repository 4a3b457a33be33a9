import type { Expr, Literal } from "../../../plan/expr.ts";
import { exprKey } from "../../../plan/expr-key.ts";
import { simpleType } from "../../../types/type.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { asComparison, isLiteral } from "../../support/exprs.ts";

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

/** Makes one IN list of the alternatives that look for the same expression, in the place of the first. */
export function gatherEqualities(alternatives: readonly Expr[]): Expr[] {
  const gathered: Expr[] = [];
  const lists = new Map<string, { position: number; parts: Membership[] }>();
  for (const alternative of alternatives) {
    const part = asMembership(alternative);
    const key = part && isSafe(part.needle) ? exprKey(part.needle) : undefined;
    const list = key === undefined ? undefined : lists.get(key);
    if (part && list) list.parts.push(part);
    else {
      if (part && key !== undefined) lists.set(key, { position: gathered.length, parts: [part] });
      gathered.push(alternative);
    }
  }
  for (const { position, parts } of lists.values()) {
    if (parts.length === 1) continue;
    gathered[position] = inList({ needle: parts[0].needle, values: parts.flatMap(({ values }) => values) });
  }
  return gathered;
}
