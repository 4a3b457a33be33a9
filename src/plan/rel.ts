import type { Field } from "../types/type.ts";
import type { Payload } from "../types/value.ts";
import type { Annotations } from "./annotations.ts";
import type { Column } from "./column.ts";
import type { AggregateCall, Expr, Literal, SortKey, WindowCall } from "./expr.ts";
import type { ExtensionTable, NamedTable, Source } from "./source.ts";

/**
 * The graph has one way to say each thing: an emit or a read's projection is a `project`, and a read's or a
 * post-join filter is a `filter`. Make relations with `makeRel`, which derives `columns`.
 */
interface Node<Kind extends string> extends Annotations {
  readonly kind: Kind;
  /** The output, in order. No id stands twice. */
  readonly columns: readonly Column[];
}

interface Unary<Kind extends string> extends Node<Kind> {
  readonly input: Rel;
}

interface Binary<Kind extends string> extends Node<Kind> {
  readonly left: Rel;
  readonly right: Rel;
}

/** A column and what computes it. */
export interface Definition<E = Expr> {
  readonly column: Column;
  readonly expr: E;
}

export interface Read extends Node<"read"> {
  readonly source: Source;
  /** All the fields that the plan declares. `columns` has one for each until the optimizer drops some. */
  readonly schema: readonly Column[];
  readonly bestEffortFilter?: Expr;
}

/** A virtual table. */
export interface Values extends Node<"values"> {
  readonly rows: readonly (readonly Expr[])[];
}

export interface Filter extends Unary<"filter"> {
  readonly condition: Expr;
}

/** Outputs only what it lists. A column passes through as a definition that refers to itself. */
export interface Project extends Unary<"project"> {
  readonly outputs: readonly Definition[];
}

export interface Cross extends Binary<"cross"> {}

export type JoinType =
  "inner" | "outer" | "left" | "right" | `${"left" | "right"}_${"semi" | "anti" | "single" | "mark"}`;

export interface Join extends Binary<"join"> {
  readonly type: JoinType;
  /** For a physical join, its key comparisons and then its residual, as one conjunction. */
  readonly condition: Expr;
  /** The column that a mark join adds. */
  readonly mark?: Column;
  /** Whether `right` is evaluated for each row of `left`, and may refer to its columns. */
  readonly lateral?: boolean;
  /** The algorithm that the plan named. It does not change the rows. */
  readonly algorithm?: "hash" | "merge" | "nested_loop";
  readonly buildSide?: "left" | "right";
}

export interface Measure extends Definition<AggregateCall> {
  readonly filter?: Expr;
}

/** Outputs the keys, the measures and the set index, all as columns of its own. */
export interface Aggregate extends Unary<"aggregate"> {
  readonly keys: readonly Definition[];
  /** At least one grouping set, as positions in `keys`. An empty set yields a row even from no input. */
  readonly sets: readonly (readonly number[])[];
  readonly measures: readonly Measure[];
  /** The i32 index of each row's set. Readers give one where there are several sets. */
  readonly setIndex?: Column;
}

export interface Sort extends Unary<"sort"> {
  readonly sorts: readonly SortKey[];
}

/** An absent or null offset is 0; an absent or null count means all. */
export interface Fetch extends Unary<"fetch"> {
  readonly offset?: Expr;
  readonly count?: Expr;
}

export interface TopN extends Unary<"top_n"> {
  readonly sorts: readonly SortKey[];
  readonly offset?: Expr;
  readonly count?: Expr;
  readonly withTies: boolean;
}

export type SetOperator =
  | "union_all"
  | "union_distinct"
  | "minus_primary"
  | "minus_primary_all"
  | "minus_multiset"
  | "intersection_primary"
  | "intersection_multiset"
  | "intersection_multiset_all";

/** The inputs' columns match its own by position, and have their types. */
export interface SetOperation extends Node<"set"> {
  readonly operator: SetOperator;
  readonly inputs: readonly Rel[];
}

/** Appends calls that all have the same partitions and sorts. */
export interface Window extends Unary<"window"> {
  readonly calls: readonly Definition<WindowCall>[];
}

/** Yields several rows for each input row. Outputs only its fields, and then the duplicate's index. */
export interface Expand extends Unary<"expand"> {
  /** An array holds one expression for each duplicate; a lone expression serves them all. */
  readonly fields: readonly Definition<Expr | readonly Expr[]>[];
  readonly index: Column;
}

export type Distribution =
  | { readonly kind: "scatter"; readonly fields: readonly Expr[] }
  | { readonly kind: "single_target"; readonly bucket: Expr }
  | { readonly kind: "multi_target"; readonly buckets: Expr; readonly constrainedToCount: boolean }
  | { readonly kind: "round_robin"; readonly exact: boolean }
  | { readonly kind: "broadcast" };

export interface Exchange extends Unary<"exchange"> {
  readonly partitionCount: number;
  readonly distribution?: Distribution;
  readonly targets: readonly { readonly partitions: readonly number[]; readonly target?: string | Payload }[];
}

/** A use of a shared relation, under column ids of its own. Traversals do not enter `target`, which is uncorrelated. */
export interface Reference extends Node<"reference"> {
  /** The very object that every use shares. */
  readonly target: Rel;
}

export interface ExtensionRel extends Node<"extension"> {
  readonly shape: "leaf" | "single" | "multi";
  readonly inputs: readonly Rel[];
  readonly detail?: Payload;
}

export interface Write extends Unary<"write"> {
  readonly table: NamedTable | ExtensionTable;
  readonly schema: readonly Field[];
  readonly operation: "insert" | "delete" | "update" | "ctas";
  readonly ifExists?: "append" | "replace" | "ignore" | "error";
  /** Whether the modified rows are output. If not, there are no rows. */
  readonly returnsRows: boolean;
}

export interface Update extends Node<"update"> {
  readonly table: NamedTable;
  readonly schema: readonly Column[];
  readonly condition?: Expr;
  /** Each names a column of `schema`. */
  readonly assignments: readonly Definition[];
}

export interface Ddl extends Node<"ddl"> {
  readonly table: NamedTable | ExtensionTable;
  readonly object: "table" | "view";
  readonly operation: "create" | "create_or_replace" | "alter" | "drop" | "drop_if_exists";
  readonly schema?: readonly Field[];
  readonly defaults?: readonly Literal[];
  readonly view?: Rel;
}

export type Rel =
  | Read
  | Values
  | Filter
  | Project
  | Cross
  | Join
  | Aggregate
  | Sort
  | Fetch
  | TopN
  | SetOperation
  | Window
  | Expand
  | Exchange
  | Reference
  | ExtensionRel
  | Write
  | Update
  | Ddl;

export type RelOf<Kind extends Rel["kind"]> = Extract<Rel, { readonly kind: Kind }>;
