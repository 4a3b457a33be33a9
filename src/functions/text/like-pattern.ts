import { encodeText } from "../../columns/bytes.ts";
import { dataError } from "../../errors.ts";
import { quote } from "../../types/quote.ts";
import { advance, countCharacters, retreat } from "./code-points.ts";
import { ANY_CHARACTER, type Segment, searchFor } from "./segment-search.ts";

/** The segments between a pattern's `%` signs. The first must start the text and the last must end it. */
export type Pattern = readonly Segment[];

export type Matcher = (bytes: Uint8Array, start: number, end: number) => boolean;

export function literalSegment(text: string): Segment {
  return new Int16Array(encodeText(text));
}

/** `escapeMark` makes the next character stand for itself; it is empty for none. `fold` is applied to all that does. */
export function parseLike(pattern: string, escapeMark: string, fold: (text: string) => string): Pattern {
  if (countCharacters(escapeMark) > 1) throw dataError(`the escape of LIKE is not one character: ${quote(escapeMark)}`);
  const segments: number[][] = [[]];
  let escaped = false;
  for (const character of pattern) {
    const segment = segments[segments.length - 1];
    const plain: boolean = !escaped;
    escaped = plain && character === escapeMark;
    if (escaped) continue;
    if (plain && character === "%") segments.push([]);
    else if (plain && character === "_") segment.push(ANY_CHARACTER);
    else segment.push(...encodeText(fold(character)));
  }
  if (escaped) throw dataError(`the LIKE pattern ${quote(pattern)} ends with its escape`, { hint: "Write it twice." });
  return segments.map((segment) => Int16Array.from(segment));
}

/** Taking each inner segment at its first occurrence leaves the most room for the rest, so nothing is tried twice. */
export function matcherFor(pattern: Pattern): Matcher {
  const head = pattern[0];
  if (pattern.length === 1) return (bytes, start, end) => afterPrefix(head, bytes, start, end) === end;
  const tail = pattern[pattern.length - 1];
  const inner = pattern.slice(1, -1).filter((segment) => segment.length > 0);
  const searches = inner.map(searchFor);
  return (bytes, start, end) => {
    let at = afterPrefix(head, bytes, start, end);
    if (at < 0) return false;
    const limit = beforeSuffix(tail, bytes, at, end);
    if (limit < 0) return false;
    for (let i = 0; i < searches.length && at >= 0; i++) at = searches[i](bytes, at, limit);
    return at >= 0;
  };
}

/** Where the segment ends if the text starts with it, or -1. */
function afterPrefix(segment: Segment, bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (let i = 0; i < segment.length; i++) {
    if (at === end) return -1;
    if (segment[i] === bytes[at]) at++;
    else if (segment[i] === ANY_CHARACTER) at = advance(bytes, at, end, 1);
    else return -1;
  }
  return at;
}

/** Where the segment starts if the text ends with it, or -1. */
function beforeSuffix(segment: Segment, bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  for (let i = segment.length - 1; i >= 0; i--) {
    if (at === start) return -1;
    if (segment[i] === bytes[at - 1]) at--;
    else if (segment[i] === ANY_CHARACTER) at = retreat(bytes, start, at, 1);
    else return -1;
  }
  return at;
}
