import { Arena } from "../../../columns/arena.ts";
import { countSet } from "../../../columns/bitmap.ts";
import { concat } from "../../../columns/concat.ts";
import { constantVector } from "../../../columns/values.ts";
import {
  type DictionaryVector,
  dictionaryVector,
  type NumberVector,
  numberVector,
  type Vector,
} from "../../../columns/vector.ts";
import { limitError } from "../../../errors.ts";
import type { Decompress } from "../../codecs/codecs.ts";
import { damaged } from "../../damage.ts";
import type { RandomAccess } from "../../file-system.ts";
import { PageType, Physical } from "../metadata.ts";
import type { Leaf } from "../tree.ts";
import { type DataPage, openDataPage } from "./data-page.ts";
import { type Chunk, decompressorOf, PageStream } from "./pages.ts";
import { plainReader } from "./values.ts";

/** Repetition levels are decoded this many at a time, to find where rows end. */
const LOOKAHEAD = 8192;
const MAX_ENTRIES = 2 ** 26;

/** The entries of a leaf for some whole rows. */
export interface Entries {
  readonly length: number;
  /** Absent outside lists. */
  readonly repetitions: Uint8Array | undefined;
  /** Absent if every entry is a value. */
  readonly definitions: Uint8Array | undefined;
  /** One for each entry that is a value. */
  readonly values: Vector;
}

/** Reads one column chunk, holding one page at a time. */
export class LeafReader {
  /** The entries left in the current page. */
  buffered = 0;
  readonly leaf: Leaf;
  private readonly chunk: Chunk;
  private readonly pages: PageStream;
  private readonly arena: Arena;
  private dictionary: Vector | undefined;
  private page!: DataPage;
  private unopened: number;
  private lookahead: Uint8Array = new Uint8Array(0);

  constructor(file: RandomAccess, leaf: Leaf, chunk: Chunk, arena: Arena) {
    this.leaf = leaf;
    this.chunk = chunk;
    // Text points into its page, and has to last.
    this.arena = leaf.physical === Physical.Bytes || leaf.physical === Physical.FixedBytes ? Arena.HEAP : arena;
    this.pages = new PageStream(file, chunk, this.arena);
    this.unopened = chunk.valueCount;
  }

  get finished(): boolean {
    return this.buffered === 0 && this.unopened <= 0;
  }

  /** Opens pages until one has entries left. */
  async advance(): Promise<void> {
    const codec = await decompressorOf(this.chunk);
    const decompress: Decompress = (input, size) => codec(input, size, this.arena);
    while (this.buffered === 0) {
      if (this.finished) throw damaged("a chunk has fewer rows than its row group");
      const header = await this.pages.header();
      const body = await this.pages.body(header);
      if (header.type === PageType.Dictionary) {
        const count = header.dictionary?.valueCount ?? 0;
        if (count > 0)
          this.dictionary = plainReader(this.leaf, decompress(body, header.uncompressedSize))(count, this.arena);
      } else if (header.type === PageType.Data || header.type === PageType.DataV2) {
        this.page = openDataPage(this.leaf, header, body, decompress, this.dictionary);
        this.buffered = this.page.entryCount;
        this.unopened -= this.buffered;
      }
    }
  }

  async read(rows: number, arena: Arena): Promise<Entries> {
    const parts = this.leaf.repetition === 0 ? await this.readFlat(rows, arena) : await this.readRepeated(rows);
    return parts.length === 1 ? parts[0] : joinEntries(parts, this.leaf);
  }

  private async readFlat(rows: number, arena: Arena): Promise<Entries[]> {
    const parts: Entries[] = [];
    for (let left = rows; left > 0; left -= parts[parts.length - 1].length) {
      if (this.buffered === 0) await this.advance();
      parts.push(this.take(Math.min(left, this.buffered), undefined, arena));
    }
    return parts;
  }

  /** A row starts at a repetition level of 0 and may go on in the next page, so only the next row shows its end. */
  private async readRepeated(rows: number): Promise<Entries[]> {
    const parts: Entries[] = [];
    let started = 0;
    for (let total = 0; started < rows || !this.finished; ) {
      if (this.buffered === 0) await this.advance();
      if (this.lookahead.length === 0)
        this.lookahead = this.page.repetitions.readLevels(Math.min(this.buffered, LOOKAHEAD));
      const levels = this.lookahead;
      if (total === 0 && levels[0] !== 0) throw damaged("a chunk starts in the middle of a row");
      let count = 0;
      for (; count < levels.length && (levels[count] !== 0 || started < rows); count++)
        if (levels[count] === 0) started++;
      if (count === 0) break;
      total += count;
      if (total > MAX_ENTRIES)
        throw limitError(`the lists of ${started} rows have more than 2^26 items`, {
          hint: "Set a smaller batch size.",
        });
      parts.push(this.take(count, levels.subarray(0, count), Arena.HEAP));
      this.lookahead = levels.subarray(count);
    }
    return parts;
  }

  private take(length: number, repetitions: Uint8Array | undefined, arena: Arena): Entries {
    const { page, leaf } = this;
    this.buffered -= length;
    const allValues = leaf.definition === 0 || page.definitions.skipRun(leaf.definition, length);
    const definitions = allValues ? undefined : page.definitions.readLevels(length);
    const count = definitions ? countValues(definitions, leaf.definition) : length;
    const values = count > 0 ? page.values(count, arena) : constantVector(leaf.type, null, 0);
    return { length, repetitions, definitions: count === length ? undefined : definitions, values };
  }
}

function countValues(definitions: Uint8Array, max: number): number {
  if (max === 1) return countSet(definitions);
  let missing = 0;
  for (let i = 0; i < definitions.length; i++) missing += (definitions[i] - max) >>> 31;
  return definitions.length - missing;
}

function joinEntries(parts: readonly Entries[], leaf: Leaf): Entries {
  const length = parts.reduce((total, part) => total + part.length, 0);
  const joinLevels = (name: "repetitions" | "definitions"): Uint8Array | undefined => {
    if (parts.every((part) => !part[name])) return undefined;
    const levels = new Uint8Array(length).fill(leaf.definition);
    let at = 0;
    for (const part of parts) {
      levels.set(part[name] ?? [], at);
      at += part.length;
    }
    return levels;
  };
  const filled = parts.map((part) => part.values).filter((values) => values.length > 0);
  const values = filled.length > 1 ? joinValues(filled) : (filled[0] ?? parts[0].values);
  return { length, repetitions: joinLevels("repetitions"), definitions: joinLevels("definitions"), values };
}

/** Codes stay codes however large the dictionary is, since the chunk's other batches share it. */
function joinValues(parts: readonly Vector[]): Vector {
  const [first] = parts;
  if (
    first.kind !== "dictionary" ||
    !parts.every((part) => part.kind === "dictionary" && part.entries === first.entries)
  )
    return concat(parts);
  const codes = concat(parts.map((part) => numberVector((part as DictionaryVector).codes))) as NumberVector;
  return dictionaryVector(codes.values as Int32Array, first.entries);
}
