import { asNullable, type Field, type Type } from "../types/type.ts";

export type ColumnId = number;

/**
 * A column has an identity, not a position: it keeps its id for as long as it passes through relations unchanged,
 * and two reads of one table share none. Its name is only a label, and may be empty or repeated.
 */
export interface Column extends Field {
  readonly id: ColumnId;
}

let lastId = 0;

export function newColumn(name: string, type: Type): Column {
  return { id: ++lastId, name, type };
}

/** A column like this one, with an identity of its own. */
export function freshColumn(field: Field): Column {
  return { ...field, id: ++lastId };
}

export function nullableColumn(column: Column): Column {
  return column.type.nullable ? column : { ...column, type: asNullable(column.type) };
}

export function columnIds(columns: readonly Column[]): Set<ColumnId> {
  return new Set(columns.map((column) => column.id));
}
