import { dataError, ioError, usageError } from "../../errors.ts";
import { dataFiles } from "../dataset/discover.ts";
import { newWriteId } from "../dataset/journal.ts";
import type { FileInfo } from "../file-system.ts";
import type { TableSchema } from "../format.ts";
import { type FormatName, familyOf, parseFileName } from "../formats.ts";
import type { Place } from "../locations.ts";
import { type Change, commitChange, conflict, listFolder } from "./commit.ts";
import type { Batches } from "./encode.ts";
import { PartFiles, type PartOptions } from "./part-files.ts";
import { partitioningOf, partitionRows } from "./partition-rows.ts";

export type IfExists = "error" | "replace" | "append";

export interface FolderOptions extends PartOptions {
  readonly partitionBy?: readonly string[];
  readonly ifExists?: IfExists;
  /** For a replacement that was computed from the folder: the files that were read. Only these are replaced. */
  readonly basedOn?: readonly FileInfo[];
}

/** Writes rows as files below a folder. Readers see all of the change or none of it. */
export async function writeFolder(
  folder: Place,
  schema: TableSchema,
  batches: Batches,
  options: FolderOptions,
  signal: AbortSignal,
): Promise<void> {
  const { fields, metadata } = schema;
  const partitioning = partitioningOf(fields, options.partitionBy ?? []);
  const existing = await writableFiles(folder);
  if (options.ifExists === "append") checkSameFormat(existing, options.format);
  const removals = removalsFor(folder, options);
  // A refusal should come before the work, not after it.
  removals?.(existing);

  const id = newWriteId();
  const parts = new PartFiles(folder, id, options, signal);
  const stored = { fields: partitioning.stored.map((index) => fields[index]), metadata };
  try {
    for await (const [name, rows] of partitionRows(fields, batches, partitioning))
      await parts.write(name, stored, rows);
    if (parts.drafts.length === 0 && !removals && existing.length > 0) return;
    // A table without rows still has its columns.
    if (parts.drafts.length === 0) await parts.begin("", schema);
    await parts.endAll();
    signal.throwIfAborted();
    await commitChange(folder, { id, drafts: parts.drafts, removals });
  } catch (error) {
    await parts.discard();
    throw error;
  }
}

export function clearFolder(folder: Place): Promise<void> {
  return commitChange(folder, { id: newWriteId(), drafts: [], removals: (present) => ownFiles(folder, present) });
}

/** The data files that a write to a folder would add to or replace. */
export async function writableFiles(folder: Place): Promise<FileInfo[]> {
  if ((await folder.fileSystem.stat(folder.path))?.kind === "file") {
    throw ioError(`cannot write into ${folder.path}: it is a file`, { hint: "Name a folder." });
  }
  return ownFiles(folder, (await listFolder(folder)).files);
}

/** A file of no known format may be data or somebody's notes, so it is neither removed nor written over. */
function ownFiles({ path }: Place, listed: readonly FileInfo[]): FileInfo[] {
  const files = dataFiles(path, listed);
  if (files.length === 0 || parseFileName(files[0].path)) return files;
  throw dataError(`cannot write into ${path}: it holds ${files[0].path}, whose name shows no format`, {
    hint: "Name a new or empty folder.",
  });
}

function checkSameFormat([first]: readonly FileInfo[], format: FormatName): void {
  const present = first && parseFileName(first.path)?.format;
  if (!present || familyOf(present) === familyOf(format)) return;
  throw usageError(`cannot add ${format} files beside ${first.path}`, { hint: `Write ${present}.` });
}

function removalsFor(folder: Place, { ifExists = "error", basedOn }: FolderOptions): Change["removals"] {
  if (ifExists === "append") return undefined;
  return (present) => {
    const files = ownFiles(folder, present);
    if (ifExists === "error" && files.length > 0) {
      const hint = "Pass --if-exists (ifExists) replace or append, or name another folder.";
      throw ioError(`${folder.path} already holds data`, { hint });
    }
    const versions = new Map(files.map((file) => [file.path, file.version]));
    if (basedOn?.some(({ path, version }) => !versions.has(path) || versions.get(path) !== version)) {
      throw conflict(folder.path);
    }
    return basedOn ?? files;
  };
}
