import { isContinuation } from "./code-points.ts";

/** In a segment, stands for any one character. */
export const ANY_CHARACTER = -1;

/** A stretch of a pattern with a fixed number of characters: UTF-8 bytes, and `ANY_CHARACTER`. */
export type Segment = Int16Array;

/** Gives the end of the first occurrence between `start` and `end`, or -1. It never goes back in the text. */
export type Search = (bytes: Uint8Array, start: number, end: number) => number;

/** For a segment that is not empty. */
export function searchFor(segment: Segment): Search {
  return segment.includes(ANY_CHARACTER) ? wildcardSearch(segment) : literalSearch(segment);
}

const PAIR_SLOTS = 1024;

function pairSlot(first: number, second: number): number {
  return ((first << 5) ^ second) & (PAIR_SLOTS - 1);
}

/**
 * While nothing matches it skips: past a pair of bytes that the needle lacks, else by Horspool's rule. Once something
 * does it goes on as Knuth-Morris-Pratt, for linear time.
 */
function literalSearch(needle: Segment): Search {
  const last = needle.length - 1;
  const skips = new Int32Array(256).fill(needle.length);
  for (let i = 0; i <= last; i++) skips[needle[i]] = last - i;
  const pairs = new Uint8Array(PAIR_SLOTS);
  for (let i = 0; i < last; i++) pairs[pairSlot(needle[i], needle[i + 1])] = 1;
  const borders = bordersOf(needle);
  return (bytes, start, end) => {
    let at = start;
    while (at + last < end) {
      if (last > 0 && pairs[pairSlot(bytes[at + last - 1], bytes[at + last])] === 0) {
        at += last;
        continue;
      }
      const skip = skips[bytes[at + last]];
      at += skip;
      if (skip > 0) continue;
      let matched = 0;
      do {
        matched = extend(needle, borders, matched, bytes[at++]);
        if (matched > last) return at;
      } while (matched > 0 && at < end);
    }
    return -1;
  };
}

/** For each prefix of the needle, the length of the longest shorter prefix that also ends it. */
function bordersOf(needle: Segment): Int32Array {
  const borders = new Int32Array(needle.length);
  for (let i = 1; i < needle.length; i++) borders[i] = extend(needle, borders, borders[i - 1], needle[i]);
  return borders;
}

/** How much of the needle matches after one more byte. */
function extend(needle: Segment, borders: Int32Array, matched: number, byte: number): number {
  let length = matched;
  while (length > 0 && needle[length] !== byte) length = borders[length - 1];
  return needle[length] === byte ? length + 1 : 0;
}

/** Shift-and: bit i of the state says that the text so far ends with the segment's first i + 1 items. */
function wildcardSearch(segment: Segment): Search {
  const words = (segment.length + 31) >> 5;
  const accepts = new Int32Array(256 * words);
  const wildcards = new Int32Array(words);
  for (const [i, item] of segment.entries()) {
    if (item === ANY_CHARACTER) wildcards[i >> 5] |= 1 << i;
    else accepts[item * words + (i >> 5)] |= 1 << i;
  }
  const state = new Int32Array(words);
  const goal = 1 << (segment.length - 1);
  return (bytes, start, end) => {
    state.fill(0);
    for (let at = start; at < end; ) {
      const byte = bytes[at++];
      const continues = isContinuation(byte);
      for (let word = 0, carry = 1; word < words; word++) {
        const before = state[word];
        const shifted = (before << 1) | carry;
        // A wildcard moves on with a character's first byte, and stays put through its others.
        state[word] = (shifted & accepts[byte * words + word]) | ((continues ? before : shifted) & wildcards[word]);
        carry = before >>> 31;
      }
      if ((state[words - 1] & goal) !== 0 && (at === end || !isContinuation(bytes[at]))) return at;
    }
    return -1;
  };
}
