import { joinOn } from "../../optimizer/support/rels.ts";
import { type Column, freshColumn } from "../../plan/column.ts";
import { columnRef, literal, notDistinct } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Expand, Rel, SetOperation, SetOperator } from "../../plan/rel.ts";
import { BREAK, parenthesized } from "../fragment.ts";
import { printSelect, tableOf } from "../print.ts";
import type { Scope } from "../scope.ts";
import type { Select } from "../select.ts";
import { checkGroupable } from "../types.ts";
import { sharedRel } from "./match.ts";
import { projected } from "./project.ts";
import { relSql } from "./rel.ts";

const KEYWORDS: Readonly<Record<Exclude<SetOperator, "minus_multiset">, string>> = {
  union_all: "UNION ALL",
  union_distinct: "UNION",
  minus_primary: "EXCEPT",
  minus_primary_all: "EXCEPT ALL",
  intersection_primary: "INTERSECT",
  intersection_multiset: "INTERSECT",
  intersection_multiset_all: "INTERSECT ALL",
};

/** One input of a set operation, and which of its columns stand for the result's. */
export interface Branch {
  readonly select: Select;
  readonly columns: readonly Column[];
}

export function setSql({ operator, inputs, columns }: SetOperation, scope: Scope): Select {
  const [primary, ...others] = inputs;
  const combine = (kind: SetOperator): Rel =>
    others.length === 1
      ? others[0]
      : makeRel({ kind: "set", operator: kind, inputs: others, columns: columns.map(freshColumn) });
  if (operator !== "union_all") for (const { type } of columns) checkGroupable(type);
  if (operator === "minus_multiset") {
    const common = combine("intersection_multiset");
    const same = primary.columns.map((column, i) => notDistinct(columnRef(column), columnRef(common.columns[i])));
    const outputs = columns.map((column, i) => ({ column, expr: columnRef(primary.columns[i]) }));
    return projected(relSql(joinOn("left_anti", primary, common, same), scope), outputs, scope);
  }
  const operands = operator === "intersection_primary" ? [primary, combine("union_all")] : inputs;
  const branches = operands.map((input) => ({ select: relSql(input, scope), columns: input.columns }));
  return combined(KEYWORDS[operator], branches, columns, scope);
}

export function expandSql({ input, fields, index, columns }: Expand, scope: Scope): Select {
  const rows = sharedRel(input, scope);
  const count = Math.max(1, ...fields.map(({ expr }) => ("kind" in expr ? 1 : expr.length)));
  const branches = Array.from({ length: count }, (_, i) => {
    const outputs = fields.map(({ column, expr }) => ({ column, expr: "kind" in expr ? expr : expr[i] }));
    const position = literal(index.type, index.type.kind === "i64" ? BigInt(i) : i);
    return { select: projected(rows(), [...outputs, { column: index, expr: position }], scope), columns };
  });
  return combined("UNION ALL", branches, columns, scope);
}

function combined(keyword: string, branches: readonly Branch[], columns: readonly Column[], scope: Scope): Select {
  const names = scope.query.columnNames(columns.map(({ name }) => name));
  const queries = branches.map(({ select, columns: own }, branch) => {
    const outputs = own.map(({ id }, i) => ({ id, name: branch === 0 ? names[i] : undefined }));
    const query = printSelect(select, outputs, scope);
    return select.limit ? parenthesized(query) : query;
  });
  const { from, column } = tableOf(queries.join(`${BREAK}${keyword}${BREAK}`), "combined", scope)();
  return {
    columns: new Map(columns.map(({ id }, i) => [id, column(names[i])])),
    from,
    where: [],
    order: [],
    stage: "rows",
  };
}

/** The rows of one or more selects that all give these columns. */
export function unionAll(selects: readonly Select[], columns: readonly Column[], scope: Scope): Select {
  if (selects.length === 1) return selects[0];
  const branches = selects.map((select) => ({ select, columns }));
  return combined("UNION ALL", branches, columns, scope);
}
