import { withRoom } from "../../columns/growable.ts";
import { CR, hasPrefix, LF, SPACE } from "../text/ascii.ts";
import { TextFault } from "../text/fault.ts";
import { optionName } from "../text/options.ts";
import type { Block } from "../text/text-file.ts";

/** Stands for a quote or escape character that the file does not have. */
export const NO_BYTE = -1;

export interface Syntax {
  readonly delimiter: Uint8Array;
  readonly quote: number;
  readonly escape: number;
  readonly trim: boolean;
}

// A cell's flags.
export const QUOTED = 1;
export const ESCAPED = 2;

/** Records as ranges of a block's bytes. Record i has the cells from `firstCells[i]` up to `firstCells[i + 1]`. */
export interface Records extends Block {
  readonly bytes: Uint8Array;
  readonly firstCells: readonly number[];
  /** Where each record begins, and where the last one ends. */
  readonly recordStarts: readonly number[];
  /** Without the quotes around them. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly flags: Uint8Array;
}

/** The position of a cell's end, where the block ends before that is certain. */
const UNFINISHED = -1;

export function splitRecords(bytes: Uint8Array, offset: number, last: boolean, syntax: Syntax): Records {
  const splitter = new RecordSplitter(bytes, offset, last, syntax);
  const firstCells = [0];
  const recordStarts = [0];
  let consumed = 0;
  while (consumed < bytes.length) {
    const next = splitter.record(consumed);
    if (next === UNFINISHED) break;
    firstCells.push(splitter.count);
    recordStarts.push(next);
    consumed = next;
  }
  const { starts, ends, flags, fault } = splitter;
  return { bytes, offset, consumed, firstCells, recordStarts, starts, ends, flags, fault };
}

class RecordSplitter {
  count = 0;
  starts: Int32Array;
  ends: Int32Array;
  flags: Uint8Array;
  fault: TextFault | undefined;
  readonly #bytes: Uint8Array;
  readonly #offset: number;
  readonly #last: boolean;
  readonly #syntax: Syntax;
  /** 1 for the bytes that may end an unquoted cell or escape one. */
  readonly #special = new Uint8Array(256);

  constructor(bytes: Uint8Array, offset: number, last: boolean, syntax: Syntax) {
    this.#bytes = bytes;
    this.#offset = offset;
    this.#last = last;
    this.#syntax = syntax;
    for (const byte of [CR, LF, syntax.delimiter[0], syntax.escape]) if (byte !== NO_BYTE) this.#special[byte] = 1;
    const capacity = (bytes.length >> 2) + 16;
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.flags = new Uint8Array(capacity);
  }

  /** Adds the cells of the record at a position, and gives the position of the next. */
  record(start: number): number {
    const bytes = this.#bytes;
    const { delimiter, quote, trim } = this.#syntax;
    for (let at = start; ; at += delimiter.length) {
      if (trim) at = this.#afterSpaces(at);
      at = at < bytes.length && bytes[at] === quote ? this.#quotedCell(at) : this.#plainCell(at);
      if (at === UNFINISHED) return UNFINISHED;
      if (at >= bytes.length) return this.#last ? bytes.length : UNFINISHED;
      if (bytes[at] === LF) return at + 1;
      if (bytes[at] !== CR) continue;
      if (at + 1 === bytes.length) return this.#last ? at + 1 : UNFINISHED;
      return bytes[at + 1] === LF ? at + 2 : at + 1;
    }
  }

  #plainCell(start: number): number {
    const bytes = this.#bytes;
    const special = this.#special;
    const { length } = bytes;
    let flags = 0;
    let at = start;
    for (; ; at++) {
      while (at < length && special[bytes[at]] === 0) at++;
      if (at >= length || this.#endsCell(at)) break;
      if (bytes[at] !== this.#syntax.escape || at + 1 === length) continue;
      flags = ESCAPED;
      at++;
    }
    let end = at;
    if (this.#syntax.trim) while (end > start && bytes[end - 1] === SPACE) end--;
    this.#add(start, end, flags);
    return at;
  }

  #quotedCell(opening: number): number {
    const bytes = this.#bytes;
    const { length } = bytes;
    const { quote, escape: escapeByte } = this.#syntax;
    let flags = QUOTED;
    let at = opening + 1;
    for (; ; at += 2, flags = QUOTED | ESCAPED) {
      while (at < length && bytes[at] !== quote && bytes[at] !== escapeByte) at++;
      if (at >= length) return this.#last ? this.#fail(opening, "this quote is never closed") : UNFINISHED;
      if (bytes[at] === quote && (at + 1 === length || bytes[at + 1] !== quote)) break;
    }
    this.#add(opening + 1, at, flags);
    const next = this.#afterSpaces(at + 1);
    if (next === length || this.#endsCell(next)) return next;
    if (!this.#last && next + this.#syntax.delimiter.length > length) return UNFINISHED;
    return this.#fail(next, "text follows a closing quote");
  }

  #endsCell(at: number): boolean {
    const byte = this.#bytes[at];
    const { delimiter } = this.#syntax;
    if (byte !== delimiter[0]) return byte === LF || byte === CR;
    return delimiter.length === 1 || hasPrefix(this.#bytes, delimiter, at);
  }

  #afterSpaces(start: number): number {
    let at = start;
    while (at < this.#bytes.length && this.#bytes[at] === SPACE && !this.#endsCell(at)) at++;
    return at;
  }

  #add(start: number, end: number, flags: number): void {
    if (this.count === this.starts.length) {
      this.starts = withRoom(this.starts, this.count + 1);
      this.ends = withRoom(this.ends, this.count + 1);
      this.flags = withRoom(this.flags, this.count + 1);
    }
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.flags[this.count++] = flags;
  }

  #fail(at: number, reason: string): number {
    const options = `${optionName("escape")} if a backslash escapes it, or ${optionName("quote")} "" if the file has no quoting`;
    this.fault = new TextFault(this.#offset + at, reason, `Double a quote inside quotes, or pass ${options}.`);
    return UNFINISHED;
  }
}
