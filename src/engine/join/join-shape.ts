import { allValid } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { type Column, columnIds } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { referencedColumns } from "../../plan/free-columns.ts";
import { and, argumentsOf, conjuncts } from "../../plan/make-expr.ts";
import type { Join, JoinType } from "../../plan/rel.ts";
import { canWiden } from "../../types/coercion.ts";
import { sameType } from "../../types/format-type.ts";

export interface JoinKey {
  readonly left: Expr;
  readonly right: Expr;
  /** Whether a null matches a null. */
  readonly nullsMatch: boolean;
}

/** A join without its inputs, and with its condition taken apart. */
export interface JoinShape {
  readonly type: JoinType;
  readonly path: string | undefined;
  readonly left: readonly Column[];
  readonly right: readonly Column[];
  readonly condition: Expr;
  readonly keys: readonly JoinKey[];
  /** What a pair with equal keys must also satisfy. */
  readonly residual: Expr | undefined;
}

export function shapeOf({ type, path, left, right, condition }: Join): JoinShape {
  const [leftIds, rightIds] = [columnIds(left.columns), columnIds(right.columns)];
  const within = (expr: Expr, ids: ReadonlySet<number>): boolean => {
    const used = [...referencedColumns(expr)];
    return used.length > 0 && used.every((id) => ids.has(id));
  };
  const keys: JoinKey[] = [];
  const others: Expr[] = [];
  for (const term of conjuncts(condition)) {
    const strict = argumentsOf(term, "equal");
    const [a, b] = strict ?? argumentsOf(term, "is_not_distinct_from") ?? [];
    // A key is computed for every row, so one that follows a guard must be a column, which cannot fail.
    const usable = a && sameType(a.type, b.type) && (others.length === 0 || [a, b].every(isColumnOrCast));
    if (usable && within(a, leftIds) && within(b, rightIds)) keys.push({ left: a, right: b, nullsMatch: !strict });
    else if (usable && within(b, leftIds) && within(a, rightIds)) keys.push({ left: b, right: a, nullsMatch: !strict });
    else others.push(term);
  }
  const residual = others.length > 0 ? and(others) : undefined;
  return { type, path, left: left.columns, right: right.columns, condition, keys, residual };
}

function isColumnOrCast(expr: Expr): boolean {
  return (
    expr.kind === "column" ||
    (expr.kind === "cast" && expr.input.kind === "column" && canWiden(expr.input.type, expr.type))
  );
}

/** The rows whose keys can match at all: those without a null where a null matches nothing. */
export function matchable({ keys }: JoinShape, vectors: readonly Vector[]): Uint8Array | undefined {
  return allValid(vectors.filter((_, i) => !keys[i].nullsMatch));
}

/** Whether rows of the build side are output, or not, by whether anything matched them. */
export function tracksBuildRows(type: JoinType): boolean {
  return type === "outer" || type.startsWith("right");
}

/** Whether a probe row without a match leaves no trace in the output. */
export function dropsUnmatchedProbeRows(type: JoinType): boolean {
  return type === "inner" || type === "left_semi" || (type.startsWith("right") && type !== "right_mark");
}
