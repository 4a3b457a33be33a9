import { locate, unsupported } from "../../errors.ts";
import { extractWindows } from "../../optimizer/lower/windows.ts";
import { joinOn } from "../../optimizer/support/rels.ts";
import type { Reference, Rel } from "../../plan/rel.ts";
import { share } from "../print.ts";
import { Scope } from "../scope.ts";
import type { Select } from "../select.ts";
import { aggregateSql } from "./aggregate.ts";
import { joinSql } from "./join.ts";
import { fetchSql, sortSql, topNSql } from "./order.ts";
import { filtered, projected } from "./project.ts";
import { readSql, valuesSql } from "./read.ts";
import { expandSql, setSql } from "./set.ts";
import { windowSql } from "./window.ts";

export function relSql(rel: Rel, scope: Scope): Select {
  try {
    return operatorSql(extractWindows(rel), scope.of(rel));
  } catch (error) {
    throw locate(error, { path: rel.path });
  }
}

function operatorSql(rel: Rel, scope: Scope): Select {
  switch (rel.kind) {
    case "read":
      return readSql(rel, scope);
    case "values":
      return valuesSql(rel, scope);
    case "filter":
      return filtered(relSql(rel.input, scope), rel.condition, scope);
    case "project":
      return projected(relSql(rel.input, scope), rel.outputs, scope);
    case "cross":
      return joinSql(joinOn("inner", rel.left, rel.right, []), scope);
    case "join":
      return joinSql(rel, scope);
    case "aggregate":
      return aggregateSql(rel, scope);
    case "sort":
      return sortSql(rel, scope);
    case "fetch":
      return fetchSql(rel, scope);
    case "top_n":
      return topNSql(rel, scope);
    case "set":
      return setSql(rel, scope);
    case "window":
      return windowSql(rel, scope);
    case "expand":
      return expandSql(rel, scope);
    case "exchange":
      return relSql(rel.input, scope);
    case "reference":
      return referenceSql(rel, scope);
    case "extension":
      throw unsupported(`the extension relation ${JSON.stringify(rel.detail?.typeUrl ?? "")}`);
    case "write":
    case "update":
    case "ddl":
      throw unsupported(`a relation that changes a table (${rel.kind})`, { hint: "Write the result with -o." });
  }
}

function referenceSql({ target, columns }: Reference, { query }: Scope): Select {
  const top = new Scope(query);
  const shared = query.references.get(target) ?? share(relSql(target, top), top);
  query.references.set(target, shared);
  const select = shared();
  const own = top.with(select.columns);
  return { ...select, columns: new Map(columns.map(({ id }, i) => [id, own.column(target.columns[i].id)])) };
}
