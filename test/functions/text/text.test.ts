import { expect, test } from "vitest";
import { call, failure, type Given, type Options } from "../../support/call-function.ts";

const anyCase = { case_sensitivity: "CASE_INSENSITIVE" };
const asciiCase = { case_sensitivity: "CASE_INSENSITIVE_ASCII" };
const leftOfBeginning = { negative_start: "LEFT_OF_BEGINNING" };

test.each<[string, Given[], string | null, Options?]>([
  ["like", ["a\nb", "a_b"], "true"],
  ["like", ["😄", "_"], "true"],
  ["like", ["😄", "%__%"], "false"],
  ["like", ["aba", "ab%ba"], "false"],
  ["like", ["a\\b", "a\\_"], "true"],
  ["like", ["5%", "5\\%", "\\"], "true"],
  ["like", ["50", "5\\%", "\\"], "false"],
  ["like", ["a%", "a%%", "%"], "true"],
  ["like", ["a_", "AX_", "X"], "true", anyCase],
  ["like", ["ÉTÉ", "ét%"], "true", anyCase],
  ["like", ["ÉTÉ", "ét%"], "false", asciiCase],
  ["ends_with", ["ΟΔΟΣ", "ος"], "true", anyCase],
  ["starts_with", ["50%", "%"], "false"],
  ["contains", ["", ""], "true"],
  ["contains", ["ı", "I"], "false", anyCase],
  ["strpos", ["😄ßİx", "X"], "4", anyCase],
  ["strpos", ["abc", "d"], "0"],
  ["count_substring", ["aaaaa", "aa"], "2"],
  ["count_substring", ["abc", ""], "0"],
  ["replace", ["Tic TAC toe", "t", "$&"], "$&ic $&AC $&oe", anyCase],
  ["replace", ["abc", "", "x"], "abc"],
  ["substring", ["añ😄de", 2, 2], "ñ😄"],
  ["substring", ["abcde", 4], "de"],
  ["substring", ["abcde", 0, 3], "ab"],
  ["substring", ["abcd😄", -2], "d😄"],
  ["substring", ["abc", -5, 3], "a"],
  ["substring", ["abcde", -2, 5], "ab", leftOfBeginning],
  ["substring", ["abcde", 2_147_483_647, 2_147_483_647], ""],
  ["left", ["ab😄d", -1], "ab😄"],
  ["right", ["ab😄d", -2], "😄d"],
  ["trim", ["😄é😁é😄", "é😄"], "😁"],
  ["trim", [" \ta "], "\ta"],
  ["ltrim", ["xyxa x", "yx"], "a x"],
  ["rtrim", ["xxx", "x"], ""],
  ["lpad", ["é", 4, "😄b"], "😄b😄é"],
  ["rpad", ["😄😄😄", 2, "x"], "😄😄"],
  ["rpad", ["a", 3, ""], "a"],
  ["center", ["ab", 5, "*"], "*ab**"],
  ["center", ["ab", 5, "*"], "**ab*", { padding: "LEFT" }],
  ["repeat", ["ab", -1], ""],
  ["repeat", ["", 9e15], ""],
  ["reverse", ["a😄é"], "é😄a"],
  ["replace_slice", ["a😄cd", 2, 2, "-"], "a-d"],
  ["replace_slice", ["abc", 3, 0, "-"], "ab-c"],
  ["replace_slice", ["abc", 2, 99, "-"], "a-"],
  ["replace_slice", ["abc", 4, 0, "-"], null],
  ["replace_slice", ["abc", 1, -1, "-"], null],
  ["upper", ["straße é"], "STRAßE É"],
  ["upper", ["zoë"], "ZOë", { char_set: "ASCII_ONLY" }],
  ["lower", ["İΟΣ"], "iοσ"],
  ["swapcase", ["éÀ bC1"], "Éà Bc1"],
  ["capitalize", ["éCOLE Normale"], "École normale"],
  ["initcap", ["the OLD-man 2nd"], "The Old-Man 2nd"],
  ["title", ["the war of The worlds"], "The War Of the Worlds"],
  ["char_length", ["e\u0301😄 "], "4"],
  ["octet_length", ["€😄"], "7"],
  ["bit_length", ["€"], "24"],
  ["concat", ["a", null, "b"], "ab"],
  ["concat", ["a", null], null, { null_handling: "ACCEPT_NULLS" }],
  ["concat_ws", ["-", "", null, "b"], "-b"],
  ["string_split", [",a,,", ","], '["", "a", "", ""]'],
  ["split_part", ["a::b::c", "::", -1], "c"],
  ["split_part", ["a,b", ",", 3], ""],
  ["translate", ["abca😄", "a😄ba", "12"], "1c12"],
  ["ascii", ["😄a"], "128516"],
  ["chr", [8364], "€"],
])("%s%j is %j", (name, args, expected, options) => {
  expect(call(name, args, options)).toBe(expected);
});

test.each<[string, Given[], string, RegExp, Options?]>([
  ["repeat", ["ab", 9e15], "limit", /67108864/],
  ["lpad", ["a", 2_000_000_000, "x"], "limit", /67108864/],
  ["substring", ["abc", 1, -1], "data", /negative length/],
  ["substring", ["abc", -1, 1], "data", /negative start/, { negative_start: "ERROR" }],
  ["like", ["a", "a!", "!"], "data", /ends with its escape/],
  ["like", ["a", "a", "!!"], "data", /not one character/],
  ["chr", [0xd800], "data", /55296/],
  ["upper", ["a"], "unsupported", /char_set/, { char_set: "LATIN1" }],
])("%s%j is refused", (name, args, code, message, options) => {
  expect(() => call(name, args, options)).toThrow(failure(code, message));
});

test("replace refuses a result that would be too long", () => {
  const long = "a".repeat(100_000);
  expect(() => call("replace", [long, "a", long])).toThrow(failure("limit", /longer/));
});

// Quadratic matching would need some 10^10 steps for each of these.
test.each([`%${"a".repeat(10_000)}b${"a".repeat(10_000)}%`, `${"%a".repeat(5000)}%b%`])(
  "like never backtracks: %#",
  (pattern) => {
    expect(call("like", ["a".repeat(1_000_000), pattern])).toBe("false");
  },
);

test("a stretch with wildcards may be longer than a machine word", () => {
  const stretch = "é_".repeat(30);
  expect(call("like", [`éé${"é😄".repeat(30)}!`, `%${stretch}!%`])).toBe("true");
  expect(call("like", [`x${"é😄".repeat(29)}!`, `%${stretch}!%`])).toBe("false");
});
