import { internalError } from "../../errors.ts";
import type { Column, ColumnId } from "../../plan/column.ts";
import type { Expr, SortKey } from "../../plan/expr.ts";
import { argumentsOf } from "../../plan/make-expr.ts";
import type { Rel } from "../../plan/rel.ts";
import { type Binding, Scope } from "../bind/scope.ts";
import { isColumnName } from "../reader/step.ts";
import { nameSyntax } from "../spell/make-syntax.ts";
import { type Names, Speller } from "../spell/speller.ts";
import { render } from "../syntax/layout.ts";
import { printSyntax } from "../syntax/print.ts";
import { sortLayout } from "../syntax/print-call.ts";
import type { SortSyntax, Syntax } from "../syntax/syntax.ts";
import { numberedName } from "../unused-name.ts";
import type { Data } from "../yaml/data.ts";
import type { PlanWriter } from "./plan-writer.ts";

/** A conjunction that is longer than this is written as a list. */
const MOST_CHARACTERS = 70;

/** Writes the expressions of one step, over the columns that it sees. */
export class StepWriter {
  readonly plan: PlanWriter;
  readonly scope: Scope;
  readonly speller: Speller;
  /** The subqueries that go under the step's `with`. */
  readonly subqueries = new Map<string, Data>();

  constructor(plan: PlanWriter, bindings: readonly Binding[], outer: Scope | undefined) {
    this.plan = plan;
    this.scope = new Scope(bindings, outer);
    this.speller = new Speller(this.namesIn(this.scope), plan.extensions);
  }

  expr(expr: Expr): string {
    return printSyntax(this.speller.spell(expr));
  }

  condition(expr: Expr): Data {
    const syntax = this.speller.spell(expr);
    const line = printSyntax(syntax);
    const terms = argumentsOf(expr, "and") ?? [];
    const isList = syntax.kind === "operation" && line.length > MOST_CHARACTERS && terms.length > 1;
    return isList && terms.every(({ kind }) => kind !== "literal") ? terms.map((term) => this.expr(term)) : line;
  }

  /** For a list in which a column's bare name stands for that column, whatever else it reads as. */
  item(key: SortSyntax): string {
    const { expr, direction, nulls, using } = key;
    const isAlone = expr.kind === "name" && !direction && !nulls && !using;
    if (isAlone && expr.name !== "" && isColumnName(expr.name, this.scope)) return expr.name;
    const text = render(sortLayout(key));
    return isColumnName(text, this.scope) ? this.item({ ...key, expr: { kind: "group", input: expr } }) : text;
  }

  sorts(keys: readonly SortKey[]): Data {
    const items = keys.map((key) => this.item(this.speller.sortKey(key)));
    return items.length === 1 ? items[0] : items;
  }

  private namesIn(scope: Scope): Names {
    const subqueries = new Map<Rel, string>();
    return {
      column: (id) => this.reference(id, scope),
      isQualified: (qualifier, name) => scope.matches(name, qualifier).length > 0,
      relation: (rel) => {
        const name = subqueries.get(rel) ?? this.plan.subquery(rel, scope, this.subqueries);
        subqueries.set(rel, name);
        return name;
      },
      within: (parameters) => this.namesIn(new Scope(parameterBindings(parameters, scope), scope)),
    };
  }

  /** A name that other columns have too is qualified where that tells them apart, even if the nearest would win. */
  private reference(id: ColumnId, scope: Scope): Syntax {
    const binding = scope.byId(id);
    if (!binding) throw internalError("an expression refers to a column that is not in its reach");
    const { name, qualifier } = binding;
    const isOnly = (matches: readonly Binding[]): boolean => matches.length === 1 && matches[0] === binding;
    const helps = scope.count(name) > 1 && scope.count(name, qualifier) === 1;
    if (!helps && isOnly(scope.matches(name))) return nameSyntax(name);
    const rivals = scope.matches(name, qualifier);
    if (!isOnly(rivals)) this.plan.clashes.report(binding, rivals);
    if (qualifier === undefined) return nameSyntax(name);
    return { kind: "member", input: nameSyntax(qualifier), member: name };
  }
}

function parameterBindings(parameters: readonly Column[], scope: Scope): Binding[] {
  const chosen = new Set<string>();
  const isTaken = (name: string): boolean => chosen.has(name.toLowerCase()) || scope.count(name) > 0;
  return parameters.map((column) => {
    const name =
      [column.name, "x", "y", "z"].find((wanted) => wanted && !isTaken(wanted)) ?? numberedName("x", isTaken);
    chosen.add(name.toLowerCase());
    return { name, column };
  });
}
