import { invalidPlan, limitError, type SourceLocation, type SubstraitError } from "../../errors.ts";
import { MAX_DEPTH } from "../../plan/limits.ts";
import { decodeEscapes, tidyType, WORD } from "./words.ts";

/** Says where an offset in an expression is, for an error. */
export type Locator = (offset: number) => SourceLocation;

export interface Token {
  readonly kind: "word" | "quoted" | "string" | "number" | "symbol" | "end";
  /** What it stands for, without quotes and escapes. */
  readonly text: string;
  /** A word in lower case, or a symbol. Empty for all else. */
  readonly keyword: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s*/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const SYMBOL = /<>|!=|<=|>=|==|=>|->|::|\|\||&&|--|./suy;
const OPENING_QUOTE = /e?['"]/iy;
const LABEL = /(?:[\w$]+|"(?:[^"\\]|\\.)*")/.source;
const TYPE_NAME = new RegExp(`(?:u!(?:${LABEL}\\.)?${LABEL}|\\w+)\\??`, "iy");
/** After these, "<" compares. */
const TAKES_NO_PARAMETERS = /^(?:[iu]\d+|fp\d+|bool(?:ean)?|string|binary|date|uuid)\??$/i;
const TYPE_PART = /"(?:[^"\\]|\\.)*"|->|./sy;
/** One level of a plan can take three here: an operator, its parentheses and its type. */
const MAX_NESTING = 3 * MAX_DEPTH;

/** Reads one token ahead. Types and signatures have notations of their own, and are cut out as they stand. */
export class Lexer {
  token: Token;
  private readonly text: string;
  private readonly locator: Locator;
  private consumed = 0;
  private depth = 0;

  constructor(text: string, locator: Locator) {
    this.text = text;
    this.locator = locator;
    this.token = this.scan(0);
  }

  advance(): Token {
    const { token } = this;
    this.moveTo(token.end);
    return token;
  }

  peek(): Token {
    return this.scan(this.token.end);
  }

  at(keyword: string): boolean {
    return this.token.keyword === keyword;
  }

  /** Takes these keywords if they all come next, and else none. */
  accept(...keywords: readonly string[]): boolean {
    let last: Token | undefined;
    for (const keyword of keywords) {
      last = last ? this.scan(last.end) : this.token;
      if (last.keyword !== keyword) return false;
    }
    if (last) this.moveTo(last.end);
    return true;
  }

  acceptOneOf<Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    return keywords.find((keyword) => this.accept(keyword));
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) throw this.expected(`"${keyword}"`);
  }

  expectOneOf<Keyword extends string>(keywords: readonly Keyword[]): Keyword {
    const keyword = this.acceptOneOf(keywords);
    if (keyword === undefined) throw this.expected(keywords.join(" or "));
    return keyword;
  }

  /** Takes the text that `pattern` matches straight after the last token. */
  adjacent(pattern: RegExp): string | undefined {
    const text = this.match(pattern, this.consumed);
    if (text !== undefined) this.moveTo(this.consumed + text.length);
    return text;
  }

  type(): string {
    const { start } = this.token;
    const name = this.match(TYPE_NAME, start);
    if (name === undefined) throw this.expected("a type");
    const head = this.skipBrackets(start + name.length, "[", "]");
    const end = TAKES_NO_PARAMETERS.test(name) ? head : this.skipBrackets(head, "<", ">");
    this.moveTo(end);
    return tidyType(this.text.slice(start, end));
  }

  /** Counts a level of nesting until `unwind` is called with the depth that this returns. */
  descend(): number {
    if (this.depth >= MAX_NESTING) {
      const hint = "Compute parts of it as columns, in earlier steps.";
      throw limitError("the expression nests too deeply", { location: this.locator(this.token.start), hint });
    }
    return this.depth++;
  }

  unwind(depth: number): void {
    this.depth = depth;
  }

  expected(what: string, hint?: string): SubstraitError {
    const { kind, start, end } = this.token;
    const found = kind === "end" ? "the end of the expression" : JSON.stringify(this.text.slice(start, end));
    return this.error(`expected ${what}, found ${found}`, start, hint);
  }

  error(reason: string, offset: number, hint?: string): SubstraitError {
    return invalidPlan(reason, { location: this.locator(offset), hint });
  }

  private moveTo(offset: number): void {
    this.consumed = offset;
    this.token = this.scan(offset);
  }

  private match(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.[0];
  }

  private skipBrackets(start: number, open: string, close: string): number {
    if (this.text[start] !== open) return start;
    let end = start;
    let depth = 0;
    do {
      const part = this.match(TYPE_PART, end);
      if (part === undefined) throw this.error(`this "${open}" of a type is never closed`, start);
      depth += Number(part === open) - Number(part === close);
      end += part.length;
    } while (depth > 0);
    return end;
  }

  private scan(offset: number): Token {
    const start = offset + (this.match(SPACE, offset)?.length ?? 0);
    const token = (kind: Token["kind"], text: string, keyword = ""): Token => {
      return { kind, text, keyword, start, end: start + text.length };
    };
    const opening = this.match(OPENING_QUOTE, start);
    if (opening) return this.scanQuoted(start, opening);
    const word = this.match(WORD, start);
    if (word) return token("word", word, word.toLowerCase());
    const number = this.match(NUMBER, start);
    if (number) return token("number", number);
    const symbol = this.match(SYMBOL, start);
    return symbol ? token("symbol", symbol, symbol === "!=" ? "<>" : symbol) : token("end", "");
  }

  private scanQuoted(start: number, opening: string): Token {
    const mark = opening.slice(-1);
    let close = this.text.indexOf(mark, start + opening.length);
    while (close >= 0 && this.text[close + 1] === mark) close = this.text.indexOf(mark, close + 2);
    if (close < 0) {
      const hint = 'YAML ends plain text at " #", and at a comma within [...]: put the whole expression in quotes.';
      throw this.error("this quote is never closed", start, hint);
    }
    const body = this.text.slice(start + opening.length, close).replaceAll(mark + mark, mark);
    const text = opening === mark ? body : decodeEscapes(body);
    if (text === undefined) throw this.error("unknown escape", start, "Use \\n, \\r, \\t, \\\\ or \\uXXXX.");
    return { kind: mark === "'" ? "string" : "quoted", text, keyword: "", start, end: close + 1 };
  }
}
