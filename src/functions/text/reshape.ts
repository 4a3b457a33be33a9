import { dataError } from "../../errors.ts";
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { rememberLast } from "../remember-last.ts";
import { countCharacters, unitAfter } from "./code-points.ts";
import { checkLength, joinWithinLimit } from "./size-limit.ts";

function repeat(text: string, count: bigint): string {
  const times = text === "" ? 0 : Math.max(Number(count), 0);
  checkLength(text.length * times);
  return text.repeat(times);
}

/** Pads to a length, or cuts the end off what is longer. `onLeft` says how much of the padding goes before the text. */
function pad(onLeft: (missing: number) => number): Kernel {
  return {
    apply(text: string, length: number, fill: Value = " "): string {
      const characters = fill as string;
      const missing = length - countCharacters(text);
      if (missing <= 0 || characters === "") return text.slice(0, unitAfter(text, length));
      const before = onLeft(missing);
      const padded = padding(characters, before) + text + padding(characters, missing - before);
      checkLength(padded.length);
      return padded;
    },
  };
}

function padding(characters: string, length: number): string {
  const period = countCharacters(characters);
  const whole = repeat(characters, BigInt(Math.floor(length / period)));
  return whole + characters.slice(0, unitAfter(characters, length % period));
}

function center(site: CallSite): Kernel {
  const round = site.option("padding", ["RIGHT", "LEFT"]) === "RIGHT" ? Math.floor : Math.ceil;
  return pad((missing) => round(missing / 2));
}

function replaceSlice(text: string, start: bigint, length: bigint, replacement: string): string | null {
  if (start < 1n || start > countCharacters(text) || length < 0n) return null;
  const before = text.slice(0, unitAfter(text, Number(start) - 1));
  return joinWithinLimit([before, replacement, text.slice(unitAfter(text, Number(start + length) - 1))]);
}

/** Each character of `from` becomes the one at its place in `to`, or is dropped if there is none. */
function translate(): Kernel {
  const tableFor = rememberLast((from: string, to: string) => {
    const targets = [...to];
    // Reversed, so that a character's first mention counts.
    return new Map(Array.from(from, (character, i) => [character, targets[i] ?? ""] as const).reverse());
  });
  return {
    apply(text: string, from: string, to: string): string {
      const table = tableFor(from, to);
      return Array.from(text, (character) => table.get(character) ?? character).join("");
    },
  };
}

function chr(code: bigint): string {
  if (code >= 0n && code <= 0x10ffffn && (code < 0xd800n || code > 0xdfffn)) return String.fromCodePoint(Number(code));
  throw dataError(`no character has the code point ${code}`);
}

export const reshapeFunctions: Record<string, ScalarFunction> = {
  repeat: () => ({ apply: repeat }),
  reverse: () => ({ apply: (text: string) => [...text].reverse().join("") }),
  lpad: () => pad((missing) => missing),
  rpad: () => pad(() => 0),
  center,
  replace_slice: () => ({ apply: replaceSlice }),
  translate,
  ascii: () => ({ apply: (text: string) => text.codePointAt(0) ?? 0 }),
  chr: () => ({ apply: chr }),
};
