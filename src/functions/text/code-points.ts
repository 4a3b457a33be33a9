// Characters are code points: in a JavaScript string they take one or two units, in UTF-8 one to four bytes.

function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** How many characters lie before the unit `end`. */
export function countCharacters(text: string, end: number = text.length): number {
  let count = end;
  for (let at = 0; at < end; at++) if (isLowSurrogate(text.charCodeAt(at))) count--;
  return count;
}

/** The unit that follows the first `count` characters, or the text's length. */
export function unitAfter(text: string, count: number): number {
  let at = 0;
  for (let left = count; left > 0 && at < text.length; left--) at += isLowSurrogate(text.charCodeAt(at + 1)) ? 2 : 1;
  return at;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The byte `count` characters after `start`, or `end`. */
export function advance(bytes: Uint8Array, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  let left = Math.max(count, 0) | 0;
  for (let at = start; at < end; at++) if (!isContinuation(bytes[at]) && left-- === 0) return at;
  return end;
}

/** The byte `count` characters before `end`, or `start`. */
export function retreat(bytes: Uint8Array, start: number, end: number, count: number): number {
  let at = end;
  for (let left = count; left > 0 && at > start; left--) {
    do at--;
    while (at > start && isContinuation(bytes[at]));
  }
  return at;
}
