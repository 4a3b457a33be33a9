// Functions of where a plain substring occurs. The empty one is at position 1, and is never counted or replaced.
import type { ScalarFunction } from "../kernel.ts";
import { foldingOf } from "./case-folding.ts";
import { countCharacters } from "./code-points.ts";
import { joinWithinLimit } from "./size-limit.ts";

/** What lies between the occurrences. */
function piecesOf(text: string, substring: string, fold: (text: string) => string): string[] {
  if (substring === "") return [text];
  let start = 0;
  return fold(text)
    .split(fold(substring))
    .map(({ length }) => {
      const piece = text.slice(start, start + length);
      start += length + substring.length;
      return piece;
    });
}

/** Without a separator there is nothing to split at. */
function split(text: string, separator: string | null): string[] {
  return separator ? text.split(separator) : [text];
}

/** Parts count from 1, or back from -1. One that is not there is empty. */
function splitPart(text: string, separator: string, position: bigint): string {
  if (position === 0n) return "";
  return split(text, separator).at(Number(position > 0n ? position - 1n : position)) ?? "";
}

export const occurrenceFunctions: Record<string, ScalarFunction> = {
  strpos(site) {
    const fold = foldingOf(site).text;
    return {
      apply(text: string, substring: string): bigint {
        const at = fold(text).indexOf(fold(substring));
        return at < 0 ? 0n : BigInt(countCharacters(text, at) + 1);
      },
    };
  },
  count_substring(site) {
    const fold = foldingOf(site).text;
    return { apply: (text: string, substring: string) => BigInt(piecesOf(text, substring, fold).length - 1) };
  },
  replace(site) {
    const fold = foldingOf(site).text;
    return {
      apply: (text: string, substring: string, replacement: string) =>
        joinWithinLimit(piecesOf(text, substring, fold), replacement),
    };
  },
  string_split: () => ({
    takesNulls: true,
    apply: (text: string | null, separator: string | null) => (text === null ? null : split(text, separator)),
  }),
  split_part: () => ({ apply: splitPart }),
};
