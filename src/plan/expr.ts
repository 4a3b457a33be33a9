import type { FunctionRef } from "../catalog/function-ref.ts";
import type { Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import type { Column, ColumnId } from "./column.ts";
import type { Mask } from "./mask.ts";
import type { Rel } from "./rel.ts";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
  /** Where it stood in the plan that was read, for errors. */
  readonly path?: string;
}

export interface Literal extends Node<"literal"> {
  readonly value: Value;
}

/** A column of the relation's input, of an enclosing query's, or a parameter of an enclosing lambda. */
export interface ColumnRef extends Node<"column"> {
  readonly id: ColumnId;
}

export type Argument =
  Expr | { readonly kind: "enum"; readonly value: string } | { readonly kind: "type"; readonly type: Type };

export interface FunctionOption {
  readonly name: string;
  readonly preferences: readonly string[];
}

/**
 * What all calls have. The arguments fit the overload, as readers insert the casts. The call's type is the derived
 * one, except that a decimal may have the precision and scale that the plan declared.
 */
export interface Invocation {
  readonly fn: FunctionRef;
  readonly args: readonly Argument[];
  readonly options: readonly FunctionOption[];
  readonly type: Type;
  readonly path?: string;
}

export interface Call extends Node<"call">, Invocation {}

export type SortDirection = "asc_nulls_first" | "asc_nulls_last" | "desc_nulls_first" | "desc_nulls_last" | "clustered";

export interface SortKey {
  readonly expr: Expr;
  /** A direction, or a function that compares two values. */
  readonly order: SortDirection | FunctionRef;
}

export type Phase =
  "initial_to_result" | "initial_to_intermediate" | "intermediate_to_intermediate" | "intermediate_to_result";

export interface AggregateCall extends Invocation {
  readonly phase: Phase;
  readonly distinct: boolean;
  readonly sorts: readonly SortKey[];
}

export type FrameBound =
  { readonly kind: "unbounded" | "current_row" } | { readonly kind: "preceding" | "following"; readonly offset: Expr };

export interface Frame {
  readonly unit: "rows" | "range";
  readonly lower: FrameBound;
  readonly upper: FrameBound;
}

export interface WindowCall extends Node<"window">, AggregateCall {
  readonly partitions: readonly Expr[];
  readonly frame: Frame;
}

export interface Branch {
  readonly when: Expr;
  readonly result: Expr;
}

/** All results have the type of the whole, nullability aside. A missing else is a null literal. */
export interface IfThen extends Node<"if"> {
  readonly branches: readonly Branch[];
  readonly otherwise: Expr;
}

export interface Switch extends Node<"switch"> {
  readonly input: Expr;
  readonly branches: readonly Branch[];
  readonly otherwise: Expr;
}

/** `(needles) IN (row, ...)`, with SQL's null rules. Each row has the needles' types. */
export interface InList extends Node<"in_list"> {
  readonly needles: readonly Expr[];
  readonly rows: readonly (readonly Expr[])[];
}

export interface Cast extends Node<"cast"> {
  readonly input: Expr;
  readonly onFailure: "throw" | "null";
}

/** Builds a struct, list or map, as its type says. A map's items alternate between key and value. */
export interface Nested extends Node<"nested"> {
  readonly items: readonly Expr[];
}

export interface StructField extends Node<"struct_field"> {
  readonly input: Expr;
  readonly index: number;
}

export interface ListElement extends Node<"list_element"> {
  readonly input: Expr;
  /** From 0; negative counts from the end. */
  readonly offset: number;
}

export interface MapLookup extends Node<"map_lookup"> {
  readonly input: Expr;
  readonly key: Literal;
}

export interface Masked extends Node<"masked"> {
  readonly input: Expr;
  readonly mask: Mask;
  /** Whether a struct that is left with one field stays a struct. */
  readonly keepSingularStruct: boolean;
}

export type Comparison = "equal" | "not_equal" | "lt" | "lte" | "gt" | "gte";

export type SubqueryTest =
  | { readonly kind: "scalar" | "exists" | "unique" | "in" }
  | { readonly kind: "any" | "all"; readonly comparison: Comparison };

export interface Subquery extends Node<"subquery"> {
  readonly test: SubqueryTest;
  /** What `in`, `any` and `all` look for: one for each column of `rel`, and of its type. */
  readonly needles: readonly Expr[];
  readonly rel: Rel;
}

export interface Lambda extends Node<"lambda"> {
  readonly parameters: readonly Column[];
  readonly body: Expr;
}

export interface LambdaCall extends Node<"lambda_call"> {
  readonly lambda: Lambda;
  readonly args: readonly Expr[];
}

export interface Parameter extends Node<"parameter"> {
  readonly anchor: number;
}

export interface ContextVariable extends Node<"context"> {
  readonly variable: "current_timestamp" | "current_timezone" | "current_date";
}

export type Expr =
  | Literal
  | ColumnRef
  | Call
  | WindowCall
  | IfThen
  | Switch
  | InList
  | Cast
  | Nested
  | StructField
  | ListElement
  | MapLookup
  | Masked
  | Subquery
  | Lambda
  | LambdaCall
  | Parameter
  | ContextVariable;

export function isExpr(argument: Argument): argument is Expr {
  return argument.kind !== "enum" && argument.kind !== "type";
}
