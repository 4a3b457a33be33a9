import { SubstraitError, unsupported } from "../errors.ts";
import { newColumn } from "../plan/column.ts";
import type { Tree } from "../plan/graph.ts";
import { uniqueNames } from "../types/names.ts";
import type { Field } from "../types/type.ts";
import type { Dialect } from "./dialect.ts";
import { hasStruct, withFieldNames } from "./expr/conform.ts";
import { prepare } from "./prepare.ts";
import { opened, printSelect } from "./print.ts";
import { Query, type TableLookup } from "./query.ts";
import { relSql } from "./rel/rel.ts";
import { Scope } from "./scope.ts";

/** One SELECT with the rows of a tree whose parameters are bound. It must run with UTC as the time zone. */
export function writeSql(tree: Tree, dialect: Dialect, tables?: TableLookup): string {
  try {
    return statement(tree, dialect, tables);
  } catch (error) {
    if (!(error instanceof SubstraitError) || error.code !== "unsupported") throw error;
    const { path, hint = "Say it in another way, or run the plan locally." } = error;
    throw unsupported(`${error.reason.replace(/^unsupported: /, "")} in ${dialect.title}`, { path, hint });
  }
}

function statement(tree: Tree, dialect: Dialect, tables: TableLookup | undefined): string {
  const fields = resultFields(tree);
  const names = uniqueNames(fields.map(({ name }, i) => name || `column_${i}`));
  const rel = prepare(tree.rel, dialect);
  const scope = new Scope(new Query(rel, names, dialect, tables));
  const nested = rel.columns.filter(({ type }) => hasStruct(type)).map(({ id }) => id);
  const select = nested.length > 0 ? opened(relSql(rel, scope), scope, [], nested) : relSql(rel, scope);
  const columns = new Map(
    fields.map(({ name, type }, i) => {
      const { sql } = scope.with(select.columns).column(rel.columns[i].id);
      return [newColumn(name, type).id, { sql: withFieldNames(sql, type, scope), name }];
    }),
  );
  const outputs = [...columns.keys()].map((id, i) => ({ id, name: names[i] }));
  return scope.query.finish(printSelect({ ...select, columns }, outputs, scope, true));
}

export function resultFields({ rel, output }: Tree): readonly Field[] {
  return output ?? rel.columns.map(({ name, type }, i) => ({ name: name || `column_${i}`, type }));
}
