import type { SourceLocation } from "../../errors.ts";
import type { Locator } from "../syntax/lexer.ts";

/** The text of a file, with one kind of line ending, and the way from an offset in it to a line and column. */
export class SourceText {
  readonly text: string;
  private readonly file: string | undefined;
  private readonly lineStarts: number[] = [0];

  constructor(text: string, file?: string) {
    this.text = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
    this.file = file;
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  locate(offset: number): SourceLocation {
    const { lineStarts } = this;
    let low = 0;
    for (let high = lineStarts.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    const source = this.text.slice(lineStarts[low], (lineStarts[low + 1] ?? this.text.length + 1) - 1);
    return { file: this.file, line: low + 1, column: offset - lineStarts[low] + 1, source };
  }

  locator(start: number): Locator {
    return () => this.locate(start);
  }

  /** Locates the offsets of a scalar's `value`, whose first character is written at or after `start`. */
  scalarLocator(value: string, start: number, end: number): Locator {
    let offsets: number[] | undefined;
    return (offset) => {
      offsets ??= this.align(value, start, end);
      return this.locate(offsets[Math.min(offset, value.length)]);
    };
  }

  /** Quoting, folding and indentation only add characters or change spaces, so each of the rest is found in order. */
  private align(value: string, start: number, end: number): number[] {
    const written = this.text.slice(start, end);
    const offsets: number[] = [];
    let next = 0;
    for (let i = 0; i < value.length; i++) {
      const found = /\s/.test(value[i]) ? -1 : written.indexOf(value[i], next);
      offsets.push(start + (found < 0 ? next : found));
      if (found >= 0) next = found + 1;
    }
    return [...offsets, start + next];
  }
}
