import { limitError } from "../../errors.ts";

/** The longest text that a function may build, in UTF-16 units: a character past U+FFFF counts twice. */
export const MAX_TEXT_LENGTH = 2 ** 26;

/** Called before a result is built, so that a refusal costs nothing. */
export function checkLength(length: number): void {
  if (length <= MAX_TEXT_LENGTH) return;
  throw limitError(`a text result would be longer than the limit of ${MAX_TEXT_LENGTH} characters`, {
    hint: "Check the count or length that the function is given.",
  });
}

export function joinWithinLimit(parts: readonly string[], separator = ""): string {
  checkLength(parts.reduce((length, part) => length + separator.length + part.length, -separator.length));
  return parts.join(separator);
}
