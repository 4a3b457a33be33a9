import { beforeAll, expect, test } from "vitest";
import { loadRegexEngine } from "../../../src/functions/text/regex-engine.ts";
import { call, failure, type Given, type Options } from "../../support/call-function.ts";

beforeAll(loadRegexEngine);

const asciiCase = { case_sensitivity: "CASE_INSENSITIVE_ASCII" };

test.each<[string, Given[], string, Options?]>([
  ["regexp_match_substring", ["😄a1 b22 c333", "([a-z])(\\d+)", 3, 2, 2], "333"],
  ["regexp_match_substring", ["abc", "x"], ""],
  ["regexp_match_substring", ["b", "(a)|b", 1, 1, 1], ""],
  ["regexp_match_substring", ["$5 €7", "(?<=€)\\d"], "7"],
  ["regexp_match_substring", ["a\nb", "a.*"], "a"],
  ["regexp_match_substring", ["a\nb", "a.*"], "a\nb", { dotall: "DOTALL_ENABLED" }],
  ["regexp_match_substring", ["- Zoë_٣!", "\\w+"], "Zoë_٣"],
  ["regexp_match_substring", ["é, ü", "[\\W]+"], ", "],
  ["regexp_match_substring", ["é\u00a0ü", "[^\\s]+"], "é"],
  ["regexp_match_substring", ["a+\\d é", "\\Q+\\d\\E \\u00e9"], "+\\d é"],
  ["regexp_match_substring", ["x]a-1", "[]a[:digit:]-]+"], "]a-1"],
  ["regexp_match_substring_all", ["k=1,l=2,m=3", "(\\w)=", 2, 1], '["l", "m"]'],
  ["regexp_strpos", ["😄a😄a", "a", 1, 2], "4"],
  ["regexp_strpos", ["aa", "a", 9, 1], "0"],
  ["regexp_count_substring", ["a\nb\nc", "^."], "1"],
  ["regexp_count_substring", ["a\nb\nc", "^."], "3", { multiline: "MULTILINE_ENABLED" }],
  ["regexp_count_substring", ["😄😄", ""], "3"],
  ["regexp_count_substring", ["éÉ", "é"], "2", { case_sensitivity: "CASE_INSENSITIVE" }],
  ["regexp_count_substring", ["éÉkK\u212a", "é|k"], "3", asciiCase],
  ["regexp_count_substring", ["aBcD", "(?P<rest>[^a-b])"], "2", asciiCase],
  ["regexp_count_substring", ["cat concat", "\\bcat"], "1"],
  ["regexp_replace", ["a1b2c3", "\\d", "#"], "a#b#c#"],
  ["regexp_replace", ["a1b2c3", "\\d", "#", 3, 0], "a1b#c#"],
  ["regexp_replace", ["a1b2c3", "\\d", "#", 1, 2], "a1b#c3"],
  ["regexp_replace", ["ab", "(a)(b)", "$2\\1\\$1\\\\"], "ba$1\\"],
  ["regexp_string_split", ["a, b,c,", ", ?"], '["a", "b", "c", ""]'],
  ["regexp_string_split", ["a😄c", ""], '["a", "😄", "c"]'],
  ["regexp_like", ["abc", "b"], "true"],
])("%s%j is %j", (name, args, expected, options) => {
  expect(call(name, args, options)).toBe(expected);
});

test.each<[Given[], string, RegExp]>([
  [["a", "(a"], "data", /cannot compile.*"\(a"/],
  [["a", "[a"], "data", /cannot compile/],
  [["a", "a(?=b)"], "unsupported", /linear time/],
  [["aa", "(a)\\1"], "unsupported", /linear time/],
  [["a", "[a-z&&[^b]]"], "unsupported", /set operations/],
  [["éa", "\\ba"], "unsupported", /outside ASCII/],
  [["a", "a", 0, 1, 0], "data", /position/],
  [["a", "a", 1, 0, 0], "data", /occurrence/],
  [["a", "a", 1, 1, 1], "data", /no group 1/],
  [["a", "a".repeat(10_001)], "limit", /10000/],
])("match %# is refused", (args, code, message) => {
  expect(() => call("regexp_match_substring", args)).toThrow(failure(code, message));
});

test("a pattern on which backtracking would never end", () => {
  expect(call("regexp_count_substring", [`${"a".repeat(10_000)}!`, "^(a+)+$"])).toBe("0");
});

test("a replacement that would be too long is refused", () => {
  expect(() => call("regexp_replace", ["a".repeat(10_000), "a", "b".repeat(10_000)])).toThrow(
    failure("limit", /longer/),
  );
});
