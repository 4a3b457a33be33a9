import { matchesAtMostOnce } from "../../optimizer/analysis/row-bounds.ts";
import { isPinned } from "../../optimizer/analysis/row-order.ts";
import { hasSubquery } from "../../optimizer/lower/subquery-joins.ts";
import { isCorrelated, leftHanded } from "../../optimizer/support/rels.ts";
import { columnIds, newColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { outerColumns } from "../../plan/free-columns.ts";
import type { Join } from "../../plan/rel.ts";
import { conditionSql } from "../expr/expr.ts";
import { fail } from "../expr/fail.ts";
import { BREAK, not, parenthesized, Sql, TRUE, test, when } from "../fragment.ts";
import { opened, printSelect, printTerms, sealed } from "../print.ts";
import type { Scope } from "../scope.ts";
import { isAllPlain, type Select } from "../select.ts";
import { INTEGER } from "../types.ts";
import { existsSql, markSql, sharedRel } from "./match.ts";
import { filtered } from "./project.ts";
import { relSql } from "./rel.ts";

const KEYWORDS = {
  inner: "JOIN",
  left: "LEFT JOIN",
  outer: "FULL JOIN",
  left_semi: "LEFT SEMI JOIN",
  left_anti: "LEFT ANTI JOIN",
} as const;

export function joinSql(written: Join, scope: Scope): Select {
  const join = leftHanded(written);
  const { type, right, condition, mark } = join;
  const input = relSql(join.left, scope);
  const ordered = { ...input, order: isPinned(written) || input.limit ? input.order : [] };
  const ready = opened(ordered, scope, [condition], outerColumns(right));
  const left = { ...ready, order: isPinned(written) ? ready.order : [] };
  if (mark) {
    const sql = markSql(right, condition, scope.with(left.columns));
    return { ...left, columns: new Map(left.columns).set(mark.id, { sql, name: mark.name || "mark" }) };
  }
  if ((type === "left_semi" || type === "left_anti") && scope.dialect.correlates) {
    const inner = scope.with(left.columns);
    const found = existsSql(filtered(relSql(right, inner), condition, inner), inner);
    return { ...left, where: [...left.where, type === "left_semi" ? found : not(found)] };
  }
  const fitsAsItIs = left.from && (type !== "outer" || (left.where.length === 0 && isAllPlain(left)));
  return joinTables(join, fitsAsItIs ? left : sealed(left, scope), scope);
}

function joinTables(join: Join, left: Select, scope: Scope): Select {
  const { condition } = join;
  const type = (join.type === "left_single" ? "left" : join.type) as keyof typeof KEYWORDS;
  const inner = scope.with(left.columns);
  // Only a lateral join lets a subquery in the condition see both sides.
  const isLateral = isCorrelated(join.right, columnIds(join.left.columns)) || hasSubquery(condition);
  const isChecked = join.type === "left_single" && !matchesAtMostOnce(join);
  const rows = isChecked ? sharedRel(join.right, inner) : (): Select => relSql(join.right, inner);
  const right = isLateral
    ? sealed(filtered(rows(), condition, inner), inner)
    : asOperand(rows(), join, scope.of(join.right));
  const on = isLateral ? [] : conditionSql(condition, inner.with(right.columns));
  const [terms, hoisted] = type === "inner" ? [on, right.where] : [[...right.where, ...on], []];
  const table = `${isLateral ? "LATERAL " : ""}${right.from}`;
  const clause =
    type === "inner" && on.length === 0 ? `CROSS JOIN ${table}` : `${KEYWORDS[type]} ${table} ON ${printTerms(terms)}`;
  return {
    columns: type.startsWith("left_") ? left.columns : new Map([...left.columns, ...right.columns]),
    from: `${left.from}${BREAK}${clause}`,
    where: [...left.where, ...hoisted, ...(isChecked ? [atMostOne(rows(), condition, inner)] : [])],
    order: left.order,
    stage: "joined",
  };
}

/** One table, whose WHERE can go elsewhere and whose columns all turn null where nothing matches. */
function asOperand(select: Select, { type }: Join, scope: Scope): Select {
  const isTable = select.from && select.stage !== "joined" && isAllPlain(select);
  const canMove = (term: Sql): boolean => type === "inner" || (type !== "outer" && !term.hasSubquery);
  return isTable && select.where.every(canMove) ? select : sealed(select, scope);
}

function atMostOne(rows: Select, condition: Expr, scope: Scope): Sql {
  const { id } = newColumn("", INTEGER);
  const columns = new Map([[id, { sql: new Sql("count(*)"), name: "" }]]);
  const count = printSelect({ ...filtered(rows, condition, scope), columns }, [{ id }], scope);
  const failure = fail("more than one row matches where at most one may", scope.dialect);
  return when(test(new Sql(parenthesized(count)), ">", 1), failure, TRUE);
}
