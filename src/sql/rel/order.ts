import { dataError, unsupported } from "../../errors.ts";
import { I64, ranking } from "../../optimizer/support/calls.ts";
import { filterBy, withColumns } from "../../optimizer/support/rels.ts";
import type { Expr, SortDirection, SortKey } from "../../plan/expr.ts";
import { columnRef, compare, literal } from "../../plan/make-expr.ts";
import { appendColumns, define, makeRel } from "../../plan/make-rel.ts";
import type { Fetch, Sort, TopN } from "../../plan/rel.ts";
import { sealed } from "../print.ts";
import type { Scope } from "../scope.ts";
import type { Select } from "../select.ts";
import { checkComparable } from "../types.ts";
import { extended } from "./project.ts";
import { relSql } from "./rel.ts";

/** Engines differ in where nulls go, so that is always said. */
const DIRECTIONS: Readonly<Record<SortDirection, string>> = {
  asc_nulls_first: "ASC NULLS FIRST",
  asc_nulls_last: "ASC NULLS LAST",
  desc_nulls_first: "DESC NULLS FIRST",
  desc_nulls_last: "DESC NULLS LAST",
  clustered: "ASC NULLS FIRST",
};

/** No table has this many rows. Producers write such counts for "all". */
const ENDLESS = 2n ** 62n;

export function directionOf({ expr, order }: SortKey): string {
  checkComparable(expr.type, expr.path);
  if (typeof order === "string") return DIRECTIONS[order];
  throw unsupported(`sorting by the function ${order.name}`, { hint: "Sort by a key, in a direction." });
}

export function sortSql({ input, sorts }: Sort, scope: Scope): Select {
  const keys = sorts.map(({ expr }) => define(expr, "sort_key"));
  const select = extended(unlimited(relSql(input, scope), scope), keys, scope);
  const inner = scope.with(select.columns);
  const order = sorts.map((sort, i) => ({ by: inner.column(keys[i].column.id), direction: directionOf(sort) }));
  const columns = new Map(select.columns);
  for (const { column } of keys) columns.delete(column.id);
  return { ...select, columns, order };
}

export function fetchSql(fetch: Fetch, scope: Scope): Select {
  const { offset, count } = boundsOf(fetch);
  const input = relSql(fetch.input, scope);
  if (offset + (count ?? 0n) > scope.dialect.maxRows)
    throw unsupported(`a fetch that reaches past row ${scope.dialect.maxRows}`);
  const limit = [count !== undefined && `LIMIT ${count}`, offset > 0n && `OFFSET ${offset}`].filter(Boolean).join(" ");
  return limit ? { ...unlimited(input, scope), limit, stage: "limited" } : input;
}

export function topNSql(topN: TopN, scope: Scope): Select {
  const { input, sorts, withTies } = topN;
  const { offset, count } = boundsOf(topN);
  const hasTies = withTies && count !== undefined && count > 0n;
  const rank = define<Expr>(ranking("rank", [], sorts), "rank");
  const last = literal(I64, offset + (count ?? 0n));
  const kept = hasTies ? filterBy(appendColumns(input, [rank]), [compare("lte", columnRef(rank.column), last)]) : input;
  const sorted = makeRel({ kind: "sort", input: withColumns(kept, input.columns), sorts });
  return fetchSql(
    makeRel({ kind: "fetch", input: sorted, offset: topN.offset, count: hasTies ? undefined : topN.count }),
    scope,
  );
}

function unlimited(select: Select, scope: Scope): Select {
  return select.limit ? sealed(select, scope) : select;
}

function boundsOf(rel: Fetch | TopN): { offset: bigint; count?: bigint } {
  const [offset = 0n, count] = (["offset", "count"] as const).map((name) => {
    const bound = rel[name];
    if (bound && bound.kind !== "literal") throw unsupported(`a fetch whose ${name} is not a constant`);
    const value = bound && bound.value !== null ? BigInt(bound.value as bigint) : undefined;
    if (value === undefined || value >= 0n) return value;
    throw dataError(`a fetch has the negative ${name} ${value}`, { hint: "Give 0 or more, or null." });
  });
  return { offset, count: count !== undefined && count < ENDLESS ? count : undefined };
}
