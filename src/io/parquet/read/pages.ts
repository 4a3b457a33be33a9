import type { Arena } from "../../../columns/arena.ts";
import { bytesOf } from "../../../columns/fixed-width.ts";
import { unsupported } from "../../../errors.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import { concatChunks } from "../../chunks.ts";
import { type CodecName, type Decompress, loadCodec } from "../../codecs/codecs.ts";
import { damaged } from "../../damage.ts";
import type { RandomAccess } from "../../file-system.ts";
import { type ChunkMetadata, Compression, type PageHeader, pageHeader } from "../metadata.ts";

/** A longer chunk is read a piece at a time, so memory does not grow with the size of a row group. */
const WINDOW_BYTES = 4 * 2 ** 20;
/** Headers are short, unless they hold the statistics of long values. */
const USUAL_HEADER_BYTES = 256;
const MAX_HEADER_BYTES = 16 * 2 ** 20;

const CODEC_NAMES: Readonly<Record<number, CodecName>> = {
  [Compression.Snappy]: "snappy",
  [Compression.Gzip]: "gzip",
  [Compression.Brotli]: "brotli",
  [Compression.Lz4]: "lz4-hadoop",
  [Compression.Zstd]: "zstd",
  [Compression.Lz4Raw]: "lz4",
};

/** Where a column's pages lie in one row group. Plain data. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly compression: number;
  readonly valueCount: number;
}

export function chunkOf(metadata: ChunkMetadata): Chunk {
  const { dictionaryPageOffset = 0, dataPageOffset, compressedSize, compression, valueCount } = metadata;
  // Some writers give 0 for a dictionary that is not there.
  const start =
    dictionaryPageOffset > 0 && dictionaryPageOffset < dataPageOffset ? dictionaryPageOffset : dataPageOffset;
  return { start, end: start + compressedSize, compression, valueCount };
}

export async function decompressorOf({ compression }: Chunk): Promise<Decompress> {
  if (compression === Compression.None) return (bytes) => bytes;
  if (compression in CODEC_NAMES) return loadCodec(CODEC_NAMES[compression]);
  const name = compression === Compression.Lzo ? "LZO" : compression;
  throw unsupported(`Parquet compression ${name}`, { hint: "Write the file with Snappy or Zstandard." });
}

/** The pages of a chunk, in order. */
export class PageStream {
  private readonly file: RandomAccess;
  private readonly chunkEnd: number;
  private readonly arena: Arena | undefined;
  /** The bytes that are read and not yet taken, and where in the file they start. */
  private window: Uint8Array = new Uint8Array(0);
  private position: number;

  constructor(file: RandomAccess, { start, end }: Pick<Chunk, "start" | "end">, arena?: Arena) {
    if (start < 0 || start >= file.size) throw damaged(`pages are said to start at byte ${start} of ${file.size}`);
    this.file = file;
    this.position = start;
    this.chunkEnd = end;
    this.arena = arena;
  }

  async header(): Promise<PageHeader> {
    // Old parquet-mr left the dictionary's header out of a chunk's size, so that is not a strict bound.
    if (this.position > this.chunkEnd + USUAL_HEADER_BYTES) throw damaged("a chunk has fewer values than it claims");
    for (let wanted = 1; ; wanted = Math.max(USUAL_HEADER_BYTES, 4 * this.window.length)) {
      if (this.window.length < wanted) await this.fill(wanted);
      const cursor = new ByteCursor(this.window, "a page header");
      try {
        const header = pageHeader.read(cursor, pageHeader.wire);
        this.take(cursor.at);
        return header;
      } catch (error) {
        if (this.position + this.window.length >= this.file.size || this.window.length >= MAX_HEADER_BYTES) throw error;
      }
    }
  }

  async body({ compressedSize }: PageHeader): Promise<Uint8Array> {
    if (
      compressedSize < 0 ||
      this.position + compressedSize > Math.min(this.file.size, this.chunkEnd + USUAL_HEADER_BYTES)
    )
      throw damaged(`a page claims ${compressedSize} bytes, which its chunk does not have`);
    if (this.window.length < compressedSize) await this.fill(compressedSize);
    return this.take(compressedSize);
  }

  private take(size: number): Uint8Array {
    const taken = this.window.subarray(0, size);
    this.window = this.window.subarray(size);
    this.position += size;
    return taken;
  }

  private async fill(size: number): Promise<void> {
    const { position, window, file } = this;
    const end = Math.min(file.size, Math.max(position + size, Math.min(this.chunkEnd, position + WINDOW_BYTES)));
    const more = bytesOf(await file.read(position + window.length, end, this.arena));
    this.window = window.length === 0 ? more : concatChunks([window, more]);
  }
}
