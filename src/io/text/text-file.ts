import { dataError, limitError, type SourceLocation, SubstraitError } from "../../errors.ts";
import { concatChunks } from "../chunks.ts";
import type { RandomAccess } from "../file-system.ts";
import { readAhead } from "../promises.ts";
import { hasPrefix } from "./ascii.ts";
import { encodingFault, type Transcoder, transcoderFor, withoutByteOrderMark } from "./encoding.ts";
import { TextFault } from "./fault.ts";
import { gunzip } from "./gunzip.ts";
import { Position } from "./position.ts";
import type { Transcoded } from "./windows-1252.ts";

const FIRST_READ_BYTES = 128 * 1024;
const READ_BYTES = 1024 * 1024;
const MAX_RECORD_BYTES = 64 * 1024 * 1024;

const GZIP_MAGIC = [0x1f, 0x8b];
const OTHER_MAGIC: Readonly<Record<string, readonly number[]>> = {
  "a ZIP archive or an Excel workbook": [0x50, 0x4b, 3, 4],
  "an Excel workbook": [0xd0, 0xcf, 0x11, 0xe0],
  "compressed with Zstandard": [0x28, 0xb5, 0x2f, 0xfd],
  "compressed with xz": [0xfd, 0x37, 0x7a, 0x58],
};

/** Some of a file's text, cut into whole records. */
export interface Block {
  /** Where in the text it begins. */
  readonly offset: number;
  /** How many bytes the records take. The rest comes again at the start of the next block. */
  readonly consumed: number;
  /** Set if the text after the records is malformed. */
  readonly fault?: TextFault;
}

/** `bytes`, which begin at `offset` in the text, are the splitter's own to keep and change. */
export type Splitter<B extends Block> = (bytes: Uint8Array, offset: number, last: boolean) => B;

/** A file as UTF-8 text, whatever its compression and encoding. Offsets count the bytes of that text. */
export class TextFile {
  readonly file: RandomAccess;
  readonly #encoding: string | undefined;
  readonly #readAheadBytes: number;
  /** Finding the layout, inferring types and scanning all begin here, so it is read once. */
  #head: Promise<Uint8Array> | undefined;

  constructor(file: RandomAccess, encoding: string | undefined, readAheadBytes: number) {
    this.#readAheadBytes = readAheadBytes;
    this.file = file;
    this.#encoding = encoding;
  }

  async *blocks<B extends Block>(split: Splitter<B>, from = 0): AsyncGenerator<B> {
    let pending: Uint8Array[] = [];
    let size = 0;
    let offset = from;
    let wanted = FIRST_READ_BYTES / 2;
    for await (const chunk of this.text(from)) {
      pending.push(chunk);
      size += chunk.length;
      if (size < wanted) continue;
      const bytes = concatChunks(pending);
      const block = split(bytes, offset, false);
      pending = [bytes.slice(block.consumed)];
      size -= block.consumed;
      offset += block.consumed;
      // A long record is tried again only once there is twice as much, so it costs linear time.
      wanted = Math.max(READ_BYTES / 2, 2 * size);
      yield* checked(block, block.consumed > 0);
      if (size > MAX_RECORD_BYTES) throw await this.#tooLong(offset);
    }
    yield* checked(split(concatChunks(pending), offset, true), true);
  }

  async *text(from = 0): AsyncGenerator<Uint8Array> {
    let offset = 0;
    for await (const { bytes, failed } of this.#transcoded()) {
      if (offset + bytes.length > from) yield bytes.subarray(Math.max(0, from - offset));
      offset += bytes.length;
      if (failed) throw encodingFault(offset, this.#encoding);
    }
  }

  /** Gives a fault its line and column. Other errors pass through. */
  async explain(error: unknown): Promise<unknown> {
    if (!(error instanceof TextFault)) return error;
    return dataError(error.message, { hint: error.hint, location: await this.#locate(error.offset) });
  }

  async #tooLong(offset: number): Promise<SubstraitError> {
    const hint = "Look for a quote or bracket that is never closed.";
    return limitError("a record is longer than 64 MiB", { hint, location: await this.#locate(offset) });
  }

  async #locate(offset: number): Promise<SourceLocation> {
    const position = new Position();
    let seen = 0;
    for await (const { bytes, failed } of this.#transcoded()) {
      const before = Math.min(bytes.length, offset - seen);
      position.advance(bytes.subarray(0, before));
      seen += before;
      if (before < bytes.length || failed) return position.location(this.file.path, bytes.subarray(before));
    }
    return position.location(this.file.path, new Uint8Array(0));
  }

  async *#transcoded(): AsyncGenerator<Transcoded> {
    let transcode: Transcoder | undefined;
    for await (const chunk of this.#decompressed()) {
      const bytes = transcode ? chunk : withoutByteOrderMark(chunk);
      transcode ??= transcoderFor(chunk, this.#encoding);
      yield transcode(bytes, false);
    }
    if (transcode) yield transcode(new Uint8Array(0), true);
  }

  async *#decompressed(): AsyncGenerator<Uint8Array> {
    const { path, size } = this.file;
    this.#head ??= this.file.read(0, Math.min(size, FIRST_READ_BYTES));
    const head = await this.#head;
    const other = Object.keys(OTHER_MAGIC).find((name) => hasPrefix(head, OTHER_MAGIC[name]));
    if (other) throw dataError(`${path} is ${other}`, { hint: "Save it as plain or gzipped text." });
    if (!hasPrefix(head, GZIP_MAGIC)) return yield* this.#stored(head);
    try {
      yield* gunzip(this.#stored(head));
    } catch (cause) {
      if (cause instanceof SubstraitError || (cause as Error).name === "AbortError") throw cause;
      throw dataError(`${path} is damaged or cut off: its gzip data does not unpack`, {
        hint: "Copy it again.",
        cause,
      });
    }
  }

  async *#stored(head: Uint8Array): AsyncGenerator<Uint8Array> {
    const { size } = this.file;
    yield head;
    const count = Math.ceil((size - head.length) / READ_BYTES);
    const starts = Array.from({ length: count }, (_, i) => head.length + i * READ_BYTES);
    const read = (start: number): Promise<Uint8Array> => this.file.read(start, Math.min(size, start + READ_BYTES));
    yield* readAhead(starts, read, () => READ_BYTES, this.#readAheadBytes);
  }
}

/** The good records come first, as a limit may need no more. */
function* checked<B extends Block>(block: B, hasRecords: boolean): Generator<B> {
  if (hasRecords) yield block;
  if (block.fault) throw block.fault;
}
