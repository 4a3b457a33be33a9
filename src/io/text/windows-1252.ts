import { encodeText } from "../../columns/bytes.ts";

export interface Transcoded {
  readonly bytes: Uint8Array;
  /** Whether the bytes stop short, where the file is not text in the encoding. */
  readonly failed?: boolean;
}

/** Western text has its accents among plain letters. A longer run of them is another script's code page. */
const LONGEST_ACCENT_RUN = 3;
/** So is a word with more rare signs than this: Shift JIS puts one before each byte that looks like a letter. */
const MOST_SIGNS_IN_WORD = 2;
const USUAL_IN_WORDS = /[À-ÿŠŒŽšœžŸµ‘’‚“”„«»…–—¿¡\u00a0\u00ad]/u;
/** The ellipsis, closing quotes, the no-break space and the closing guillemet. */
const CLOSING_MARKS = new Set([0x85, 0x92, 0x94, 0xa0, 0xbb]);
/** The second byte of a two-byte code is never below this. */
const LEAST_WORD_BYTE = 0x40;

/** UTF-8 with any other byte read as Windows-1252, up to where the result stops looking like Western text. */
export function mendWindows1252(bytes: Uint8Array): Transcoded {
  const upperHalf = Uint8Array.from({ length: 128 }, (_, i) => 0x80 + i);
  const characters = [...new TextDecoder("windows-1252").decode(upperHalf, { stream: true })];
  const spellings = characters.map((character) => (/\p{Cc}/u.test(character) ? undefined : encodeText(character)));
  const isSign = characters.map((character) => !USUAL_IN_WORDS.test(character));
  const mended = new Uint8Array(3 * bytes.length);
  let size = 0;
  // Other code pages form UTF-8 by chance, so such characters do not end a run that has a stray byte.
  let [run, hasStray, signs] = [0, false, 0];
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at];
    const length = endsWesternWord(bytes, at) ? 0 : sequenceLength(bytes, at);
    const spelling = length === 0 ? spellings[byte - 0x80] : undefined;
    run = byte < 0x80 ? 0 : run + (length || 1);
    hasStray = byte >= 0x80 && (hasStray || length === 0);
    signs = byte < LEAST_WORD_BYTE ? 0 : signs + Number(length === 0 && isSign[byte - 0x80]);
    if ((length === 0 && !spelling) || (hasStray && run > LONGEST_ACCENT_RUN) || signs > MOST_SIGNS_IN_WORD)
      return { bytes: mended.subarray(0, size), failed: true };
    if (spelling) {
      mended.set(spelling, size);
      size += spelling.length;
      at++;
    } else for (const end = at + length; at < end; ) mended[size++] = bytes[at++];
  }
  return { bytes: mended.subarray(0, size) };
}

/** A last accent and two marks, as in `« été »`, are well-formed UTF-8 too, for a Chinese character. */
function endsWesternWord(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] < 0xe8 || bytes[at] > 0xef || !CLOSING_MARKS.has(bytes[at + 1]) || !CLOSING_MARKS.has(bytes[at + 2]))
    return false;
  return /[a-z]/i.test(String.fromCharCode(bytes[at - 1]));
}

/** The length of the well-formed UTF-8 character at a position, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const greatest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return bytes[at + 1] >= least && bytes[at + 1] <= greatest ? length : 0;
}
