import type { Catalog } from "../../catalog/catalog.ts";
import { invalidPlan } from "../../errors.ts";
import type { Expr, Literal } from "../../plan/expr.ts";
import type { Rel } from "../../plan/rel.ts";
import { suggestName } from "../../types/names.ts";
import { parseType } from "../../types/parse-type.ts";
import type { Type } from "../../types/type.ts";
import type { CallSyntax, Syntax } from "../syntax/syntax.ts";
import type { Node } from "../yaml/node.ts";
import type { Budget } from "./budget.ts";
import type { Scope } from "./scope.ts";

/** What holds for a whole plan. */
export interface Environment {
  readonly catalog: Catalog;
  /** URNs, by the names that the plan gives them. */
  readonly extensions: ReadonlyMap<string, string>;
  readonly parameters: ReadonlyMap<number, Literal>;
  readonly budget?: Budget;
  /** A fresh copy of a named relation, which may refer to the columns of `outer`. */
  subquery(name: string, outer: Scope): Rel;
}

/** What the names in one expression refer to. */
export interface Context {
  readonly environment: Environment;
  readonly scope: Scope;
  /** Where the expression is written, if anywhere. */
  readonly node?: Node;
  /** Parts whose meaning is known already. */
  readonly known?: WeakMap<Syntax, Expr>;
  /** Present within a measure: computes the call in the aggregate, and gives the column that holds it. */
  aggregate?(call: CallSyntax, declared: Type | undefined): Expr;
}

export function urnOf(alias: string, { extensions }: Environment): string {
  const urn = extensions.get(alias);
  if (urn !== undefined) return urn;
  const hint = extensions.size > 0 ? suggestName(alias, [...extensions.keys()]) : 'Give its URN under "extensions".';
  throw invalidPlan(`unknown extension ${JSON.stringify(alias)}`, { hint });
}

export function bindType(text: string, environment: Environment): Type {
  return parseType(text, (name, alias, kind) =>
    alias === undefined ? environment.catalog.findUserType(name, alias, kind) : urnOf(alias, environment),
  );
}
