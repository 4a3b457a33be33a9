import { decodeText, encodeText } from "../../columns/bytes.ts";
import { hasPrefix } from "../text/ascii.ts";
import { TextFault } from "../text/fault.ts";
import { ESCAPED_STRING, STRING, type Tape } from "./tape.ts";

const encoder = new TextEncoder();

export function tokenText(tape: Tape, token: number): string {
  const text = decodeText(tape.bytes, tape.starts[token], tape.ends[token]);
  if (tape.kinds[token] !== ESCAPED_STRING) return text;
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    const hint = "Write a backslash as \\\\, and a control character as \\u and four digits.";
    throw new TextFault(tape.offset + tape.starts[token], "this string has a malformed escape", hint);
  }
}

/** Resolves a string's escapes in place, as it only gets shorter. */
export function unescapeToken(tape: Tape, token: number): void {
  const room = tape.bytes.subarray(tape.starts[token], tape.ends[token]);
  tape.ends[token] = tape.starts[token] + encoder.encodeInto(tokenText(tape, token), room).written;
  tape.kinds[token] = STRING;
}

/** Numbers the keys of objects. Records mostly repeat the order of their keys, so few are ever decoded. */
export class Keys {
  readonly names: string[] = [];
  readonly #spellings: Uint8Array[] = [];
  readonly #positions = new Map<string, number>();

  constructor(names: readonly string[] = []) {
    for (const name of names) this.add(name);
  }

  add(name: string): number {
    this.#positions.set(name, this.names.length);
    this.#spellings.push(encodeText(name));
    return this.names.push(name) - 1;
  }

  /** The position of a key, or -1. `likely` is tried first. */
  find(tape: Tape, key: number, likely: number): number {
    if (likely < this.names.length && tape.kinds[key] === STRING) {
      const spelling = this.#spellings[likely];
      const start = tape.starts[key];
      if (tape.ends[key] - start === spelling.length && hasPrefix(tape.bytes, spelling, start)) return likely;
    }
    return this.#positions.get(tokenText(tape, key)) ?? -1;
  }
}
