// What CSV and JSON have in common: types are inferred from a sample, and values are parsed to whichever is asked for.
import { splitBatch } from "../../columns/gather.ts";
import type { Morsel } from "../../columns/table-source.ts";
import type { Batch } from "../../columns/vector.ts";
import type { Field, Type } from "../../types/type.ts";
import type { ByteRange } from "../format.ts";
import type { Guess } from "./guess.ts";
import type { TextOptions } from "./options.ts";
import type { Block, TextFile } from "./text-file.ts";

export interface TextRequest {
  readonly options: TextOptions;
  /** The types that the caller or the plan gave for some columns. */
  readonly known: readonly Field[];
  /** The plan's schema, if it has one. Other columns are then of no interest. */
  readonly declared?: readonly Field[];
  readonly sampleSize: number;
  readonly range?: ByteRange;
  readonly batchSize?: number;
}

/** A field, by position, and the type to read it as. */
export interface ReadColumn {
  readonly index: number;
  readonly type: Type;
}

export interface TextTable {
  /** A field that the sample has no value for is of type "unknown". */
  readonly fields: readonly Field[];
  /** An estimate. */
  readonly rowCount: number;
  morsels(columns: readonly ReadColumn[]): AsyncIterable<Morsel>;
}

/** Shows the first blocks to `learn`, which counts their rows, and more for as long as `wantsMore`. Estimates the rows. */
export async function sample<B extends Block>(
  text: TextFile,
  blocks: AsyncIterable<B>,
  size: number,
  { learn, wantsMore }: { learn(block: B): number; wantsMore(): boolean },
): Promise<number> {
  let rows = 0;
  let bytes = 0;
  for await (const block of blocks) {
    rows += learn(block);
    bytes += block.consumed;
    if (bytes >= size && !block.fault && !wantsMore())
      return Math.max(rows, Math.round((rows * text.file.size) / bytes));
  }
  return rows;
}

/** A morsel for each block. Blocks depend on those before them, so they are cut here and cannot go to other threads. */
export async function* blockMorsels<B extends Block>(
  text: TextFile,
  blocks: AsyncIterable<B>,
  { range, batchSize }: TextRequest,
  toBatches: (block: B, range: ByteRange) => Iterable<Batch>,
): AsyncGenerator<Morsel> {
  // A range takes the records that begin in it. The text may be longer than the file, so the last range takes the rest.
  if (range && range.start >= text.file.size) return;
  const reachesEnd = !range || range.end >= text.file.size;
  const wanted = { start: range?.start ?? 0, end: reachesEnd ? Number.POSITIVE_INFINITY : range.end };
  async function* read(block: B): AsyncGenerator<Batch> {
    try {
      for (const batch of toBatches(block, wanted)) yield* splitBatch(batch, batchSize ?? batch.length);
    } catch (error) {
      throw await text.explain(error);
    }
  }
  try {
    for await (const block of blocks) {
      if (block.offset >= wanted.end) return;
      if (block.offset + block.consumed > wanted.start) yield { read: () => read(block) };
    }
  } catch (error) {
    throw await text.explain(error);
  }
}

/** What the columns that prove anything agree on. */
export function agreed<T>(guesses: readonly Guess[], proof: (guess: Guess) => T | undefined): T | undefined {
  const proven = new Set(guesses.map(proof).filter((value) => value !== undefined));
  return proven.size === 1 ? [...proven][0] : undefined;
}
