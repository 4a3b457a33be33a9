import type { Expr } from "../../../plan/expr.ts";
import { exprKey } from "../../../plan/expr-key.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { asMembership, inList, type Membership } from "../../support/membership.ts";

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
