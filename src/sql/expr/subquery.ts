import { unsupported } from "../../errors.ts";
import type { Subquery } from "../../plan/expr.ts";
import { and, columnRef, compare } from "../../plan/make-expr.ts";
import { parenthesized, Sql, test } from "../fragment.ts";
import { COMPARISONS } from "../functions/logic.ts";
import { printSelect } from "../print.ts";
import { existsSql, markSql } from "../rel/match.ts";
import { relSql } from "../rel/rel.ts";
import type { Scope } from "../scope.ts";
import { checkComparable } from "../types.ts";
import { exprSql } from "./expr.ts";

export function subquerySql({ test: kind, needles, rel }: Subquery, scope: Scope): Sql {
  if (kind.kind === "unique") throw unsupported("a test for unique rows in this place");
  if (kind.kind === "exists") return existsSql(relSql(rel, scope), scope);
  if (needles.length > 1)
    return markSql(rel, and(needles.map((needle, i) => compare("equal", needle, columnRef(rel.columns[i])))), scope);
  const query = parenthesized(printSelect(relSql(rel, scope), [{ id: rel.columns[0].id }], scope));
  if (needles.length === 0) return new Sql(query);
  checkComparable(needles[0].type);
  const operator = "comparison" in kind ? `${COMPARISONS[kind.comparison]} ${kind.kind.toUpperCase()}` : "IN";
  return test(exprSql(needles[0], scope), operator, new Sql(query));
}
