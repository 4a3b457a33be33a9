import { limitError, type SubstraitError } from "../../errors.ts";
import type { Expr, WindowCall } from "../../plan/expr.ts";
import { exprKey } from "../../plan/expr-key.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Definition, Rel } from "../../plan/rel.ts";
import { mapChildren } from "../../plan/traverse-expr.ts";
import { mapExprs, mapInputs } from "../../plan/traverse-rel.ts";
import { withColumns } from "../support/rels.ts";

/** Each way to partition and sort becomes a relation, and so deepens the graph. */
export const MAX_WINDOWS = 200;

export function tooManyWindows(path: string | undefined): SubstraitError {
  return limitError(`the plan has more than ${MAX_WINDOWS} different windows`, {
    path,
    hint: "Let window calls share their partitions and order, or split the plan.",
  });
}

/**
 * Moves the window calls in a relation's expressions into window relations below it, one for each way to partition
 * and sort. A call within another's arguments is left for the new relation's own turn.
 */
export function extractWindows(rel: Rel): Rel {
  if (!("input" in rel)) return rel;
  const calls = new Map<string, Definition<WindowCall>>();
  const extract = (expr: Expr): Expr => {
    if (expr.kind !== "window") return mapChildren(expr, extract);
    const call = calls.get(exprKey(expr)) ?? define(expr, expr.fn.name);
    calls.set(exprKey(expr), call);
    return columnRef(call.column);
  };
  const rewritten = mapExprs(rel, rel.kind === "window" ? (call) => mapChildren(call, extract) : extract);
  if (calls.size === 0) return rel;
  const layouts = byLayout(calls.values());
  if (layouts.length > MAX_WINDOWS) throw tooManyWindows(rel.path);
  const input = layouts.reduce<Rel>(
    (below, group) => makeRel({ kind: "window", input: below, calls: group, path: rel.path }),
    rel.input,
  );
  return withColumns(
    mapInputs(rewritten, () => input),
    rel.columns,
  );
}

function byLayout(calls: Iterable<Definition<WindowCall>>): Definition<WindowCall>[][] {
  const groups = new Map<string, Definition<WindowCall>[]>();
  for (const call of calls) {
    const { partitions, sorts } = call.expr;
    const layout = JSON.stringify([partitions.map(exprKey), sorts.map(({ expr, order }) => [exprKey(expr), order])]);
    groups.set(layout, [...(groups.get(layout) ?? []), call]);
  }
  return [...groups.values()];
}
