import { encodeText } from "../../columns/bytes.ts";
import { concatChunks } from "../chunks.ts";
import { hasPrefix } from "./ascii.ts";
import { TextFault } from "./fault.ts";
import { optionName } from "./options.ts";
import { mendWindows1252, type Transcoded } from "./windows-1252.ts";

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** Turns a file's chunks into UTF-8, one after the other. */
export type Transcoder = (chunk: Uint8Array, last: boolean) => Transcoded;

/** The transcoder for a file that begins with `head`. */
export function transcoderFor(head: Uint8Array, stated?: string): Transcoder {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => hasPrefix(head, mark))?.[0];
  const encoding = marked ?? stated ?? unmarkedUtf16(head) ?? "utf-8";
  return encoding === "utf-8" && stated === undefined ? fromUtf8() : fromEncoding(encoding);
}

export function withoutByteOrderMark(head: Uint8Array): Uint8Array {
  return head.subarray(BYTE_ORDER_MARKS.find(([, mark]) => hasPrefix(head, mark))?.[1].length);
}

export function encodingFault(offset: number, stated?: string): TextFault {
  const reason = `the text is not in ${stated ?? "UTF-8, UTF-16 or Windows-1252"}`;
  return new TextFault(offset, reason, `Name its encoding with ${optionName("encoding")}, or save it as UTF-8.`);
}

function unmarkedUtf16(head: Uint8Array): string | undefined {
  if (head[0] !== 0 && head[1] === 0 && head[3] === 0) return "utf-16le";
  return head[0] === 0 && head[1] !== 0 && head[2] === 0 ? "utf-16be" : undefined;
}

function fromEncoding(encoding: string): Transcoder {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const checker = new TextDecoder(encoding, { fatal: true });
  return (chunk, last) => {
    // Only a streaming decoder reads Windows-1252 rightly in every release of Node.
    const text = decoder.decode(chunk, { stream: true }) + (last ? decoder.decode() : "");
    if (accepts(checker, chunk, !last)) return { bytes: encodeText(text) };
    return { bytes: encodeText(text.slice(0, text.indexOf("\ufffd"))), failed: true };
  };
}

/** UTF-8 passes as it is. Any byte that is not UTF-8 is read as Windows-1252. */
function fromUtf8(): Transcoder {
  let held: Uint8Array = new Uint8Array(0);
  return (chunk, last) => {
    const joined = held.length > 0 ? concatChunks([held, chunk]) : chunk;
    const end = last ? joined.length : wholeCharacters(joined);
    held = joined.subarray(end);
    const bytes = joined.subarray(0, end);
    return accepts(strictUtf8, bytes, false) ? { bytes } : mendWindows1252(bytes);
  };
}

function accepts(decoder: TextDecoder, bytes: Uint8Array, stream: boolean): boolean {
  try {
    decoder.decode(bytes, { stream });
    return true;
  } catch {
    return false;
  }
}

/** The length without a last character that the next chunk may complete. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= bytes.length - 3 && bytes[at] >= 0x80; at--) if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}
