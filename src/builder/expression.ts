import { MAX_DEPTH, tooDeep } from "../plan/limits.ts";
import { isFormName } from "../text/bind/bind-call.ts";
import { nameSyntax, typed } from "../text/spell/make-syntax.ts";
import { render } from "../text/syntax/layout.ts";
import { type Operator, operatorFor } from "../text/syntax/operators.ts";
import { printSyntax } from "../text/syntax/print.ts";
import { sortLayout } from "../text/syntax/print-call.ts";
import type { SortSyntax, Syntax } from "../text/syntax/syntax.ts";
import { bareSyntax, type Constant, constantSyntax } from "./constant.ts";
import { nodeOf } from "./node-of.ts";
import { Relation } from "./relation.ts";

/** Beside an expression, a string is text and not the name of a column. */
export type Operand = Expression | Constant;

type Nulls = { readonly nulls?: "first" | "last" };

/** An expression and a direction, from `asc` or `desc`. */
export class SortKey {
  /** @internal */
  readonly subqueries: readonly Relation[];
  private readonly syntax: SortSyntax;

  /** @internal */
  constructor(syntax: SortSyntax, subqueries: readonly Relation[]) {
    this.syntax = syntax;
    this.subqueries = subqueries;
  }

  toString(): string {
    return render(sortLayout(this.syntax));
  }
}

/** An immutable expression. Its names are looked up, and its overloads and casts chosen, when the plan is built. */
export class Expression {
  /** @internal */
  readonly syntax: Syntax;
  /** @internal */
  readonly subqueries: readonly Relation[];
  /** @internal */
  readonly depth: number;

  /** @internal */
  constructor(syntax: Syntax, parts: readonly (Expression | Relation)[] = [], levels = 1) {
    this.syntax = syntax;
    this.subqueries = [...new Set(parts.flatMap((part) => (part instanceof Relation ? [part] : part.subqueries)))];
    this.depth = parts.reduce((most, part) => Math.max(most, part instanceof Relation ? 0 : part.depth), 0) + levels;
    if (this.depth > MAX_DEPTH) throw tooDeep();
  }

  eq(other: Operand): Expression {
    return operation("equal", [this, other]);
  }

  ne(other: Operand): Expression {
    return operation("not_equal", [this, other]);
  }

  lt(other: Operand): Expression {
    return operation("lt", [this, other]);
  }

  lte(other: Operand): Expression {
    return operation("lte", [this, other]);
  }

  gt(other: Operand): Expression {
    return operation("gt", [this, other]);
  }

  gte(other: Operand): Expression {
    return operation("gte", [this, other]);
  }

  add(other: Operand): Expression {
    return operation("add", [this, other]);
  }

  subtract(other: Operand): Expression {
    return operation("subtract", [this, other]);
  }

  multiply(other: Operand): Expression {
    return operation("multiply", [this, other]);
  }

  divide(other: Operand): Expression {
    return operation("divide", [this, other]);
  }

  and(other: Operand): Expression {
    return chain("and", this, other);
  }

  or(other: Operand): Expression {
    return chain("or", this, other);
  }

  not(): Expression {
    return operation("not", [this]);
  }

  isNull(): Expression {
    return operation("is_null", [this]);
  }

  isNotNull(): Expression {
    return operation("is_not_null", [this]);
  }

  between(low: Operand, high: Operand): Expression {
    return operation("between", [this, low, high]);
  }

  like(pattern: Operand): Expression {
    return operation("like", [this, pattern]);
  }

  /** Whether it is among these values, or among the rows of a relation of one column. */
  in(candidates: readonly Operand[] | Relation): Expression {
    const needle = this.syntax;
    if (candidates instanceof Relation) {
      const relation = nameSyntax(candidates.name);
      return new Expression({ kind: "subquery", test: { kind: "in" }, needle, relation }, [this, candidates]);
    }
    const items = candidates.map(expressionOf);
    return new Expression({ kind: "in", needle, items: items.map(({ syntax }) => syntax) }, [this, ...items]);
  }

  /** `type` is in Substrait's notation, such as `decimal<15,2>`. */
  cast(type: string): Expression {
    return new Expression(typed("cast", this.syntax, typeText(type)), [this]);
  }

  asc({ nulls }: Nulls = {}): SortKey {
    return new SortKey({ expr: this.syntax, direction: "asc", nulls }, this.subqueries);
  }

  desc({ nulls }: Nulls = {}): SortKey {
    return new SortKey({ expr: this.syntax, direction: "desc", nulls }, this.subqueries);
  }

  /** In the grammar of YAML plans. */
  toString(): string {
    return printSyntax(this.syntax);
  }
}

/** The column of exactly this name. Where two inputs have it, `qualifier` is the table or alias that is meant. */
export function col(name: string, qualifier?: string): Expression {
  if (qualifier !== undefined) return new Expression({ kind: "member", input: nameSyntax(qualifier), member: name });
  // A quoted name is never taken for the value of an enumeration.
  return new Expression({ ...nameSyntax(name), quoted: true });
}

/** A literal. With a type, the value may also be its text: `lit("2024-01-31", "date")`. */
export function lit(value: Constant, type?: string): Expression {
  return new Expression(type === undefined ? constantSyntax(value) : typed("::", bareSyntax(value), typeText(type)));
}

/** A call of a scalar or aggregate function. */
export function call(name: string, ...operands: readonly Operand[]): Expression {
  const args = operands.map(expressionOf);
  const fn = { name, quoted: isFormName(name) };
  return new Expression({ kind: "call", fn, args: args.map(({ syntax }) => syntax) }, args);
}

export function expressionOf(value: Operand): Expression {
  return value instanceof Expression ? value : lit(value);
}

function operation(fn: string, operands: readonly Operand[]): Expression {
  const parts = operands.map(expressionOf);
  const operator = operatorFor(fn) as Operator;
  return new Expression({ kind: "operation", operator, operands: parts.map(({ syntax }) => syntax) }, parts);
}

/** Keeps a long chain flat, as one made in a loop would otherwise nest a level deeper for each term. */
function chain(fn: "and" | "or", first: Expression, other: Operand): Expression {
  const { syntax } = first;
  if (syntax.kind !== "operation" || syntax.operator.fn !== fn) return operation(fn, [first, other]);
  const last = expressionOf(other);
  const operands = syntax.operands.concat(last.syntax);
  return new Expression({ ...syntax, operands }, [first, last], last.depth < first.depth ? 0 : 1);
}

function typeText(type: string): string {
  return nodeOf(type, "type").parse((lexer) => lexer.type());
}
