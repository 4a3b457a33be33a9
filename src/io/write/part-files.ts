import type { Batch } from "../../columns/vector.ts";
import { limitError } from "../../errors.ts";
import { partName } from "../dataset/journal.ts";
import type { FileWriter } from "../file-system.ts";
import type { BatchEncoder, TableSchema } from "../format.ts";
import type { Guard, Place } from "../locations.ts";
import { joinPath } from "../paths.ts";
import { handled } from "../promises.ts";
import { type Draft, removeEmptyFolders } from "./commit.ts";
import { createEncoder, type Encoding } from "./encode.ts";

const DEFAULT_MAX_OPEN_FILES = 128;
/** Ending a file mostly waits for the disk or the store, so a few end at once. */
const MOST_ENDING = 8;
const MAX_FILES = 100_000;
/** Encoders hold rows back to fill row groups. Past this many cells in all, the file that holds the most is ended. */
const MOST_HELD_CELLS = 2 ** 25;

export interface PartOptions extends Encoding {
  readonly maxOpenFiles?: number;
  /** Asked about each new file, as a partition's folder may be a link to anywhere. */
  readonly guard?: Guard;
}

interface OpenPart extends Draft {
  readonly encoder: BatchEncoder;
  heldCells: number;
}

/** The files of one write, of which only so many are open at a time. None is visible until the write commits. */
export class PartFiles {
  readonly drafts: Draft[] = [];
  /** By folder, the least recently used first. */
  readonly #open = new Map<string, OpenPart>();
  readonly #ending: Promise<void>[] = [];
  readonly #root: Place;
  readonly #id: string;
  readonly #options: PartOptions;
  readonly #signal: AbortSignal;

  constructor(root: Place, id: string, options: PartOptions, signal: AbortSignal) {
    this.#root = root;
    this.#id = id;
    this.#options = options;
    this.#signal = signal;
  }

  async write(folder: string, schema: TableSchema, batch: Batch): Promise<void> {
    this.#signal.throwIfAborted();
    const part = this.#open.get(folder) ?? (await this.begin(folder, schema));
    this.#open.delete(folder);
    this.#open.set(folder, part);
    const chunks = part.encoder.encode(batch);
    for (const chunk of chunks) await part.writer.write(chunk);
    part.heldCells = (chunks.length > 0 ? 0 : part.heldCells) + batch.length * batch.columns.length;
    const open = [...this.#open];
    if (open.length > 1 && open.reduce((cells, [, { heldCells }]) => cells + heldCells, 0) > MOST_HELD_CELLS) {
      await this.#end(...open.reduce((most, next) => (next[1].heldCells > most[1].heldCells ? next : most)));
    }
  }

  async begin(folder: string, schema: TableSchema): Promise<OpenPart> {
    const { format, gzip, guard, maxOpenFiles = DEFAULT_MAX_OPEN_FILES } = this.#options;
    await this.#makeRoom(maxOpenFiles);
    if (this.drafts.length === MAX_FILES) {
      const hint = "Partition by columns with fewer values, or sort by them first.";
      throw limitError(`the write would make more than ${MAX_FILES} files`, { hint });
    }
    const name = partName(this.#id, this.drafts.length, gzip ? `${format}.gz` : format);
    const path = joinPath(this.#root.path, joinPath(folder, name));
    await guard?.(path);
    const encoder = await createEncoder(schema, this.#options);
    const writer = await this.#root.fileSystem.create(path, this.#signal);
    this.drafts.push({ path, writer });
    const part = { path, writer, encoder, heldCells: 0 };
    this.#open.set(folder, part);
    return part;
  }

  async endAll(): Promise<void> {
    for (const [folder, part] of this.#open) await this.#end(folder, part);
    await Promise.all(this.#ending);
  }

  async discard(): Promise<void> {
    await Promise.allSettled(this.#ending);
    for (const { writer } of this.drafts) await writer.abort();
    await removeEmptyFolders(
      this.#root,
      this.drafts.map((draft) => draft.path),
    );
  }

  /** A file that is still ending counts as open. */
  async #makeRoom(maxOpenFiles: number): Promise<void> {
    const [oldest] = this.#open;
    const roomForEnding = Math.min(MOST_ENDING, Math.floor(maxOpenFiles / MOST_ENDING));
    if (this.#open.size >= maxOpenFiles - roomForEnding) await this.#end(...oldest);
    while (this.#open.size + this.#ending.length >= maxOpenFiles) await this.#ending.shift();
  }

  async #end(folder: string, { encoder, writer }: OpenPart): Promise<void> {
    this.#open.delete(folder);
    this.#ending.push(handled(finish(writer, encoder.finish())));
    if (this.#ending.length >= MOST_ENDING) await this.#ending.shift();
  }
}

async function finish(writer: FileWriter, rest: readonly Uint8Array[]): Promise<void> {
  for (const chunk of rest) await writer.write(chunk);
  await writer.seal?.();
}
