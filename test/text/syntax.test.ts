import fc from "fast-check";
import { expect, test } from "vitest";
import { SubstraitError } from "../../src/errors.ts";
import { render } from "../../src/text/syntax/layout.ts";
import { parse, parseExpr } from "../../src/text/syntax/parse.ts";
import { layoutOf, printSyntax } from "../../src/text/syntax/print.ts";
import type { Syntax } from "../../src/text/syntax/syntax.ts";
import { formatName, quote } from "../../src/text/syntax/words.ts";
import { errorOf } from "./support.ts";

const parsed = (text: string) => parse(text, parseExpr, (offset) => ({ line: 1, column: offset + 1 }));

function tree(syntax: Syntax): string {
  if (syntax.kind === "group") return tree(syntax.input);
  if (syntax.kind !== "operation") return printSyntax(syntax);
  return `${syntax.negated ? "not_" : ""}${syntax.operator.fn}(${syntax.operands.map(tree).join(", ")})`;
}

test.each([
  ["a or b and not c", "or(a, and(b, not(c)))"],
  ["a or b or c", "or(a, b, c)"],
  ["a - b - c", "subtract(subtract(a, b), c)"],
  ["a - (b - c)", "subtract(a, subtract(b, c))"],
  ["a + b * -c % 2", "add(a, modulus(multiply(b, negate(c)), 2))"],
  ["a -1", "subtract(a, 1)"],
  ["not a = b", "not(equal(a, b))"],
  ["a = b is null", "is_null(equal(a, b))"],
  ["a between b and c and d", "and(between(a, b, c), d)"],
  ["a || b not like c || d", "not_like(concat(a, b), concat(c, d))"],
  ["a is not distinct from b + 1", "is_not_distinct_from(a, add(b, 1))"],
  ["a::i32<b", "lt(a::i32, b)"],
  ["date + interval - end + order", "add(subtract(add(date, interval), end), order)"],
])("%s groups as in SQL", (text, expected) => {
  expect(tree(parsed(text))).toBe(expected);
});

test.each([
  ["A  AND(b!=1)", "A and (b <> 1)"],
  ["COUNT( * )", "COUNT()"],
  ["CAST(x AS decimal<15, 2>)", "cast(x as decimal<15,2>)"],
  ["- - 1", "-(-1)"],
  ["-(1)", "-(1)"],
  ["s.0.1[2].x", "s.0.1[2].x"],
  ["f(x) OVER (ROWS 2 PRECEDING)", "f(x) over (rows between 2 preceding and current row)"],
  ["geo.f:u!a_i32(x, mode=>[A,B]) returns u!geo.a?<1>", "geo.f:u!a_i32(x, mode => [A, B]) returns u!geo.a?<1>"],
])("%s is spelt %s", (text, expected) => {
  expect(printSyntax(parsed(text))).toBe(expected);
});

test.each([
  ["a == b", 3, 'Write "="'],
  ["a < b < c", 7, "chained"],
  ["a +", 4, "expected an expression"],
  ["f(a", 4, "comma ends the item"],
  ["a = 'b", 5, "never closed"],
  ["unit price > 1", 6, "double quotes"],
  ["e'\\q'", 1, "unknown escape"],
  ["exists(select 1)", 15, "with"],
  ["case when a then b", 19, '"end"'],
  ["$x", 1, "parameter"],
  ["f() over (rows between unbounded following and current row)", 34, "preceding"],
])("%s is an error at column %i", (text, column, message) => {
  const error = errorOf(() => parsed(text));
  expect(error.message).toContain(message);
  expect(error.location?.column).toBe(column);
});

test("any text survives as a string and as a name, and is printed without control characters", () => {
  const texts = fc.oneof(fc.string16bits(), fc.stringOf(fc.constantFrom(..."'\"\\e\n u0")), fc.constant("NULL"));
  const survives = (text: string) => {
    expect(parsed(quote(text, "'"))).toMatchObject({ kind: "constant", text });
    expect(parsed(formatName(text))).toMatchObject({ kind: "name", name: text });
    expect(quote(text, "'")).not.toMatch(/\p{Cc}/u);
  };
  fc.assert(fc.property(texts, survives), { seed: 1, numRuns: 500 });
});

test("any run of tokens is refused in words, or is printed so that it reads back, at any width", () => {
  const words = "a b 1 2.5 'x' null ( ) ( ) [ ] , . :: i32 - + * = < || not and or in is like between -> returns";
  let accepted = 0;
  for (const tokens of fc.sample(fc.array(fc.constantFrom(...words.split(" ")), { maxLength: 7 }), {
    seed: 2,
    numRuns: 8000,
  })) {
    let syntax: Syntax;
    try {
      syntax = parsed(tokens.join(" "));
    } catch (error) {
      if (error instanceof SubstraitError) continue;
      throw error;
    }
    accepted++;
    const printed = printSyntax(syntax);
    expect(printSyntax(parsed(printed)), tokens.join(" ")).toBe(printed);
    expect(printSyntax(parsed(render(layoutOf(syntax), 1)))).toBe(printed);
  }
  expect(accepted).toBeGreaterThan(200);
});
