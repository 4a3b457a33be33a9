// The specification asks for ICU's regular expressions, and RE2 runs them. This rewrites what the two read differently.
import { unsupported } from "../../errors.ts";
import { quote } from "../../types/quote.ts";
import { regexEngine } from "./regex-engine.ts";

const ESCAPE = String.raw`\\(?:[pPx]\{[^}]*\}?|[pP].|x..|u.{4}|U.{8}|.)`;
const POSIX_CLASS = String.raw`\[:\^?[a-z]+:\]`;
const SET = String.raw`\[\^?\]?(?:${POSIX_CLASS}|\\.|[^\]\\])*\]?`;
const GROUP_START = String.raw`\(\?(?:P?<\w+>|<?[=!]|>|[a-zA-Z-]*)`;
const TOKEN = new RegExp(`${ESCAPE}|${SET}|${GROUP_START}|.`, "gs");
const SET_ITEM = new RegExp(`${ESCAPE}|${POSIX_CLASS}|&&|--|.`, "gs");
const QUOTED = /\\Q(.*?)(?:\\E|$)|\\./gs;

/** ICU's shorthands cover all of Unicode, and RE2's only ASCII. Each is given as the inside of a set. */
const SHORTHANDS: ReadonlyMap<string, string> = new Map([
  ["\\d", String.raw`\p{Nd}`],
  ["\\D", String.raw`\P{Nd}`],
  ["\\s", String.raw`\p{White_Space}`],
  ["\\S", String.raw`\P{White_Space}`],
  ["\\w", String.raw`\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}`],
  ["\\W", String.raw`\p{C}\p{No}\p{Pd}\p{Pe}\p{Pf}\p{Pi}\p{Po}\p{Ps}\p{S}\p{Z}`],
  ["\\h", String.raw`\t\p{Zs}`],
  ["\\v", String.raw`\n-\r\x{85}\x{2028}\x{2029}`],
  ["\\e", String.raw`\x{1b}`],
]);

const NEEDS_BACKTRACKING = /^(?:\(\?[=!>]|\\[1-9k])$/;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

export interface Translation {
  readonly source: string;
  /** Whether it has `\b` or `\B`, which RE2 knows only for ASCII words. */
  readonly hasWordBoundary: boolean;
}

/** With `foldAscii`, the pattern itself spells out both cases of ASCII's letters, as RE2's flag would fold all others too. */
export function translateRegex(pattern: string, foldAscii: boolean): Translation {
  const unquoted = pattern.replace(QUOTED, (whole, text) => (text === undefined ? whole : regexEngine().quote(text)));
  const tokens: string[] = unquoted.match(TOKEN) ?? [];
  return {
    source: tokens.map((token) => translateToken(token, foldAscii)).join(""),
    hasWordBoundary: tokens.includes("\\b") || tokens.includes("\\B"),
  };
}

function translateToken(token: string, foldAscii: boolean): string {
  if (NEEDS_BACKTRACKING.test(token))
    throw unsupported(`${token} in a regular expression`, {
      hint: "Lookahead, atomic groups and backreferences cannot run in linear time. Use a capture group instead.",
    });
  const set = /^\[(\^?)(.+)\]$/s.exec(token);
  if (set) return `[${set[1]}${translateSet(set[2], foldAscii)}]`;
  const isCharacter = SHORTHANDS.has(token) || /^(?:[a-zA-Z]$|\\[pPxuU])/.test(token);
  if (!isCharacter || (token.length === 1 && !foldAscii)) return token;
  return `[${translateSet(token, foldAscii)}]`;
}

function translateSet(inside: string, foldAscii: boolean): string {
  const items = inside.replace(SET_ITEM, (item, at) => {
    if (at < inside.length - item.length && ["[", "&&", "--"].includes(item))
      throw unsupported(`set operations in a regular expression: ${quote(`[${inside}]`)}`, {
        hint: "List the characters in one set, with a backslash before a literal [, & or -.",
      });
    if (item === "-" && at === inside.length - 1) return "\\-";
    return /^\\u/i.test(item) ? `\\x{${item.slice(2)}}` : (SHORTHANDS.get(item) ?? item);
  });
  if (!foldAscii) return items;
  const set = regexEngine().compile(`[${items}]`);
  const members = LETTERS.filter((letter) => set.testExact(letter)).join("");
  return items + members.toLowerCase() + members.toUpperCase();
}
