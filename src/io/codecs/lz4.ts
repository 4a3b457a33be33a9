// LZ4 blocks in their three wrappings: bare, Hadoop's, and the frames that Arrow uses.
import { copyBytes } from "../../columns/bytes.ts";
import { ByteCursor } from "../byte-cursor.ts";
import { damaged } from "../damage.ts";

const MIN_MATCH = 4;
const FRAME_MAGIC = 0x184d2204;
const STORED_BLOCK = 2 ** 31;
const FrameFlag = { DictionaryId: 1, ContentChecksum: 4, ContentSize: 8, BlockChecksum: 16 } as const;

export function decompressLz4Block(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, decodeBlock(input, output, 0));
}

/** Parquet's first LZ4 codec: most writers meant Hadoop's wrapping by it, and some a bare block. */
export function decompressLz4Hadoop(input: Uint8Array, size: number): Uint8Array {
  try {
    const cursor = new ByteCursor(input, "an LZ4 block");
    const output = new Uint8Array(size);
    let at = 0;
    while (cursor.remaining > 0) {
      const end = at + cursor.uint32(false);
      while (at < end) at = decodeBlock(cursor.take(cursor.uint32(false)), output, at);
    }
    if (at === size) return output;
  } catch {
    // Not Hadoop's, then.
  }
  return decompressLz4Block(input, size);
}

export function decompressLz4Frames(input: Uint8Array, size: number): Uint8Array {
  const cursor = new ByteCursor(input, "an LZ4 frame");
  const output = new Uint8Array(size);
  let at = 0;
  while (cursor.remaining > 0) at = decodeFrame(cursor, output, at);
  return output.subarray(0, at);
}

function decodeFrame(cursor: ByteCursor, output: Uint8Array, start: number): number {
  if (cursor.uint32() !== FRAME_MAGIC) throw damaged("no LZ4 frame");
  const flags = cursor.byte();
  const skipIf = (flag: number, size: number): void => cursor.skip(flags & flag ? size : 0);
  skipIf(FrameFlag.ContentSize, 8);
  skipIf(FrameFlag.DictionaryId, 4);
  // The greatest block size, and the header's checksum.
  cursor.skip(2);
  let at = start;
  for (let header = cursor.uint32(); header !== 0; header = cursor.uint32()) {
    const block = cursor.take(header % STORED_BLOCK);
    if (header >= STORED_BLOCK) output.set(block, at);
    at = header >= STORED_BLOCK ? at + block.length : decodeBlock(block, output, at);
    skipIf(FrameFlag.BlockChecksum, 4);
  }
  skipIf(FrameFlag.ContentChecksum, 4);
  return at;
}

/** Appends to `output` at `start`, and returns the new end. A match may reach back into earlier blocks. */
function decodeBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  const cursor = new ByteCursor(block, "an LZ4 block");
  let at = start;
  while (cursor.remaining > 0) {
    const token = cursor.byte();
    const literals = extendedLength(cursor, token >> 4);
    cursor.skip(literals);
    if (at + literals > output.length) throw damaged("an LZ4 block is longer than it claims");
    copyBytes(block, cursor.at - literals, cursor.at, output, at);
    at += literals;
    if (cursor.remaining === 0) break;
    const distance = cursor.byte() | (cursor.byte() << 8);
    const end = at + extendedLength(cursor, token & 15) + MIN_MATCH;
    if (distance === 0 || distance > at || end > output.length) throw damaged("an LZ4 match lies outside its block");
    for (; at < end; at++) output[at] = output[at - distance];
  }
  return at;
}

function extendedLength(cursor: ByteCursor, nibble: number): number {
  let length = nibble;
  for (let more = nibble === 15; more; ) {
    const byte = cursor.byte();
    length += byte;
    more = byte === 255;
  }
  return length;
}
