import type { Lexer } from "./lexer.ts";
import { closeBracket, listUntil, parseExpr } from "./parse.ts";
import { parseCall } from "./parse-call.ts";
import { type Constant, type LambdaSyntax, type Name, PREFIXES, type Syntax, ungrouped } from "./syntax.ts";
import { isReserved } from "./words.ts";

const MAX_ANCHOR = 2 ** 32 - 1;

export function parseName(lexer: Lexer): Name {
  const { kind, text, start } = lexer.token;
  if (kind !== "word" && kind !== "quoted") throw lexer.expected("a name");
  lexer.advance();
  return { kind: "name", at: start, name: text, quoted: kind === "quoted" };
}

export function parseOperand(lexer: Lexer): Syntax {
  let operand = parsePrimary(lexer);
  if (lexer.at("->")) return parseLambda(lexer, operand);
  for (let next = parsePostfix(lexer, operand); next; next = parsePostfix(lexer, operand)) {
    lexer.descend();
    operand = next;
  }
  return operand;
}

function parsePostfix(lexer: Lexer, input: Syntax): Syntax | undefined {
  const at = lexer.token.start;
  const position = lexer.adjacent(/\.\d+/y);
  if (position) return { kind: "member", at, input, member: Number(position.slice(1)) };
  if (lexer.accept(".")) return { kind: "member", at: lexer.token.start, input, member: parseName(lexer).name };
  if (lexer.accept("[")) {
    const index = parseExpr(lexer);
    closeBracket(lexer, "]");
    return { kind: "subscript", at, input, index };
  }
  const form = lexer.acceptOneOf(["::", "returns"]);
  if (form) return { kind: "typed", at: lexer.token.start, form, input, type: lexer.type() };
  return lexer.at("(") || lexer.at(":") ? parseInvocation(lexer, input) : undefined;
}

function parseInvocation(lexer: Lexer, callee: Syntax): Syntax | undefined {
  if (callee.kind === "name") return parseCall(lexer, { name: callee.name, quoted: callee.quoted }, callee.at);
  if (callee.kind === "member" && callee.input.kind === "name" && typeof callee.member === "string") {
    return parseCall(lexer, { alias: callee.input.name, name: callee.member }, callee.input.at);
  }
  const lambda = ungrouped(callee);
  if (lambda.kind !== "lambda" || !lexer.accept("(")) return undefined;
  return { kind: "apply", at: callee.at, lambda, args: listUntil(lexer, ")", parseExpr) };
}

function parsePrimary(lexer: Lexer): Syntax {
  const { kind, start: at } = lexer.token;
  const constant = parseConstant(lexer);
  if (constant) return constant;
  if (lexer.accept("(")) return parseParenthesized(lexer, at);
  if (lexer.accept("[")) return { kind: "list", at, items: listUntil(lexer, "]", parseExpr) };
  if (lexer.accept("$")) return parseParameter(lexer, at);
  if (lexer.accept("case")) return parseCase(lexer, at);
  if (kind === "quoted") return parseName(lexer);
  if (kind !== "word" || isReserved(lexer.token.text)) throw lexer.expected("an expression");
  return parseKeywordForm(lexer) ?? parseName(lexer);
}

function parseConstant(lexer: Lexer): Constant | undefined {
  const { kind, keyword, start: at } = lexer.token;
  if (kind === "number" || kind === "string") return { kind: "constant", at, form: kind, text: lexer.advance().text };
  if (lexer.accept("-")) return { kind: "constant", at, form: "number", text: `-${lexer.advance().text}` };
  if (!lexer.acceptOneOf(["true", "false", "null"])) return undefined;
  return { kind: "constant", at, form: keyword === "null" ? "null" : "boolean", text: keyword };
}

function parseParenthesized(lexer: Lexer, at: number): Syntax {
  const items: Syntax[] = [];
  let endsInComma = true;
  while (endsInComma && !lexer.at(")")) {
    items.push(parseExpr(lexer));
    endsInComma = lexer.accept(",");
  }
  closeBracket(lexer, ")");
  return items.length === 1 && !endsInComma ? { kind: "group", at, input: items[0] } : { kind: "tuple", at, items };
}

function parseParameter(lexer: Lexer, at: number): Syntax {
  const anchor = Number(lexer.adjacent(/\d+/y));
  if (anchor <= MAX_ANCHOR) return { kind: "parameter", at, anchor };
  throw lexer.error(`a parameter is "$" and a number from 0 to ${MAX_ANCHOR}`, at);
}

function parseCase(lexer: Lexer, at: number): Syntax {
  const input = lexer.at("when") ? undefined : parseExpr(lexer);
  const branches = [];
  do {
    lexer.expect("when");
    const when = parseExpr(lexer);
    lexer.expect("then");
    branches.push({ when, result: parseExpr(lexer) });
  } while (lexer.at("when"));
  const otherwise = lexer.accept("else") ? parseExpr(lexer) : undefined;
  lexer.expect("end");
  return { kind: "case", at, input, branches, otherwise };
}

/** The forms that open with a word which may also name a column. */
function parseKeywordForm(lexer: Lexer): Syntax | undefined {
  const { keyword, start: at } = lexer.token;
  const next = lexer.peek();
  const prefix = next.kind === "string" && lexer.acceptOneOf(PREFIXES);
  if (prefix) return { kind: "prefixed", at, prefix, text: lexer.advance().text };
  if ((next.kind === "string" || next.kind === "number") && lexer.accept("interval")) {
    const amount: Constant = { kind: "constant", at: next.start, form: next.kind, text: lexer.advance().text };
    return { kind: "interval", at, amount, unit: parseName(lexer).name.toLowerCase() };
  }
  if ((keyword === "cast" || keyword === "try_cast") && lexer.accept(keyword, "(")) {
    const input = parseExpr(lexer);
    lexer.expect("as");
    const type = lexer.type();
    closeBracket(lexer, ")");
    return { kind: "typed", at, form: keyword, input, type };
  }
  if ((keyword === "exists" || keyword === "unique" || keyword === "scalar") && lexer.accept(keyword, "(")) {
    const relation = parseName(lexer);
    if (!lexer.accept(")")) throw lexer.expected('")"', `Give the subquery a name under "with", and use that here.`);
    return { kind: "subquery", at, test: { kind: keyword }, relation };
  }
  return undefined;
}

/** What stands before the arrow has been read as an expression. */
function parseLambda(lexer: Lexer, head: Syntax): LambdaSyntax {
  const parameters = (head.kind === "tuple" ? head.items : [ungrouped(head)]).map((item) => {
    const typed = item.kind === "typed" && item.form === "::" ? item : undefined;
    const name = typed?.input ?? item;
    if (name.kind !== "name") throw lexer.error("expected the name of a parameter", name.at ?? 0);
    return { name: name.name, type: typed?.type };
  });
  lexer.expect("->");
  return { kind: "lambda", at: head.at, parameters, body: parseExpr(lexer) };
}
