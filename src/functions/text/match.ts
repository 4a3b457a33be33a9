import { encodeText } from "../../columns/bytes.ts";
import { type BytesVector, numberVector, type Vector } from "../../columns/vector.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { type Folding, foldingOf } from "./case-folding.ts";
import { literalSegment, type Matcher, matcherFor, parseLike } from "./like-pattern.ts";
import { textRows } from "./text-vector.ts";

type Compile = (pattern: string, escapeMark?: string) => Matcher;

function like(site: CallSite): Kernel {
  const folding = foldingOf(site);
  const compile: Compile = rememberLast((pattern, escapeMark = "") =>
    matcherFor(parseLike(pattern, escapeMark, folding.text)),
  );
  return {
    apply(text: string, pattern: string, escapeMark: Value = ""): boolean {
      const bytes = encodeText(folding.text(text));
      return compile(pattern, escapeMark as string)(bytes, 0, bytes.length);
    },
    batch: batchForLiterals(site, folding, compile),
  };
}

/** A test for a substring. `around` places it among a pattern's segments, as in `["", substring]` for `%substring`. */
function substringTest(
  test: (text: string, substring: string) => boolean,
  around: (substring: string) => string[],
): ScalarFunction {
  return (site) => {
    const folding = foldingOf(site);
    const compile = rememberLast((substring: string) =>
      matcherFor(around(folding.text(substring)).map(literalSegment)),
    );
    return {
      apply: (text: string, substring: string) => test(folding.text(text), folding.text(substring)),
      batch: batchForLiterals(site, folding, compile),
    };
  };
}

function batchForLiterals(site: CallSite, folding: Folding, compile: Compile): Kernel["batch"] {
  const literals = site.argumentTypes.map((_, i) => site.constants[i]).slice(1);
  if (!literals.every((literal) => typeof literal === "string")) return undefined;
  return ([text], length) => {
    // A bad pattern is an error only for a row that meets it.
    if (length === 0 || text.valid?.includes(1) === false) return undefined;
    const rows = folding.rows(textRows(text, length));
    return rows && matchRows(rows, compile(literals[0], literals[1]));
  };
}

function matchRows({ bytes, starts, ends, length }: BytesVector, matches: Matcher): Vector {
  const results = new Int32Array(length);
  for (let row = 0; row < length; row++) results[row] = matches(bytes, starts[row], ends[row]) ? 1 : 0;
  return numberVector(results);
}

export const matchFunctions: Record<string, ScalarFunction> = {
  like,
  starts_with: substringTest(
    (text, prefix) => text.startsWith(prefix),
    (prefix) => [prefix, ""],
  ),
  ends_with: substringTest(
    (text, suffix) => text.endsWith(suffix),
    (suffix) => ["", suffix],
  ),
  contains: substringTest(
    (text, substring) => text.includes(substring),
    (substring) => ["", substring, ""],
  ),
};
