import { withNullability } from "../types/type.ts";
import { type Column, freshColumn, newColumn, nullableColumn } from "./column.ts";
import type { Expr } from "./expr.ts";
import { columnRef } from "./make-expr.ts";
import type { Aggregate, Definition, Join, Project, Rel, RelOf, SetOperation, SetOperator } from "./rel.ts";

/** The kinds whose columns follow from their other fields. The rest are told their columns. */
type DerivedKind = Exclude<Rel["kind"], "read" | "values" | "set" | "reference" | "extension">;
type Draft<R extends Rel> = R extends { kind: DerivedKind } ? Omit<R, "columns"> : R;
export type RelDraft = Draft<Rel>;

/** Completes a relation with its output columns. Also the way to change one: `makeRel({ ...rel, input })`. */
export function makeRel<D extends RelDraft>(draft: D): RelOf<D["kind"]> {
  return { ...draft, columns: deriveColumns(draft) } as Rel as RelOf<D["kind"]>;
}

function deriveColumns(rel: RelDraft): readonly Column[] {
  switch (rel.kind) {
    case "read":
    case "values":
    case "reference":
    case "extension":
      return rel.columns;
    case "filter":
    case "sort":
    case "fetch":
    case "top_n":
    case "exchange":
    case "write":
      return rel.input.columns;
    case "project":
      return rel.outputs.map(definedColumn);
    case "cross":
      return [...rel.left.columns, ...rel.right.columns];
    case "join":
      return joinColumns(rel);
    case "aggregate":
      return aggregateColumns(rel);
    case "set":
      return setColumns(rel);
    case "window":
      return [...rel.input.columns, ...rel.calls.map(definedColumn)];
    case "expand":
      return [...rel.fields.map((field) => field.column), rel.index];
    case "update":
    case "ddl":
      return [];
  }
}

function definedColumn({ column, expr }: Definition<Pick<Expr, "type">>): Column {
  return column.type === expr.type ? column : { ...column, type: expr.type };
}

function joinColumns({ type, left, right, mark }: Draft<Join>): readonly Column[] {
  const marks = mark ? [mark] : [];
  switch (type) {
    case "inner":
      return [...left.columns, ...right.columns];
    case "outer":
      return [...left.columns, ...right.columns].map(nullableColumn);
    case "left":
    case "left_single":
      return [...left.columns, ...right.columns.map(nullableColumn)];
    case "right":
    case "right_single":
      return [...left.columns.map(nullableColumn), ...right.columns];
    case "left_semi":
    case "left_anti":
    case "left_mark":
      return [...left.columns, ...marks];
    case "right_semi":
    case "right_anti":
    case "right_mark":
      return [...right.columns, ...marks];
  }
}

function aggregateColumns({ keys, sets, measures, setIndex }: Draft<Aggregate>): readonly Column[] {
  const keyColumns = keys
    .map(definedColumn)
    .map((column, key) => (sets.every((set) => set.includes(key)) ? column : nullableColumn(column)));
  return [...keyColumns, ...measures.map(definedColumn), ...(setIndex ? [setIndex] : [])];
}

function setColumns({ operator, inputs, columns }: SetOperation): readonly Column[] {
  return columns.map((column, i) => {
    const [primary, ...secondary] = inputs.map((input) => input.columns[i].type.nullable);
    return { ...column, type: withNullability(column.type, setNullability(operator, primary, secondary)) };
  });
}

function setNullability(operator: SetOperator, primary: boolean, secondary: readonly boolean[]): boolean {
  if (operator.startsWith("union")) return primary || secondary.includes(true);
  if (operator.startsWith("minus")) return primary;
  return primary && (operator === "intersection_primary" ? secondary.includes(true) : !secondary.includes(false));
}

/** Gives an expression a column of its own. */
export function define<E extends Pick<Expr, "type">>(expr: E, name = ""): Definition<E> {
  return { column: newColumn(name, expr.type), expr };
}

export function passThrough(column: Column): Definition {
  return { column, expr: columnRef(column) };
}

export function isPassThrough({ column, expr }: Definition): boolean {
  return expr.kind === "column" && expr.id === column.id;
}

/** Keeps these columns of `input`, in this order. A repeat becomes a new column. */
export function selectColumns(input: Rel, columns: readonly Column[]): Project {
  const seen = new Set<number>();
  const outputs = columns.map((column) => {
    const repeated = seen.has(column.id);
    seen.add(column.id);
    return { column: repeated ? freshColumn(column) : column, expr: columnRef(column) };
  });
  return makeRel({ kind: "project", input, outputs });
}

/** Keeps all of `input` and appends `definitions`. */
export function appendColumns(input: Rel, definitions: readonly Definition[]): Project {
  return makeRel({ kind: "project", input, outputs: [...input.columns.map(passThrough), ...definitions] });
}
