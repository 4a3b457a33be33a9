import type { Matcher, RE2JS } from "re2js";
import { dataError, limitError, SubstraitError, unsupported } from "../../errors.ts";
import { quote } from "../../types/quote.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, ScalarFunction } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { caseSensitivityOf } from "./case-folding.ts";
import { countCharacters, unitAfter } from "./code-points.ts";
import { regexEngine } from "./regex-engine.ts";
import { translateRegex } from "./regex-syntax.ts";
import { checkLength, joinWithinLimit } from "./size-limit.ts";

const MAX_PATTERN_LENGTH = 10_000;
const NON_ASCII_WORD = /(?!\p{ASCII})[\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}]/u;

/** The compiled pattern, once it is known to be right for this text. */
type Compiler = (pattern: string, text: string) => RE2JS;

function compilerFor(site: CallSite): Compiler {
  const engine = regexEngine();
  const sensitivity = caseSensitivityOf(site);
  const multiline = site.option("multiline", ["MULTILINE_DISABLED", "MULTILINE_ENABLED"]) === "MULTILINE_ENABLED";
  const dotall = site.option("dotall", ["DOTALL_DISABLED", "DOTALL_ENABLED"]) === "DOTALL_ENABLED";
  const flags =
    engine.LOOKBEHINDS |
    (sensitivity === "CASE_INSENSITIVE" ? engine.CASE_INSENSITIVE : 0) |
    (multiline ? engine.MULTILINE : 0) |
    (dotall ? engine.DOTALL : 0);
  const compiled = rememberLast((pattern: string) => compile(pattern, flags, sensitivity === "CASE_INSENSITIVE_ASCII"));
  return (pattern, text) => {
    const { regex, hasWordBoundary } = compiled(pattern);
    if (!hasWordBoundary || !NON_ASCII_WORD.test(text)) return regex;
    throw unsupported(`\\b or \\B on text with letters outside ASCII: ${quote(text)}`, {
      hint: "Write (?<!\\w) before a word, and (\\W|$) after it.",
    });
  };
}

function compile(pattern: string, flags: number, foldAscii: boolean): { regex: RE2JS; hasWordBoundary: boolean } {
  if (pattern.length > MAX_PATTERN_LENGTH)
    throw limitError(`a regular expression is longer than the limit of ${MAX_PATTERN_LENGTH} characters`);
  try {
    const { source, hasWordBoundary } = translateRegex(pattern, foldAscii);
    return { regex: regexEngine().compile(source, flags), hasWordBoundary };
  } catch (cause) {
    if (cause instanceof SubstraitError) throw cause;
    throw dataError(`cannot compile the regular expression ${quote(pattern)}: ${(cause as Error).message}`, { cause });
  }
}

/** The matches from a character position on. Each is the same matcher, moved along. */
function* matchesOf(regex: RE2JS, text: string, position: bigint): Generator<Matcher> {
  requireAtLeast(1n, position, "position");
  if (position > 1n && position > countCharacters(text) + 1) return;
  const matcher = regex.matcher(text);
  for (let found = matcher.find(unitAfter(text, Number(position) - 1)); found; found = matcher.find()) yield matcher;
}

function nthMatch(matches: Iterable<Matcher>, occurrence: bigint): Matcher | undefined {
  requireAtLeast(1n, occurrence, "occurrence");
  let left = Number(occurrence);
  for (const match of matches) if (--left === 0) return match;
  return undefined;
}

function requireAtLeast(least: bigint, value: bigint, name: string): void {
  if (value < least) throw dataError(`the ${name} of a regular expression is ${value}, but counts from ${least}`);
}

/** Empty for a group that took no part in the match. */
function groupOf(match: Matcher, group: number): string {
  if (group >= 0 && group <= match.groupCount()) return match.group(group) ?? "";
  throw dataError(`the regular expression has no group ${group}`);
}

/** A group is `\1` or `$1`. A backslash before anything else keeps that as it is. */
function expand(replacement: string, match: Matcher): string {
  let length = 0;
  return replacement.replace(/[\\$](\d)|\\(.)/gs, (_, group, character) => {
    const text: string = character ?? groupOf(match, Number(group));
    length += text.length;
    checkLength(length);
    return text;
  });
}

function replace(text: string, matches: Iterable<Matcher>, replacement: string): string {
  let result = "";
  let done = 0;
  for (const match of matches) {
    result += text.slice(done, match.start()) + expand(replacement, match);
    checkLength(result.length);
    done = match.end();
  }
  return joinWithinLimit([result, text.slice(done)]);
}

/** An empty match at either end of a piece does not split it. */
function split(regex: RE2JS, text: string): string[] {
  const pieces: string[] = [];
  let done = 0;
  for (const match of matchesOf(regex, text, 1n)) {
    if (match.end() === done || match.start() === text.length) continue;
    pieces.push(text.slice(done, match.start()));
    done = match.end();
  }
  return [...pieces, text.slice(done)];
}

/** A function of a text, a pattern and maybe more. */
function withRegex<Rest extends unknown[]>(
  compute: (regex: RE2JS, text: string, ...rest: Rest) => Value,
): ScalarFunction {
  return (site) => {
    const compiler = compilerFor(site);
    return {
      apply: (text, pattern, ...rest) =>
        compute(compiler(pattern as string, text as string), text as string, ...(rest as Rest)),
    };
  };
}

export const regexFunctions: Record<string, ScalarFunction> = {
  regexp_like: withRegex((regex, text) => regex.test(text)),
  regexp_match_substring: withRegex(
    (regex, text, position: bigint = 1n, occurrence: bigint = 1n, group: bigint = 0n) => {
      const match = nthMatch(matchesOf(regex, text, position), occurrence);
      return match ? groupOf(match, Number(group)) : "";
    },
  ),
  regexp_match_substring_all: withRegex((regex, text, position: bigint, group: bigint) =>
    Array.from(matchesOf(regex, text, position), (match) => groupOf(match, Number(group))),
  ),
  regexp_strpos: withRegex((regex, text, position: bigint, occurrence: bigint) => {
    const match = nthMatch(matchesOf(regex, text, position), occurrence);
    return match ? BigInt(countCharacters(text, match.start()) + 1) : 0n;
  }),
  regexp_count_substring: withRegex((regex, text, position: bigint = 1n) =>
    BigInt([...matchesOf(regex, text, position)].length),
  ),
  regexp_replace: withRegex((regex, text, replacement: string, position: bigint = 1n, occurrence: bigint = 0n) => {
    const matches = matchesOf(regex, text, position);
    if (occurrence === 0n) return replace(text, matches, replacement);
    const match = nthMatch(matches, occurrence);
    return match ? replace(text, [match], replacement) : text;
  }),
  regexp_string_split: withRegex(split),
};
