import { bytesFromOffsets, packBytes } from "../../columns/bytes.ts";
import type { BytesVector } from "../../columns/vector.ts";
import type { CallSite, Kernel, ScalarFunction } from "../kernel.ts";
import { textRows } from "./text-vector.ts";

type Recase = (text: string) => string;

/** The two conversions, for one `char_set`. */
interface Alphabet {
  readonly upper: Recase;
  readonly lower: Recase;
}

export const ASCII: Alphabet = {
  upper: (text) => text.replace(/[a-z]+/g, (run) => run.toUpperCase()),
  lower: (text) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase()),
};

/** One character for one, as a result has the length of the argument's type: ß does not become SS. */
export const UNICODE: Alphabet = {
  upper(text) {
    const upper = text.toUpperCase();
    return upper.length === text.length ? upper : Array.from(text, upperCharacter).join("");
  },
  // JavaScript would add a dot to the first, and choose the form of the second by its place in a word.
  lower: (text) => text.replaceAll("İ", "i").replaceAll("Σ", "σ").toLowerCase(),
};

function upperCharacter(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

function alphabetOf(site: CallSite): Alphabet {
  return site.option("char_set", ["UTF8", "ASCII_ONLY"]) === "UTF8" ? UNICODE : ASCII;
}

/** Converts the ASCII letters. With `giveUpOnOthers`, the result is undefined if there is anything but ASCII. */
export function recaseAscii(rows: BytesVector, to: keyof Alphabet, giveUpOnOthers: boolean): BytesVector | undefined {
  const { bytes, offsets } = packBytes([rows]);
  const first = (to === "upper" ? "a" : "A").charCodeAt(0);
  let seen = 0;
  for (let at = 0; at < bytes.length; at++) {
    const letter = bytes[at] - first;
    seen |= bytes[at];
    // The sign bit is clear for 0 to 25 alone, and the cases are 32 apart.
    bytes[at] ^= (~(letter | (25 - letter)) >>> 31) << 5;
  }
  return giveUpOnOthers && seen > 127 ? undefined : bytesFromOffsets(bytes, offsets);
}

function recase(site: CallSite, to: keyof Alphabet): Kernel {
  const alphabet = alphabetOf(site);
  return {
    apply: alphabet[to],
    batch: ([text], length) => recaseAscii(textRows(text, length), to, alphabet === UNICODE),
  };
}

function byAlphabet(convert: (text: string, alphabet: Alphabet) => string): ScalarFunction {
  return (site) => {
    const alphabet = alphabetOf(site);
    return { apply: (text: string) => convert(text, alphabet) };
  };
}

function swapCase(text: string, { upper, lower }: Alphabet): string {
  return text.replace(/(\p{Uppercase}+)|\p{Lowercase}+/gu, (run, capitals) => (capitals ? lower(run) : upper(run)));
}

/** The first character in upper case and the others in lower. */
function capitalize(text: string, { upper, lower }: Alphabet): string {
  const [first = ""] = text;
  return upper(first) + lower(text.slice(first.length));
}

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const ARTICLE = /^(?:a|an|the)$/i;

function initcap(text: string, alphabet: Alphabet): string {
  return text.replace(WORD, (word) => capitalize(word, alphabet));
}

/** An article is in lower case, unless it is the first word. */
function title(text: string, alphabet: Alphabet): string {
  let words = 0;
  return text.replace(WORD, (word) =>
    words++ > 0 && ARTICLE.test(word) ? alphabet.lower(word) : capitalize(word, alphabet),
  );
}

export const caseFunctions: Record<string, ScalarFunction> = {
  upper: (site) => recase(site, "upper"),
  lower: (site) => recase(site, "lower"),
  swapcase: byAlphabet(swapCase),
  capitalize: byAlphabet(capitalize),
  initcap: byAlphabet(initcap),
  title: byAlphabet(title),
};
