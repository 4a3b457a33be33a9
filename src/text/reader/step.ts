import type { Expr, SortKey } from "../../plan/expr.ts";
import { and, TRUE } from "../../plan/make-expr.ts";
import type { Rel } from "../../plan/rel.ts";
import { asCondition } from "../../plan/unify.ts";
import { bind } from "../bind/bind.ts";
import { bindSortKey } from "../bind/bind-window.ts";
import type { Context } from "../bind/context.ts";
import { type Binding, carryOver, Scope } from "../bind/scope.ts";
import { commaSeparated, parseExpr, parseNamed, type Rule } from "../syntax/parse.ts";
import { parseSortKey } from "../syntax/parse-call.ts";
import { printSyntax } from "../syntax/print.ts";
import { type NamedSyntax, type Syntax, ungrouped } from "../syntax/syntax.ts";
import type { Node } from "../yaml/node.ts";
import type { PlanReader } from "./plan-reader.ts";

/** The rows at one point of a plan, and the names of their columns. */
export interface Flow {
  readonly rel: Rel;
  readonly bindings: readonly Binding[];
}

/** An entry in a list of columns, as it is written. */
export interface Item extends NamedSyntax {
  readonly node: Node;
}

/** What the reader of any step has to hand. */
export class Step {
  readonly reader: PlanReader;
  readonly key: Node;
  readonly body: Node;
  readonly previous: Flow | undefined;
  readonly outer: Scope | undefined;
  readonly scope: Scope;

  constructor(reader: PlanReader, key: Node, body: Node, previous: Flow | undefined, outer: Scope | undefined) {
    this.reader = reader;
    this.key = key;
    this.body = body;
    this.previous = previous;
    this.outer = outer;
    this.scope = new Scope(previous?.bindings ?? [], outer);
  }

  get input(): Flow {
    if (this.previous) return this.previous;
    throw this.key.error(`"${this.key.text}" needs a step before it`, 'Start with "read" or "values".');
  }

  expectFirst(): void {
    if (!this.previous) return;
    throw this.key.error(`"${this.key.text}" can only be the first step`, 'Bring in more rows with "join" or "union".');
  }

  /** Names the output of `rel`: columns keep the names they had, unless they are among `others`. */
  output(rel: Rel, others: readonly Binding[] = []): Flow {
    return { rel, bindings: carryOver(rel.columns, [...this.scope.bindings, ...others]) };
  }

  context(node: Node, scope: Scope = this.scope): Context {
    return { environment: this.reader.environment, scope, node };
  }

  parse<T>(node: Node, rule: Rule<T>): T {
    this.reader.budget.spend(node.text.length >> 3);
    return node.parse(rule);
  }

  expr(node: Node, scope: Scope = this.scope): Expr {
    return bind(this.parse(node, parseExpr), this.context(node, scope));
  }

  /** One expression, or a list of those that must all hold. */
  condition(node: Node, scope: Scope = this.scope): Expr {
    const terms = node.items.map((item) => item.blame(() => asCondition(this.expr(item, scope))));
    return terms.length > 1 ? and(terms) : (terms[0] ?? TRUE);
  }

  /** Text with commas, a mapping from names to expressions, or a list of either. */
  items(node: Node): Item[] {
    return node.items.flatMap((item): Item[] => {
      if (item.kind === "scalar") return this.listed(item, parseNamed).map((named) => ({ ...named, node: item }));
      return item.entries.map(({ key, value }) => ({
        name: key.text,
        expr: this.parse(value, parseExpr),
        node: value,
      }));
    });
  }

  sorts(node: Node): SortKey[] {
    return node.items.flatMap((item) =>
      this.listed(item, parseSortKey).map((key) => item.blame(() => bindSortKey(key, this.context(item)))),
    );
  }

  bindItem({ expr, node }: Item): Expr {
    return bind(expr, this.context(node));
  }

  /** What the column for an item is called. Without a name of its own, a plain column keeps the one it had. */
  nameOf({ name, expr: syntax }: NamedSyntax, expr: Expr): Omit<Binding, "column"> {
    if (name !== undefined) return { name };
    const source = expr.kind === "column" ? this.scope.byId(expr.id) : undefined;
    return source ? { name: source.name, qualifier: source.qualifier } : { name: defaultName(syntax) };
  }

  /** The input's column that an item names. */
  columnOf(item: Item): Binding {
    const expr = this.bindItem(item);
    const found = expr.kind === "column" ? this.scope.byId(expr.id) : undefined;
    if (found && !this.outer?.byId(found.column.id)) return found;
    throw item.node.error("expected a column of the step before", undefined, item.expr.at);
  }

  /** Text that is exactly a column's name is that column, even if it reads as a number or has spaces. */
  private listed<T>(node: Node, rule: Rule<T>): (T | { expr: Syntax })[] {
    if (isColumnName(node.text, this.scope)) return [{ expr: { kind: "name", at: 0, name: node.text } }];
    return this.parse(node, (lexer) => commaSeparated(lexer, rule));
  }
}

export function isColumnName(text: string, scope: Scope): boolean {
  return scope.matches(text).some(({ name }) => name === text);
}

export function defaultName(written: Syntax): string {
  const syntax = ungrouped(written);
  return syntax.kind === "member" && typeof syntax.member === "string" ? syntax.member : printSyntax(syntax);
}
