import { isStandard } from "../catalog/function-ref.ts";
import type { Constraint } from "../columns/table-source.ts";
import { type Expr, isExpr } from "../plan/expr.ts";
import { conjuncts } from "../plan/make-expr.ts";
import type { Read } from "../plan/rel.ts";
import { isNumeric, isText } from "../types/classes.ts";
import type { Value } from "../types/value.ts";
import { convertValue } from "./conform.ts";
import type { Binding } from "./open-tables.ts";

type Ordering = "lt" | "lte" | "gt" | "gte";
const MIRRORED: Readonly<Record<string, Ordering | "equal">> = {
  lt: "gt",
  lte: "gte",
  gt: "lt",
  gte: "lte",
  equal: "equal",
};

/** What a condition on a read's columns says about single fields of its data, in the data's own types. */
export function constraintsOf(condition: Expr, read: Read, { table, positions }: Binding): Constraint[] {
  const fieldOf = (expr: Expr): number | undefined =>
    expr.kind === "column" ? positions[read.columns.findIndex((column) => column.id === expr.id)] : undefined;

  const valueFor = (column: number, expr: Expr): Value | undefined => {
    if (expr.kind !== "literal" || expr.value === null) return undefined;
    const [from, to] = [expr.type, table.fields[column].type];
    // Only these casts keep the order: "9" comes after "10", but 9 does not.
    const keepsOrder = from.kind === to.kind || (isNumeric(from) && isNumeric(to)) || (isText(from) && isText(to));
    return keepsOrder ? convertValue(expr.value, from, to) : undefined;
  };

  const among = (needle: Expr, options: readonly Expr[]): Constraint[] => {
    const column = fieldOf(needle);
    if (column === undefined) return [];
    const values = options.map((option) => valueFor(column, option));
    return values.every((value) => value !== undefined) ? [{ column, kind: "in", values }] : [];
  };

  const compared = (kind: Ordering | "equal", left: Expr, right: Expr): Constraint[] => {
    if (kind === "equal") return among(left, [right]);
    const column = fieldOf(left);
    const value = column === undefined ? undefined : valueFor(column, right);
    return column === undefined || value === undefined ? [] : [{ column, kind, value }];
  };

  return conjuncts(condition).flatMap((term): Constraint[] => {
    if (term.kind === "in_list")
      return term.needles.flatMap((needle, i) =>
        among(
          needle,
          term.rows.map((row) => row[i]),
        ),
      );
    if (term.kind !== "call" || !isStandard(term.fn)) return [];
    const { name } = term.fn;
    const [a, b, c] = term.args.filter(isExpr);
    if (Object.hasOwn(MIRRORED, name)) return [...compared(name as Ordering, a, b), ...compared(MIRRORED[name], b, a)];
    if (name === "between") return [...compared("gte", a, b), ...compared("lte", a, c)];
    const column = name === "is_null" || name === "is_not_null" ? fieldOf(a) : undefined;
    return column === undefined ? [] : [{ column, kind: name === "is_null" ? "null" : "not_null" }];
  });
}
