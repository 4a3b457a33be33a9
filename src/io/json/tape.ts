import { encodeText } from "../../columns/bytes.ts";
import { withRoom } from "../../columns/growable.ts";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  hasPrefix,
  isDigit,
  LF,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  POINT,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from "../text/ascii.ts";
import { TextFault } from "../text/fault.ts";

// The kinds of token.
export const NULL = 0;
export const BOOLEAN = 1;
export const NUMBER = 2;
export const STRING = 3;
/** A string that has backslashes in it. */
export const ESCAPED_STRING = 4;
export const OBJECT = 5;
export const ARRAY = 6;

/** A position, where the bytes end in the middle of a value. */
export const UNFINISHED = -1;

const MAX_DEPTH = 100;
const PLUS = 0x2b;
const LETTER_E = 0x65;

/** Python writes the last three, although JSON has no such numbers. */
const WORDS = Object.entries({
  null: NULL,
  true: BOOLEAN,
  false: BOOLEAN,
  NaN: NUMBER,
  Infinity: NUMBER,
  "-Infinity": NUMBER,
}).map(([word, kind]) => ({ spelling: encodeText(word), kind }));

/**
 * JSON values as a flat list of tokens, each a range of bytes. An array's items follow it, and so do an object's keys
 * and values in turn; `nexts` says where they end. No JavaScript value is made, so every number keeps its digits.
 */
export class Tape {
  readonly bytes: Uint8Array;
  /** Where the bytes begin in the file's text. */
  readonly offset: number;
  count = 0;
  kinds: Uint8Array;
  /** For a string, inside the quotes. */
  starts: Int32Array;
  ends: Int32Array;
  /** The token after each one and all that it holds. */
  nexts: Int32Array;

  constructor(bytes: Uint8Array, offset: number) {
    this.bytes = bytes;
    this.offset = offset;
    const capacity = (bytes.length >> 3) + 16;
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.nexts = new Int32Array(capacity);
  }

  /** Adds the value at a position, and gives the position after it. */
  value(at: number, depth: number): number {
    if (at >= this.bytes.length) return UNFINISHED;
    const byte = this.bytes[at];
    if (byte === QUOTE) return this.#string(at);
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) return this.#container(at, depth + 1);
    return isDigit(byte === MINUS ? this.bytes[at + 1] : byte) ? this.#number(at) : this.#word(at);
  }

  afterSpace(start: number): number {
    const { bytes } = this;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > SPACE || (byte !== SPACE && byte !== LF && byte !== CR && byte !== TAB)) break;
    }
    return at;
  }

  /** Throws, unless the bytes end there and more may follow. */
  expected(what: string, at: number): number {
    if (at >= this.bytes.length) return UNFINISHED;
    throw new TextFault(this.offset + at, `this is not JSON: expected ${what}`, "Mend the file, or export it again.");
  }

  #container(start: number, depth: number): number {
    const { bytes } = this;
    if (depth > MAX_DEPTH) return this.expected(`at most ${MAX_DEPTH} levels of nesting`, start);
    const isObject = bytes[start] === OPEN_BRACE;
    const closing = isObject ? CLOSE_BRACE : CLOSE_BRACKET;
    const token = this.#add(isObject ? OBJECT : ARRAY, start, start);
    let at = this.afterSpace(start + 1);
    for (let more = bytes[at] !== closing; more; ) {
      if (isObject) at = this.#key(at);
      if (at !== UNFINISHED) at = this.value(at, depth);
      if (at === UNFINISHED) return UNFINISHED;
      at = this.afterSpace(at);
      more = bytes[at] === COMMA;
      if (more) at = this.afterSpace(at + 1);
    }
    if (bytes[at] !== closing) return this.expected(`a comma or ${isObject ? "}" : "]"}`, at);
    this.ends[token] = at + 1;
    this.nexts[token] = this.count;
    return at + 1;
  }

  #key(start: number): number {
    const end = this.bytes[start] === QUOTE ? this.#string(start) : this.expected("a name in double quotes", start);
    if (end === UNFINISHED) return UNFINISHED;
    const colon = this.afterSpace(end);
    return this.bytes[colon] === COLON ? this.afterSpace(colon + 1) : this.expected("a colon", colon);
  }

  #string(opening: number): number {
    const { bytes } = this;
    let kind = STRING;
    for (let at = opening + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        this.#add(kind, opening + 1, at);
        return at + 1;
      }
      if (byte === BACKSLASH) {
        kind = ESCAPED_STRING;
        at++;
      } else if (byte === LF) return this.expected("a closing quote", at);
    }
    return UNFINISHED;
  }

  #number(start: number): number {
    const { bytes } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = bytes[first] === ZERO ? first + 1 : this.#digits(first);
    if (bytes[at] === POINT) at = this.#digits(at + 1);
    if (at !== UNFINISHED && (bytes[at] | 0x20) === LETTER_E) {
      at = this.#digits(bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
    }
    this.#add(NUMBER, start, at);
    return at;
  }

  #digits(start: number): number {
    let at = start;
    while (at < this.bytes.length && isDigit(this.bytes[at])) at++;
    return at > start ? at : this.expected("a digit", at);
  }

  #word(start: number): number {
    for (const { spelling, kind } of WORDS) {
      if (!hasPrefix(this.bytes, spelling, start)) continue;
      this.#add(kind, start, start + spelling.length);
      return start + spelling.length;
    }
    const rest = this.bytes.subarray(start);
    return WORDS.some(({ spelling }) => hasPrefix(spelling, rest)) ? UNFINISHED : this.expected("a value", start);
  }

  #add(kind: number, start: number, end: number): number {
    if (this.count === this.kinds.length) {
      this.kinds = withRoom(this.kinds, this.count + 1);
      this.starts = withRoom(this.starts, this.count + 1);
      this.ends = withRoom(this.ends, this.count + 1);
      this.nexts = withRoom(this.nexts, this.count + 1);
    }
    const token = this.count++;
    this.kinds[token] = kind;
    this.starts[token] = start;
    this.ends[token] = end;
    this.nexts[token] = token + 1;
    return token;
  }
}
