import { standardCatalog } from "../../../src/catalog/catalog.ts";
import type { Column, ColumnId } from "../../../src/plan/column.ts";
import type { Argument, Expr, Invocation } from "../../../src/plan/expr.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import { resolveCall } from "../../../src/plan/resolve-call.ts";
import { sameType } from "../../../src/types/format-type.ts";
import type { Random } from "../../support/arbitrary-graph/random.ts";
import { type Kind, type Table, TYPES } from "./tables.ts";

/** What is at hand where a relation or an expression is made. */
export interface Scope {
  readonly random: Random;
  readonly tables: readonly Table[];
  readonly shared: readonly Rel[];
  /** Whether to keep to what SQL defines, where Substrait also promises that a scan keeps its order. */
  readonly sqlOnly: boolean;
  /** How many more relations may be made, so that no plan runs long. */
  readonly budget: { relations: number };
  readonly columns: readonly Column[];
  /** The columns of enclosing queries. */
  readonly outer: readonly Column[];
  /** The columns that a filter or a branch has shown not to be 0. Dividing by one fails only if rows are let in that were not. */
  readonly nonZero: ReadonlySet<ColumnId>;
  /** Whether no row gets here, so that anything may be written. */
  readonly unreachable: boolean;
}

/** A relation, and what is known of its rows. */
export interface Made {
  readonly rel: Rel;
  readonly nonZero: ReadonlySet<ColumnId>;
  /** Whether the order of its rows is defined. */
  readonly ordered: boolean;
}

export function over(scope: Scope, ...inputs: Made[]): Scope {
  const nonZero = new Set([...scope.nonZero, ...inputs.flatMap((input) => [...input.nonZero])]);
  return { ...scope, columns: inputs.flatMap(({ rel }) => rel.columns), nonZero };
}

/** The scope of a subquery, or of a lateral join's right side. */
export function nested(scope: Scope): Scope {
  return { ...scope, columns: [], outer: [...scope.outer, ...scope.columns] };
}

export function ofKind(columns: readonly Column[], kind: Kind): Column[] {
  return columns.filter(({ type }) => sameType(type, TYPES[kind]));
}

export function invoke(kind: "scalar" | "aggregate" | "window", name: string, args: readonly Argument[]): Invocation {
  return resolveCall(standardCatalog, { kind, name, args });
}

export function call(name: string, ...args: Argument[]): Expr {
  return { kind: "call", ...invoke("scalar", name, args) };
}
