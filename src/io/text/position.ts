import { decodeText } from "../../columns/bytes.ts";
import type { SourceLocation } from "../../errors.ts";
import { CR, LF } from "./ascii.ts";

/** The longest line that an error quotes. */
const MAX_EXCERPT_BYTES = 64 * 1024;

/** Follows the line and column through a text. */
export class Position {
  #line = 1;
  #column = 1;
  #previous = 0;
  readonly #start = new Uint8Array(MAX_EXCERPT_BYTES);
  #length = 0;

  advance(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) {
        if (byte === CR || this.#previous !== CR) this.#line++;
        this.#column = 1;
        this.#length = 0;
      } else {
        // Columns count UTF-16 units, as editors do.
        if ((byte & 0xc0) !== 0x80) this.#column += byte >= 0xf0 ? 2 : 1;
        if (this.#length < MAX_EXCERPT_BYTES) this.#start[this.#length++] = byte;
      }
      this.#previous = byte;
    }
  }

  location(file: string, following: Uint8Array): SourceLocation {
    const place = { file, line: this.#line, column: this.#column };
    if (this.#length === MAX_EXCERPT_BYTES) return place;
    const [rest] = decodeText(following, 0, Math.min(following.length, MAX_EXCERPT_BYTES)).split(/[\r\n]/, 1);
    return { ...place, source: decodeText(this.#start, 0, this.#length) + rest };
  }
}
