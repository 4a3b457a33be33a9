import type { FunctionOption, Phase } from "../../plan/expr.ts";
import type { Lexer } from "./lexer.ts";
import { Precedence } from "./operators.ts";
import { closeBracket, commaSeparated, listUntil, parseExpr } from "./parse.ts";
import { parseName } from "./parse-operand.ts";
import type { BoundSyntax, CallSyntax, FunctionName, Over, SortSyntax, Syntax } from "./syntax.ts";

const PHASES: readonly Phase[] = [
  "initial_to_result",
  "initial_to_intermediate",
  "intermediate_to_intermediate",
  "intermediate_to_result",
];

/** All of a call that follows the function's name. */
export function parseCall(lexer: Lexer, name: FunctionName, at?: number): CallSyntax {
  const fn = { ...name, signature: parseSignature(lexer) };
  lexer.expect("(");
  const distinct = lexer.accept("distinct");
  const { args, options } = parseArguments(lexer);
  const sorts = parseOrderBy(lexer);
  closeBracket(lexer, ")");
  const phase = lexer.accept("phase") ? lexer.expectOneOf(PHASES) : undefined;
  const filter = lexer.accept("filter", "(") ? parseFilter(lexer) : undefined;
  const over = lexer.accept("over") ? parseOver(lexer) : undefined;
  return { kind: "call", at, fn, args, options, distinct, sorts, phase, filter, over };
}

function parseSignature(lexer: Lexer): string | undefined {
  if (!lexer.adjacent(/:/y)) return undefined;
  return lexer.token.kind === "quoted" ? lexer.advance().text : lexer.adjacent(/[\w!]*/y);
}

function parseArguments(lexer: Lexer): { args: Syntax[]; options: FunctionOption[] } {
  const args: Syntax[] = [];
  const options: FunctionOption[] = [];
  if (lexer.accept("*") || lexer.at(")") || (lexer.at("order") && lexer.peek().keyword === "by")) {
    return { args, options };
  }
  do {
    if (lexer.peek().keyword === "=>") options.push(parseOption(lexer));
    else args.push(parseExpr(lexer));
  } while (lexer.accept(",") || (args.length === 1 && lexer.accept("from")));
  return { args, options };
}

function parseOption(lexer: Lexer): FunctionOption {
  const word = (): string => parseName(lexer).name;
  const name = word();
  lexer.expect("=>");
  return { name, preferences: lexer.accept("[") ? listUntil(lexer, "]", word) : [word()] };
}

function parseFilter(lexer: Lexer): Syntax {
  lexer.expect("where");
  const condition = parseExpr(lexer);
  closeBracket(lexer, ")");
  return condition;
}

function parseOrderBy(lexer: Lexer): SortSyntax[] {
  return lexer.accept("order", "by") ? commaSeparated(lexer, parseSortKey) : [];
}

export function parseSortKey(lexer: Lexer): SortSyntax {
  const expr = parseExpr(lexer);
  if (lexer.accept("using")) return { expr, using: parseFunctionName(lexer) };
  if (lexer.accept("clustered")) return { expr, direction: "clustered" };
  const direction = lexer.acceptOneOf(["asc", "desc"]);
  return { expr, direction, nulls: lexer.accept("nulls") ? lexer.expectOneOf(["first", "last"]) : undefined };
}

function parseFunctionName(lexer: Lexer): FunctionName {
  const first = parseName(lexer).name;
  const name = lexer.accept(".") ? { alias: first, name: parseName(lexer).name } : { name: first };
  return { ...name, signature: parseSignature(lexer) };
}

function parseOver(lexer: Lexer): Over {
  lexer.expect("(");
  const partitions = lexer.accept("partition", "by") ? commaSeparated(lexer, parseExpr) : [];
  const sorts = parseOrderBy(lexer);
  const unit = lexer.acceptOneOf(["rows", "range"]);
  const frame = unit && { unit, ...parseBounds(lexer) };
  closeBracket(lexer, ")");
  return { partitions, sorts, frame };
}

function parseBounds(lexer: Lexer): { lower: BoundSyntax; upper: BoundSyntax } {
  const hasUpper = lexer.accept("between");
  const lower = parseBound(lexer, "preceding");
  if (!hasUpper) return { lower, upper: { side: "current" } };
  lexer.expect("and");
  return { lower, upper: parseBound(lexer, "following") };
}

function parseBound(lexer: Lexer, outward: "preceding" | "following"): BoundSyntax {
  if (lexer.accept("current", "row")) return { side: "current" };
  if (lexer.accept("unbounded")) return { side: lexer.expectOneOf([outward]) };
  const offset = parseExpr(lexer, Precedence.concat);
  return { side: lexer.expectOneOf(["preceding", "following"]), offset };
}
