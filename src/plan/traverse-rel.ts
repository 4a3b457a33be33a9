import type { Expr, WindowCall } from "./expr.ts";
import { makeRel, type RelDraft } from "./make-rel.ts";
import type { Definition, Distribution, Rel } from "./rel.ts";
import { type ExprMapper, mapAggregateCall, mapSorts, rewriteExpr, visitExpr } from "./traverse-expr.ts";

export type RelMapper = (rel: Rel) => Rel;

export function inputsOf(rel: Rel): readonly Rel[] {
  if ("input" in rel) return [rel.input];
  if ("left" in rel) return [rel.left, rel.right];
  if ("inputs" in rel) return rel.inputs;
  return rel.kind === "ddl" && rel.view ? [rel.view] : [];
}

/** Replaces the inputs and derives the columns again. If none changes, the relation stays the same object. */
export function mapInputs(rel: Rel, map: RelMapper): Rel {
  const before = inputsOf(rel);
  const inputs = before.map((input) => map(input));
  if (inputs.every((input, i) => input === before[i])) return rel;
  if ("input" in rel) return makeRel({ ...rel, input: inputs[0] });
  if ("left" in rel) return makeRel({ ...rel, left: inputs[0], right: inputs[1] });
  if ("inputs" in rel) return makeRel({ ...rel, inputs });
  return rel.kind === "ddl" ? { ...rel, view: inputs[0] } : rel;
}

/** Replaces the relation's own expressions. A window relation's calls must stay window calls. */
export function mapExprs(rel: Rel, map: ExprMapper): Rel {
  let changed = false;
  const draft = rebuild(rel, (expr) => {
    const mapped = map(expr);
    changed ||= mapped !== expr;
    return mapped;
  });
  return changed ? makeRel(draft) : rel;
}

export function exprsOf(rel: Rel): Expr[] {
  const exprs: Expr[] = [];
  rebuild(rel, (expr) => {
    exprs.push(expr);
    return expr;
  });
  return exprs;
}

function rebuild(rel: Rel, map: ExprMapper): RelDraft {
  const optional = (expr: Expr | undefined): Expr | undefined => expr && map(expr);
  const defined = ({ column, expr }: Definition): Definition => ({ column, expr: map(expr) });
  switch (rel.kind) {
    case "cross":
    case "set":
    case "reference":
    case "extension":
    case "write":
    case "ddl":
      return rel;
    case "read":
      return { ...rel, bestEffortFilter: optional(rel.bestEffortFilter) };
    case "values":
      return { ...rel, rows: rel.rows.map((row) => row.map(map)) };
    case "filter":
    case "join":
      return { ...rel, condition: map(rel.condition) };
    case "project":
      return { ...rel, outputs: rel.outputs.map(defined) };
    case "aggregate": {
      const keys = rel.keys.map(defined);
      const measures = rel.measures.map(({ column, expr, filter }) => ({
        column,
        expr: mapAggregateCall(expr, map),
        filter: optional(filter),
      }));
      return { ...rel, keys, measures };
    }
    case "sort":
      return { ...rel, sorts: mapSorts(rel.sorts, map) };
    case "fetch":
      return { ...rel, offset: optional(rel.offset), count: optional(rel.count) };
    case "top_n":
      return { ...rel, sorts: mapSorts(rel.sorts, map), offset: optional(rel.offset), count: optional(rel.count) };
    case "window":
      return { ...rel, calls: rel.calls.map(({ column, expr }) => ({ column, expr: map(expr) as WindowCall })) };
    case "expand": {
      const fields = rel.fields.map(({ column, expr }) => ({
        column,
        expr: "kind" in expr ? map(expr) : expr.map(map),
      }));
      return { ...rel, fields };
    }
    case "exchange":
      return { ...rel, distribution: rel.distribution && mapDistribution(rel.distribution, map) };
    case "update":
      return { ...rel, condition: optional(rel.condition), assignments: rel.assignments.map(defined) };
  }
}

function mapDistribution(distribution: Distribution, map: ExprMapper): Distribution {
  switch (distribution.kind) {
    case "scatter":
      return { ...distribution, fields: distribution.fields.map(map) };
    case "single_target":
      return { ...distribution, bucket: map(distribution.bucket) };
    case "multi_target":
      return { ...distribution, buckets: map(distribution.buckets) };
    default:
      return distribution;
  }
}

/** Rewrites from the leaves up, without entering subqueries. */
function rewriteRel(rel: Rel, rewrite: RelMapper): Rel {
  return rewrite(mapInputs(rel, (input) => rewriteRel(input, rewrite)));
}

/**
 * Rewrites every expression in the tree from the leaves up, those in subqueries too. Given `targets`, in which it
 * notes what each became, it also enters shared relations.
 */
export function rewriteAllExprs(rel: Rel, rewrite: ExprMapper, targets?: Map<Rel, Rel>): Rel {
  const enter: ExprMapper = (expr) => {
    if (expr.kind !== "subquery") return rewrite(expr);
    const inner = rewriteAllExprs(expr.rel, rewrite, targets);
    return rewrite(inner === expr.rel ? expr : { ...expr, rel: inner });
  };
  return rewriteRel(rel, (node) => {
    if (node.kind !== "reference" || !targets) return mapExprs(node, (expr) => rewriteExpr(expr, enter));
    const target = targets.get(node.target) ?? rewriteAllExprs(node.target, rewrite, targets);
    targets.set(node.target, target);
    return target === node.target ? node : { ...node, target };
  });
}

/** Visits each relation once, parents first, those in subqueries and behind references too. */
export function visitAllRels(root: Rel, visit: (rel: Rel) => void): void {
  const seen = new Set<Rel>();
  const enter = (rel: Rel): void => {
    if (seen.has(rel)) return;
    seen.add(rel);
    visit(rel);
    for (const input of rel.kind === "reference" ? [rel.target] : inputsOf(rel)) enter(input);
    for (const expr of exprsOf(rel)) visitExpr(expr, (node) => node.kind === "subquery" && enter(node.rel));
  };
  enter(root);
}
