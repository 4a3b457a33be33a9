// Turns a SELECT into text, or into a table that another can select from.
import type { ColumnId } from "../plan/column.ts";
import type { Expr } from "../plan/expr.ts";
import { BREAK, checkLength, indent, parenthesized, Sql } from "./fragment.ts";
import type { Shared } from "./query.ts";
import type { Scope } from "./scope.ts";
import { type Binding, isOpen, type OrderKey, type Select } from "./select.ts";

export interface Output {
  readonly id: ColumnId;
  readonly name?: string;
}

interface Item {
  readonly sql: Sql;
  readonly name?: string;
}

/** SQL has no rows without columns. */
const FILLER = "nothing";

/** These columns, in order if `isOrdered` or if a limit needs that. */
export function printSelect(select: Select, outputs: readonly Output[], scope: Scope, isOrdered = false): string {
  const items = outputs.map(({ id, name }) => ({ sql: scope.with(select.columns).column(id).sql, name }));
  const order = isOrdered || select.limit ? select.order : [];
  const isSortable = ({ by }: OrderKey): boolean => by.isPlain || aliasOf(by, items) !== undefined;
  if (!order.every(isSortable)) return printSelect(sealed(select, scope), outputs, scope, isOrdered);
  return print(select, items, order, scope);
}

function print(select: Select, items: readonly Item[], order: readonly OrderKey[], { dialect }: Scope): string {
  const { from, where, groupBy, limit } = select;
  const filler = { sql: new Sql(groupBy === "" ? "count(*)" : "1"), name: FILLER };
  const columns = (items.length > 0 ? items : [filler]).map(({ sql, name }) => {
    const alias = name === undefined ? undefined : dialect.identifier(name);
    return !alias || (sql.level === "atom" && sql.text.endsWith(`.${alias}`)) ? sql.text : `${sql.text} AS ${alias}`;
  });
  const keys = order.map(({ by, direction }) => {
    const alias = by.isPlain ? undefined : aliasOf(by, items);
    return `${alias === undefined ? by.sql.text : dialect.identifier(alias)} ${direction}`;
  });
  const clauses = [
    columns.length > 1 ? `SELECT${BREAK}${indent(columns.join(`,${BREAK}`))}` : `SELECT ${columns[0]}`,
    from && `FROM ${from}`,
    where.length > 0 && `WHERE ${printTerms(where)}`,
    groupBy && `GROUP BY ${groupBy}`,
    keys.length > 0 && `ORDER BY ${keys.join(", ")}`,
    limit,
  ];
  return checkLength(clauses.filter(Boolean).join(BREAK));
}

export function printTerms(terms: readonly Sql[]): string {
  const parts = terms.map((term) => (terms.length > 1 && term.level === "logic" ? String(term) : term.text));
  return parts.map((part, i) => (i === 0 ? part : indent(`AND ${part}`))).join(BREAK) || "TRUE";
}

function aliasOf({ sql }: Binding, items: readonly Item[]): string | undefined {
  const name = items.find((item) => item.sql.text === sql.text)?.name;
  const namesakes = items.filter((item) => item.name?.toLowerCase() === name?.toLowerCase());
  return namesakes.length === 1 ? name : undefined;
}

/** Makes a table of a SELECT, with columns for its sort keys too. */
export function share(select: Select, scope: Scope): Shared {
  const bindings = [...select.columns.values()];
  const positionOf = ({ sql }: Binding): number => bindings.findIndex((other) => other.sql.text === sql.text);
  for (const { by } of select.order) if (positionOf(by) < 0) bindings.push(by);
  const names = scope.query.columnNames(bindings.map(({ name }) => name));
  const items = bindings.map(({ sql }, i) => ({ sql, name: names[i] }));
  const table = tableOf(print(select, items, select.limit ? select.order : [], scope), select.stage, scope);
  return () => {
    const { from, column } = table();
    const columns = new Map([...select.columns.keys()].map((id, i) => [id, column(names[i])]));
    const order = select.order.map(({ by, direction }) => ({ by: column(names[positionOf(by)]), direction }));
    return { columns, from, where: [], order, stage: "rows" };
  };
}

/** The same rows, with every clause free again. */
export function sealed(select: Select, scope: Scope): Select {
  return share(select, scope)();
}

/** The same rows, ready for these expressions. */
export function opened(select: Select, scope: Scope, exprs: readonly Expr[], ids?: Iterable<ColumnId>): Select {
  return isOpen(select, exprs, ids) ? select : sealed(select, scope);
}

/** The same rows, ready to have their order used within an expression. */
export function withPlainOrder(select: Select, scope: Scope): Select {
  return select.order.every(({ by }) => by.isPlain) ? select : sealed(select, scope);
}

export interface Table {
  readonly from: string;
  column(name: string): Binding;
}

/** A query becomes a step of the WITH clause, unless it may refer to an outer query. */
export function tableOf(query: string, wish: string, scope: Scope): () => Table {
  const step = scope.isTopLevel ? scope.query.step(wish, query) : undefined;
  let uses = 0;
  return () => {
    const alias = step && uses++ === 0 ? step : scope.query.alias(wish);
    return aliased(step ?? parenthesized(query), alias, scope);
  };
}

/** Columns are always qualified and aliases never repeated, so no subquery can capture another's name. */
export function aliased(source: string, alias: string, { dialect }: Scope): Table {
  return {
    from: source === alias ? source : `${source} AS ${alias}`,
    column: (name) => ({ sql: new Sql(`${alias}.${dialect.identifier(name)}`), name, isPlain: true }),
  };
}
