import type { Expression, FetchRel, SortRel, TopNRel } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { isInteger } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import { simpleType } from "../../types/type.ts";
import { integerCount } from "../dialects/fetch-counts.ts";
import { readExpr } from "../expr/read-expr.ts";
import { readSortKeys } from "../expr/sort-key.ts";
import { specifiedName } from "../wire/enums.ts";
import { readInput, type Site, scopeOf } from "./site.ts";

export function readSort(message: SortRel, site: Site): Rel {
  const input = readInput(message.input, "input", site);
  const sorts = readSortKeys(message.sorts, `${site.path}.sorts`, scopeOf(site, input.columns));
  return makeRel({ kind: "sort", ...site.annotations, input, sorts });
}

export function readFetch({ input: inputMessage, offsetMode, countMode }: FetchRel, site: Site): Rel {
  const input = readInput(inputMessage, "input", site);
  const offset =
    offsetMode.case === "offsetExpr"
      ? readRowCount(offsetMode.value, "offset_expr", site)
      : readRowCount(offsetMode.value || undefined, "offset", site);
  const count =
    countMode.case === "countExpr"
      ? readRowCount(countMode.value, "count_expr", site)
      : readRowCount(integerCount(countMode.value, site), "count", site);
  return makeRel({ kind: "fetch", ...site.annotations, input, offset, count });
}

export function readTopN(message: TopNRel, site: Site): Rel {
  const input = readInput(message.input, "input", site);
  return makeRel({
    kind: "top_n",
    ...site.annotations,
    input,
    sorts: readSortKeys(message.sorts, `${site.path}.sorts`, scopeOf(site, input.columns)),
    offset: readRowCount(message.offset, "offset", site),
    count: readRowCount(message.count, "count", site),
    withTies: specifiedName("FetchMode", message.mode, `${site.path}.mode`) === "with_ties",
  });
}

function readRowCount(message: Expression | bigint | undefined, field: string, site: Site): Expr | undefined {
  if (message === undefined) return undefined;
  const path = `${site.path}.${field}`;
  const expr =
    typeof message === "bigint"
      ? { ...literal(simpleType("i64"), message), path }
      : readExpr(message, path, scopeOf(site, []));
  if (!isInteger(expr.type) && expr.type.kind !== "unknown") {
    site.reading.fault("type_mismatch", `a number of rows cannot be a ${formatType(expr.type)}`, path, "Use an i64.");
  } else if (expr.kind === "literal" && Number(expr.value) < 0) {
    site.reading.fault(
      "invalid_relation",
      `a number of rows cannot be ${expr.value}`,
      path,
      "Leave it unset for no limit.",
    );
  }
  return expr;
}
