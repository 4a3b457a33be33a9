import { nameOf } from "../../engine/open-tables.ts";
import { dataError, unsupported } from "../../errors.ts";
import { parseFileName } from "../../io/formats.ts";
import type { Column } from "../../plan/column.ts";
import { FALSE, literal } from "../../plan/make-expr.ts";
import type { Read, Values } from "../../plan/rel.ts";
import type { FileItem, Source } from "../../plan/source.ts";
import { findName, suggestName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import type { Dialect } from "../dialect.ts";
import { conformed } from "../expr/conform.ts";
import { exprSql } from "../expr/expr.ts";
import { BREAK, list, parenthesized } from "../fragment.ts";
import { aliased } from "../print.ts";
import type { Scope } from "../scope.ts";
import { type Binding, ONE_ROW, type Select } from "../select.ts";
import { filtered, projected } from "./project.ts";
import { unionAll } from "./set.ts";

export function readSql(read: Read, scope: Scope): Select {
  const { query, dialect } = scope;
  const { source } = read;
  const columns = read.columns.filter(({ id }) => query.usedColumns.has(id));
  const bound = query.tables?.(read);
  const tables = bound ? [bound.from] : tablesOf(source, dialect);
  const selects = tables.map((name): Select => {
    const table = aliased(name, query.alias(source.kind === "table" ? (source.names.at(-1) ?? "") : "files"), scope);
    const bind = (column: Column): Binding => {
      const stored = storedField(column, bound?.fields ?? read.schema, source);
      const plain = table.column(stored.name);
      const sql = conformed(plain.sql, stored, column.type, scope);
      return sql === plain.sql ? plain : { sql, name: column.name };
    };
    return { ...ONE_ROW, from: table.from, columns: new Map(columns.map((column) => [column.id, bind(column)])) };
  });
  if (selects.length === 0) return noRows(columns, scope);
  return unionAll(selects, columns, scope);
}

function storedField({ name }: Column, fields: readonly Field[], source: Source): Field {
  const names = fields.map((field) => field.name);
  const field = fields[findName(names, name)];
  if (!field)
    throw dataError(`${nameOf(source)} has no column ${JSON.stringify(name)}`, { hint: suggestName(name, names) });
  if (names.filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1) return field;
  throw unsupported(`two columns named ${JSON.stringify(name)} in ${nameOf(source)}`, {
    hint: "SQL ignores the case of names. Rename one.",
  });
}

function tablesOf(source: Source, dialect: Dialect): string[] {
  if (source.kind === "table") return [source.names.map(dialect.identifier).join(".")];
  if (source.kind === "files") return source.items.map((item) => dialect.parquet(parquetPath(item)));
  throw unsupported(`reading ${nameOf(source)}`, { hint: "Read it as a named table." });
}

function parquetPath(item: FileItem): string {
  checkWholeFile(item);
  const format = item.format?.kind ?? parseFileName(item.uri)?.format ?? "parquet";
  if (format === "parquet") return item.kind === "folder" ? item.uri.replace(/\/?$/, "/") : item.uri;
  throw unsupported(`reading ${item.uri}, which is not Parquet,`, { hint: "Read it as a named table." });
}

export function checkWholeFile({ uri, start, length }: FileItem): void {
  if (start !== 0n || length !== 0n) throw unsupported(`reading a byte range of ${uri}`, { hint: "Read whole files." });
}

export function valuesSql({ rows, columns }: Values, scope: Scope): Select {
  if (rows.length === 0) return noRows(columns, scope);
  if (rows.length > 1 && columns.length > 0 && rows.every((row) => row.every((cell) => cell.kind === "literal")))
    return literalRows(rows, columns, scope);
  const selects = rows.map((row) =>
    projected(
      ONE_ROW,
      row.map((expr, i) => ({ column: columns[i], expr })),
      scope,
    ),
  );
  return unionAll(selects, columns, scope);
}

function literalRows(rows: Values["rows"], columns: readonly Column[], scope: Scope): Select {
  const { query, dialect } = scope;
  const names = query.columnNames(columns.map(({ name }) => name));
  const tuples = rows.map((row) => `(${list(row.map((cell) => exprSql(cell, scope)))})`);
  const table = aliased(parenthesized(`VALUES${BREAK}${tuples.join(`,${BREAK}`)}`), query.alias("literals"), scope);
  const from = `${table.from} (${names.map(dialect.identifier).join(", ")})`;
  return { ...ONE_ROW, from, columns: new Map(columns.map(({ id }, i) => [id, table.column(names[i])])) };
}

function noRows(columns: readonly Column[], scope: Scope): Select {
  const nulls = columns.map((column) => ({ column, expr: literal(column.type, null) }));
  return filtered(projected(ONE_ROW, nulls, scope), FALSE, scope);
}
