/** The words that cannot name a column without quotes. All other keywords are told by where they stand. */
const RESERVED = new Set(["and", "or", "not", "case", "when", "then", "else", "true", "false", "null", "distinct"]);

export const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const WHOLE_WORD = new RegExp(`^${WORD.source}$`, "u");

/** What a terminal or an editor would not show as it is. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/u;
const ESCAPED = new RegExp(`${INVISIBLE.source}|\\\\`, "gu");
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

export function isReserved(word: string): boolean {
  return RESERVED.has(word.toLowerCase());
}

export function isWord(text: string): boolean {
  return WHOLE_WORD.test(text);
}

export function hasInvisible(text: string): boolean {
  return INVISIBLE.test(text);
}

export function formatName(name: string, quoted = false): string {
  return !quoted && isWord(name) && !isReserved(name) ? name : quote(name, '"');
}

/** Doubles the quotes within, as SQL does. Only text with invisible characters takes the form `e'a\nb'`. */
export function quote(text: string, mark: "'" | '"'): string {
  const doubled = `${mark}${text.replaceAll(mark, mark + mark)}${mark}`;
  return hasInvisible(text) ? `e${doubled.replace(ESCAPED, escapeCharacter)}` : doubled;
}

function escapeCharacter(character: string): string {
  const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
  return `\\${letter ?? `u${character.charCodeAt(0).toString(16).padStart(4, "0")}`}`;
}

/** Undefined if the text holds an escape that has no meaning. */
export function decodeEscapes(text: string): string | undefined {
  let valid = true;
  const decoded = text.replace(/\\(?:u([0-9a-fA-F]{4})|(.?))/gs, (_, code: string | undefined, letter: string) => {
    if (code) return String.fromCharCode(Number.parseInt(code, 16));
    valid &&= letter in ESCAPES;
    return ESCAPES[letter];
  });
  return valid ? decoded : undefined;
}

/** A type without spaces, but for those around a function type's arrow. */
export function tidyType(text: string): string {
  return text.replace(/("(?:[^"\\]|\\.)*")|\s*->\s*|(?<![\w$\s])\s+|\s+(?![\w$\s])/g, (match, quoted?: string) => {
    return quoted ?? (match.includes("->") ? " -> " : "");
  });
}
