import type { Phase, SubqueryTest } from "../../plan/expr.ts";
import type { Operator } from "./operators.ts";

/** An expression as it is written: nothing in it has been looked up yet. */
interface Node<Kind extends string> {
  readonly kind: Kind;
  /** The offset in the text that an error about this node points to. */
  readonly at?: number;
}

export interface Constant extends Node<"constant"> {
  readonly form: "number" | "string" | "boolean" | "null";
  readonly text: string;
}

export const PREFIXES = ["date", "time", "timestamp", "timestamp_tz", "enum", "type"] as const;

/** A string behind a word that says what it is, such as `date '2024-01-31'`. */
export interface Prefixed extends Node<"prefixed"> {
  readonly prefix: (typeof PREFIXES)[number];
  readonly text: string;
}

export interface Interval extends Node<"interval"> {
  readonly amount: Constant;
  readonly unit: string;
}

export interface Name extends Node<"name"> {
  readonly name: string;
  /** A quoted name is never a keyword or an enum value. */
  readonly quoted?: boolean;
}

/** `input.name` or `input.0`: a qualified column, or a field of a struct. */
export interface Member extends Node<"member"> {
  readonly input: Syntax;
  readonly member: string | number;
}

export interface Subscript extends Node<"subscript"> {
  readonly input: Syntax;
  readonly index: Syntax;
}

/** `input::type`, `cast(input as type)`, `try_cast(input as type)` or `input returns type`. */
export interface Typed extends Node<"typed"> {
  readonly form: "::" | "cast" | "try_cast" | "returns";
  readonly input: Syntax;
  readonly type: string;
}

export interface Operation extends Node<"operation"> {
  readonly operator: Operator;
  readonly operands: readonly Syntax[];
  readonly negated?: boolean;
}

export interface FunctionName {
  /** The extension, by the name that the plan gives it. */
  readonly alias?: string;
  readonly name: string;
  readonly quoted?: boolean;
  readonly signature?: string;
}

export interface SortSyntax {
  readonly expr: Syntax;
  readonly direction?: "asc" | "desc" | "clustered";
  readonly nulls?: "first" | "last";
  readonly using?: FunctionName;
}

export type BoundSyntax =
  | { readonly side: "current" }
  /** Without an offset, it is unbounded. */
  | { readonly side: "preceding" | "following"; readonly offset?: Syntax };

export interface Over {
  readonly partitions: readonly Syntax[];
  readonly sorts: readonly SortSyntax[];
  readonly frame?: { readonly unit: "rows" | "range"; readonly lower: BoundSyntax; readonly upper: BoundSyntax };
}

export interface CallSyntax extends Node<"call"> {
  readonly fn: FunctionName;
  readonly args: readonly Syntax[];
  readonly options?: readonly { readonly name: string; readonly preferences: readonly string[] }[];
  readonly distinct?: boolean;
  readonly sorts?: readonly SortSyntax[];
  readonly phase?: Phase;
  readonly filter?: Syntax;
  readonly over?: Over;
}

export interface Case extends Node<"case"> {
  readonly input?: Syntax;
  readonly branches: readonly { readonly when: Syntax; readonly result: Syntax }[];
  readonly otherwise?: Syntax;
}

export interface InSyntax extends Node<"in"> {
  readonly needle: Syntax;
  readonly items: readonly Syntax[];
  readonly negated?: boolean;
}

export interface SubquerySyntax extends Node<"subquery"> {
  readonly test: SubqueryTest;
  readonly needle?: Syntax;
  readonly relation: Name;
  readonly negated?: boolean;
}

/** `[a, b]` or `(a, b)`. */
export interface Sequence extends Node<"list" | "tuple"> {
  readonly items: readonly Syntax[];
}

/** Parentheses are kept, so that formatting leaves those that were written for clarity. */
interface Group extends Node<"group"> {
  readonly input: Syntax;
}

export interface LambdaSyntax extends Node<"lambda"> {
  readonly parameters: readonly { readonly name: string; readonly type?: string }[];
  readonly body: Syntax;
}

interface Apply extends Node<"apply"> {
  readonly lambda: LambdaSyntax;
  readonly args: readonly Syntax[];
}

interface ParameterSyntax extends Node<"parameter"> {
  readonly anchor: number;
}

export type Syntax =
  | Constant
  | Prefixed
  | Interval
  | Name
  | Member
  | Subscript
  | Typed
  | Operation
  | CallSyntax
  | Case
  | InSyntax
  | SubquerySyntax
  | Sequence
  | Group
  | LambdaSyntax
  | Apply
  | ParameterSyntax;

/** An entry in a list of columns: `expr` or `expr as name`. */
export interface NamedSyntax {
  readonly expr: Syntax;
  readonly name?: string;
}

export function ungrouped(syntax: Syntax): Syntax {
  return syntax.kind === "group" ? ungrouped(syntax.input) : syntax;
}
