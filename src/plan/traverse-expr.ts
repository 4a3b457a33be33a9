import {
  type AggregateCall,
  type Branch,
  type Expr,
  type FrameBound,
  type Invocation,
  isExpr,
  type Lambda,
  type SortKey,
} from "./expr.ts";

export type ExprMapper = (expr: Expr) => Expr;

/** Replaces the direct children, in evaluation order. A subquery's relation is not among them. */
export function mapChildren(expr: Expr, map: ExprMapper): Expr {
  let changed = false;
  const rebuilt = rebuild(expr, (child) => {
    const mapped = map(child);
    changed ||= mapped !== child;
    return mapped;
  });
  return changed ? rebuilt : expr;
}

function rebuild(expr: Expr, map: ExprMapper): Expr {
  switch (expr.kind) {
    case "literal":
    case "column":
    case "parameter":
    case "context":
      return expr;
    case "call":
      return mapArguments(expr, map);
    case "window": {
      const call = mapAggregateCall(expr, map);
      const { unit, lower, upper } = expr.frame;
      const partitions = expr.partitions.map(map);
      return { ...call, partitions, frame: { unit, lower: mapBound(lower, map), upper: mapBound(upper, map) } };
    }
    case "if":
      return { ...expr, branches: mapBranches(expr.branches, map), otherwise: map(expr.otherwise) };
    case "switch":
      return {
        ...expr,
        input: map(expr.input),
        branches: mapBranches(expr.branches, map),
        otherwise: map(expr.otherwise),
      };
    case "in_list":
      return { ...expr, needles: expr.needles.map(map), rows: expr.rows.map((row) => row.map(map)) };
    case "cast":
    case "struct_field":
    case "list_element":
    case "map_lookup":
    case "masked":
      return { ...expr, input: map(expr.input) };
    case "nested":
      return { ...expr, items: expr.items.map(map) };
    case "subquery":
      return { ...expr, needles: expr.needles.map(map) };
    case "lambda":
      return { ...expr, body: map(expr.body) };
    case "lambda_call":
      return { ...expr, args: expr.args.map(map), lambda: map(expr.lambda) as Lambda };
  }
}

function mapArguments<C extends Invocation>(call: C, map: ExprMapper): C {
  return { ...call, args: call.args.map((arg) => (isExpr(arg) ? map(arg) : arg)) };
}

export function mapAggregateCall<C extends AggregateCall>(call: C, map: ExprMapper): C {
  return { ...mapArguments(call, map), sorts: mapSorts(call.sorts, map) };
}

export function mapSorts(sorts: readonly SortKey[], map: ExprMapper): SortKey[] {
  return sorts.map(({ expr, order }) => ({ expr: map(expr), order }));
}

function mapBranches(branches: readonly Branch[], map: ExprMapper): Branch[] {
  return branches.map(({ when, result }) => ({ when: map(when), result: map(result) }));
}

function mapBound(bound: FrameBound, map: ExprMapper): FrameBound {
  return "offset" in bound ? { kind: bound.kind, offset: map(bound.offset) } : bound;
}

export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "column" || expr.kind === "literal") return [];
  if (expr.kind === "call") return expr.args.filter(isExpr);
  const children: Expr[] = [];
  rebuild(expr, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** Rewrites from the leaves up. What does not change stays the same object. */
export function rewriteExpr(expr: Expr, rewrite: ExprMapper): Expr {
  return rewrite(mapChildren(expr, (child) => rewriteExpr(child, rewrite)));
}

export function visitExpr(expr: Expr, visit: (expr: Expr) => void): void {
  visit(expr);
  for (const child of childrenOf(expr)) visitExpr(child, visit);
}

export function someExpr(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => someExpr(child, test));
}
