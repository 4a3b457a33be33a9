import type { Batch } from "../../columns/vector.ts";
import type { TableWriter } from "../../engine/storage.ts";
import { SubstraitError, unsupported } from "../../errors.ts";
import type { NamedTable } from "../../plan/source.ts";
import { findName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { writeChunks } from "../chunks.ts";
import { foldersBelow, isHidden } from "../dataset/discover.ts";
import { hivePairs } from "../dataset/partitions.ts";
import type { FileInfo } from "../file-system.ts";
import { isTextFormat, parseFileName } from "../formats.ts";
import type { Place } from "../locations.ts";
import { joinPath } from "../paths.ts";
import { conflict, whileAlone } from "../write/commit.ts";
import { type Batches, type Encoding, encodeBatches, encodingOf } from "../write/encode.ts";
import { clearFolder, type IfExists, writableFiles, writeFolder } from "../write/write-folder.ts";
import type { DataFolder, OpenedTable } from "./data-folder.ts";
import { refuseLostDigits } from "./lost-digits.ts";

/** Where a table is, or would be. */
interface Target {
  readonly place: Place;
  readonly isFile: boolean;
  readonly files: readonly FileInfo[];
}

/** Changes the tables of a data folder. Each keeps its format and partitions; a new one is a folder of Parquet files. */
export class FolderWriter implements TableWriter {
  readonly #folder: DataFolder;

  constructor(folder: DataFolder) {
    this.#folder = folder;
  }

  async exists(table: NamedTable): Promise<boolean> {
    return (await this.#target(table)).files.length > 0;
  }

  async replace(table: NamedTable, fields: readonly Field[], batches: Batches, signal: AbortSignal): Promise<void> {
    const target = await this.#target(table);
    const read = this.#folder.openedBy(signal, target.place.path);
    if (read) await this.#checkRewritable(target, read, signal);
    if (target.isFile) await this.#rewriteFile(target, fields, batches, read, signal);
    else await this.#writeParts(target, fields, batches, "replace", read, signal);
  }

  async append(table: NamedTable, fields: readonly Field[], batches: Batches, signal: AbortSignal): Promise<void> {
    const target = await this.#target(table);
    const { path } = target.place;
    const read = this.#folder.openedBy(signal, path) ?? (await this.#folder.open(path, undefined, signal));
    if (!target.isFile) return this.#writeParts(target, fields, batches, "append", read, signal);
    await this.#checkRewritable(target, read, signal);
    async function* oldAndNew(): AsyncGenerator<Batch> {
      const request = { columns: [...fields.keys()], constraints: [], signal };
      for await (const morsel of read.source.scan(request)) yield* morsel.read();
      yield* batches;
    }
    return this.#rewriteFile(target, fields, oldAndNew(), read, signal);
  }

  async drop(table: NamedTable): Promise<void> {
    const { place, isFile } = await this.#target(table);
    return isFile ? place.fileSystem.remove(place.path) : clearFolder(place);
  }

  async #target(table: NamedTable): Promise<Target> {
    const entry = await this.#folder.find(table);
    const root = await this.#folder.place();
    const place = { ...root, path: entry?.path ?? joinPath(root.path, newName(table)) };
    const { guard } = this.#folder;
    await guard?.(place.path);
    const isFile = entry?.kind === "file";
    const files = isFile ? [entry] : await writableFiles(place);
    if (guard) for (const file of files) await guard(file.path);
    return { place, isFile, files };
  }

  async #checkRewritable(target: Target, { source }: OpenedTable, signal: AbortSignal): Promise<void> {
    if (!isTextFormat(this.#encodingOf(target).format)) return;
    await refuseLostDigits(this.#folder, target.place.path, source.fields, signal);
  }

  async #rewriteFile(
    target: Target,
    fields: readonly Field[],
    batches: Batches,
    read: OpenedTable | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { fileSystem, path } = target.place;
    const encoded = encodeBatches({ fields, metadata: read?.source.metadata }, batches, this.#encodingOf(target));
    const writer = await fileSystem.create(path, signal);
    const commitUnlessChanged = async (): Promise<void> => {
      if (read && (await fileSystem.stat(path))?.version !== read.files[0].version) throw conflict(path);
      await writer.commit();
    };
    const commit = async (): Promise<void> => {
      await writer.seal?.();
      await whileAlone(await this.#folder.place(), commitUnlessChanged);
    };
    await writeChunks({ write: (bytes) => writer.write(bytes), abort: () => writer.abort(), commit }, encoded, signal);
  }

  #writeParts(
    target: Target,
    fields: readonly Field[],
    batches: Batches,
    ifExists: IfExists,
    read: OpenedTable | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { place, files } = target;
    const names = fields.map((field) => field.name);
    const keys = hivePairs(foldersBelow(place.path, files.at(-1)?.path ?? "")).map(([key]) => key);
    const partitionBy = keys.filter((key) => findName(names, key) >= 0);
    const options = {
      ...this.#encodingOf(target),
      partitionBy,
      ifExists,
      basedOn: read?.files,
      guard: this.#folder.guard,
    };
    return writeFolder(place, { fields, metadata: read?.source.metadata }, batches, options, signal);
  }

  /** A table that only options make readable would be misread once it is written the plain way. */
  #encodingOf({ place, files: [first] }: Target): Encoding {
    const option = Object.entries(this.#folder.options).find(
      ([name, value]) => value !== undefined && !HARMLESS.has(name),
    );
    if (option)
      throw unsupported(`changing ${place.path} while the option ${option[0]} is set`, { hint: "Leave it out." });
    return (first && encodingOf(first.path)) ?? { format: "parquet" };
  }
}

const HARMLESS: ReadonlySet<string> = new Set(["batchSize", "readAhead", "sampleSize", "dateOrder", "columnTypes"]);

function newName({ names }: NamedTable): string {
  const name = names.at(-1) ?? "";
  if (/^[^/\\:\p{Cc}]+$/u.test(name) && !isHidden(name) && !parseFileName(name)) return name;
  throw new SubstraitError("denied", `a table in a folder cannot be named ${JSON.stringify(name)}`, {
    hint: "Use a name without slashes, colons or a file extension, that does not begin with . or _.",
  });
}
