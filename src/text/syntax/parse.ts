import type { Comparison } from "../../plan/expr.ts";
import { Lexer, type Locator } from "./lexer.ts";
import { COMPARISONS, OPERATORS, type Operator, Precedence } from "./operators.ts";
import { parseName, parseOperand } from "./parse-operand.ts";
import type { NamedSyntax, Syntax } from "./syntax.ts";

export type Rule<T> = (lexer: Lexer) => T;

const MISTAKEN_OPERATORS: Readonly<Record<string, string>> = {
  "==": 'Write "=".',
  "&&": 'Write "and".',
  "--": 'Comments start with "#", outside the expression.',
};

/** Reads all of `text` by one rule of the grammar. */
export function parse<T>(text: string, rule: Rule<T>, locator: Locator): T {
  const lexer = new Lexer(text, locator);
  const result = rule(lexer);
  if (lexer.token.kind === "end") return result;
  const hint =
    lexer.token.kind === "symbol"
      ? MISTAKEN_OPERATORS[lexer.token.text]
      : `A name that is not one word goes in double quotes, which YAML's own quotes must enclose: '"a b" > 1'.`;
  throw lexer.expected("an operator", hint);
}

export function commaSeparated<T>(lexer: Lexer, rule: Rule<T>): T[] {
  const items = [rule(lexer)];
  while (lexer.accept(",")) items.push(rule(lexer));
  return items;
}

/** The rest of a list whose opening bracket has been read. */
export function listUntil<T>(lexer: Lexer, close: string, rule: Rule<T>): T[] {
  const items = lexer.at(close) ? [] : commaSeparated(lexer, rule);
  closeBracket(lexer, close);
  return items;
}

export function closeBracket(lexer: Lexer, close: string): void {
  if (lexer.accept(close)) return;
  const hint = "Within YAML's [...] or {...} a comma ends the item: put each item on a line of its own.";
  throw lexer.expected(`"${close}"`, lexer.token.kind === "end" ? hint : undefined);
}

export function parseNamed(lexer: Lexer): NamedSyntax {
  const expr = parseExpr(lexer);
  return lexer.accept("as") ? { expr, name: parseName(lexer).name } : { expr };
}

/** An expression whose operators all bind at least as tightly as `least`. */
export function parseExpr(lexer: Lexer, least: number = Precedence.lambda): Syntax {
  const depth = lexer.descend();
  let left = parsePrefix(lexer);
  for (let next = parseInfix(lexer, left, least); next; next = parseInfix(lexer, left, least)) {
    lexer.descend();
    left = next;
  }
  lexer.unwind(depth);
  return left;
}

const BY_FIRST_WORD = new Map<string, Operator[]>();
for (const operator of OPERATORS) {
  const [word] = operator.symbol.split(" ");
  BY_FIRST_WORD.set(word, [...(BY_FIRST_WORD.get(word) ?? []), operator]);
}

function parsePrefix(lexer: Lexer): Syntax {
  const operator = BY_FIRST_WORD.get(lexer.token.keyword)?.find(({ form }) => form === "prefix");
  if (!operator || (lexer.at("-") && lexer.peek().kind === "number")) return parseOperand(lexer);
  const at = lexer.advance().start;
  return { kind: "operation", at, operator, operands: [parseExpr(lexer, operator.precedence)] };
}

/** Extends `left` by the operator that follows it, if there is one that binds tightly enough. */
function parseInfix(lexer: Lexer, left: Syntax, least: number): Syntax | undefined {
  const at = lexer.token.start;
  const mayMatch = least <= Precedence.match;
  const negated = mayMatch && lexer.at("not") && ["in", "like", "between"].includes(lexer.peek().keyword);
  if (negated) lexer.advance();
  if (mayMatch && lexer.accept("in")) {
    return lexer.accept("(")
      ? { kind: "in", at, needle: left, items: listUntil(lexer, ")", parseExpr), negated }
      : { kind: "subquery", at, test: { kind: "in" }, needle: left, relation: parseName(lexer), negated };
  }
  const operator = BY_FIRST_WORD.get(lexer.token.keyword)?.find(
    ({ form, precedence, symbol }) => form !== "prefix" && precedence >= least && lexer.accept(...symbol.split(" ")),
  );
  if (!operator) return undefined;
  const comparison = COMPARISONS[operator.symbol];
  const quantified = comparison && parseQuantified(lexer, left, comparison, at);
  return quantified || { kind: "operation", at, operator, operands: parseOperands(lexer, operator, left), negated };
}

function parseOperands(lexer: Lexer, { form, precedence, symbol }: Operator, first: Syntax): Syntax[] {
  if (form === "postfix") return [first];
  const operands = [first, parseExpr(lexer, precedence + 1)];
  if (form === "between") {
    lexer.expect("and");
    operands.push(parseExpr(lexer, precedence + 1));
  }
  while (form === "chain" && lexer.accept(symbol)) operands.push(parseExpr(lexer, precedence + 1));
  if (precedence === Precedence.comparison && Object.hasOwn(COMPARISONS, lexer.token.keyword)) {
    throw lexer.error("comparisons cannot be chained", lexer.token.start, 'Join them with "and", or add parentheses.');
  }
  return operands;
}

function parseQuantified(lexer: Lexer, needle: Syntax, comparison: Comparison, at: number): Syntax | undefined {
  const kind = (["any", "all"] as const).find((quantifier) => lexer.accept(quantifier, "("));
  if (!kind) return undefined;
  const relation = parseName(lexer);
  lexer.expect(")");
  return { kind: "subquery", at, test: { kind, comparison }, needle, relation };
}
