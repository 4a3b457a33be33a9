import { usageError } from "../errors.ts";
import { render } from "../text/syntax/layout.ts";
import { Precedence } from "../text/syntax/operators.ts";
import { parseExpr } from "../text/syntax/parse.ts";
import { operand } from "../text/syntax/print.ts";
import { Expression, expressionOf, type Operand } from "./expression.ts";
import { nodeOf } from "./node-of.ts";
import { Relation } from "./relation.ts";

/**
 * Any expression, in the grammar of YAML plans. What is put into it stays what it is: a string is a literal and never
 * code, and a relation is a subquery, as in expr`exists(${orders})`.
 */
export function expr(strings: TemplateStringsArray, ...inserts: readonly (Operand | Relation)[]): Expression {
  strings.forEach(checkQuotes);
  const parts = inserts.map((insert) => (insert instanceof Relation ? insert : expressionOf(insert)));
  const texts = parts.map((part) => (part instanceof Relation ? part.name : embedded(part)));
  const text = texts.reduce((before, insert, i) => `${before} ${insert} ${strings[i + 1]}`, strings[0]);
  return new Expression(nodeOf(text, "expr").parse(parseExpr), parts);
}

function embedded({ syntax }: Expression): string {
  return render(operand(syntax, Precedence.postfix));
}

/** Within quotes, the quotes of an inserted string would close them, and the string would be read as code. */
function checkQuotes(piece: string): void {
  if (!/['"]/.test(piece.replace(/'[^']*'|"[^"]*"/g, ""))) return;
  throw usageError(`a quote is not closed in ${JSON.stringify(piece)}`, {
    hint: "Put no quotes around an inserted value: it gets its own.",
  });
}
