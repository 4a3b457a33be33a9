/** A fault at an offset in a file's UTF-8 text. Lines are counted only then, so that reading need not count them. */
export class TextFault extends Error {
  readonly offset: number;
  readonly hint: string;

  constructor(offset: number, reason: string, hint: string) {
    super(reason);
    this.offset = offset;
    this.hint = hint;
  }
}
