// The writer's side of the journal: see dataset/journal.ts.
import { encodeText } from "../../columns/bytes.ts";
import { ioError, type SubstraitError } from "../../errors.ts";
import { writeChunks } from "../chunks.ts";
import {
  ignoredPaths,
  type Journal,
  journalName,
  type Listing,
  newWriteId,
  settledListing,
} from "../dataset/journal.ts";
import type { FileInfo, FileWriter } from "../file-system.ts";
import type { Place } from "../locations.ts";
import { joinPath, parentPath, relativePath } from "../paths.ts";

/** A journal that is neither committed nor renewed for this long belongs to a writer that died. */
const LEASE_MS = 60_000;

/** A file that is written in full, but not yet visible. */
export interface Draft {
  readonly path: string;
  readonly writer: FileWriter;
}

export interface Change {
  readonly id: string;
  readonly drafts: readonly Draft[];
  /** Picks the files to remove from those that are there, or throws to call the change off. Absent for an append. */
  readonly removals?: (present: readonly FileInfo[]) => readonly FileInfo[];
}

export function listFolder({ fileSystem, path }: Place): Promise<Listing> {
  return settledListing(fileSystem, () => fileSystem.list(path));
}

/** Adds and removes files in a folder, all in one step for those who read it through its journals. */
export async function commitChange(folder: Place, { id, drafts, removals }: Change): Promise<void> {
  const path = joinPath(folder.path, journalName(id));
  const record = (committed: boolean, files: readonly { path: string }[]): Promise<Journal> =>
    writeJournal(folder, path, committed, files);
  let journal = await record(false, drafts);
  try {
    const listing = await listFolder(folder);
    await clearWay(folder, listing, path, removals !== undefined);
    const removed = removals?.(listing.files) ?? [];
    for (const { writer } of drafts) {
      await writer.commit();
      if (leaseUsed(journal, folder) > 1 / 6) journal = await record(false, drafts);
    }
    leaseUsed(journal, folder);
    journal = await record(true, removed);
  } catch (error) {
    // A commit that reported failure may still have got through, so the journal is set back before anything goes.
    await record(false, drafts)
      .then((pending) => sweep(folder, path, pending))
      .catch(() => {});
    throw error;
  }
  // The change has happened. What is not swept now stays hidden until the next write sweeps it.
  await sweep(folder, path, journal).catch(() => {});
}

/** Takes a short step while no other writer commits in this folder. An empty journal serves as the lock. */
export async function whileAlone(folder: Place, step: () => Promise<void>): Promise<void> {
  const { fileSystem } = folder;
  const path = joinPath(folder.path, journalName(newWriteId()));
  await writeJournal(folder, path, false, []);
  try {
    const list = (): Promise<FileInfo[]> => fileSystem.children?.(folder.path) ?? fileSystem.list(folder.path);
    await clearWay(folder, await settledListing(fileSystem, list), path, true);
    await step();
  } finally {
    await fileSystem.remove(path).catch(() => {});
  }
}

async function writeJournal(
  folder: Place,
  path: string,
  committed: boolean,
  files: readonly { path: string }[],
): Promise<Journal> {
  const ignore = files.map((file) => relativePath(folder.path, file.path));
  const journal: Journal = { format: 1, committed, time: Date.now(), ignore };
  await writeChunks(await folder.fileSystem.create(path), [encodeText(JSON.stringify(journal))]);
  return journal;
}

/** Finishes or undoes what earlier writers left. */
async function clearWay(folder: Place, { journals }: Listing, ownJournal: string, mustBeAlone: boolean): Promise<void> {
  for (const [path, journal] of journals) {
    if (path === ownJournal) continue;
    if (journal.committed || Date.now() - journal.time > LEASE_MS) await sweep(folder, path, journal);
    else if (mustBeAlone)
      throw conflict(folder.path, "If that one was killed, it is undone after a minute. Try again.");
  }
}

/** The share of the lease that has passed. Past half, another writer's clock may call it over. */
function leaseUsed({ time }: Journal, folder: Place): number {
  const share = (Date.now() - time) / LEASE_MS;
  if (share <= 1 / 2) return share;
  throw ioError(`the write to ${folder.path} stalled, and was undone`, { hint: "Try again." });
}

async function sweep(folder: Place, path: string, journal: Journal): Promise<void> {
  const files = ignoredPaths(path, journal);
  for (const file of files) await folder.fileSystem.remove(file);
  await folder.fileSystem.remove(path);
  await removeEmptyFolders(folder, files);
}

/** Those that held these files, up to and with the dataset's own. */
export async function removeEmptyFolders({ fileSystem, path }: Place, files: readonly string[]): Promise<void> {
  const folders = new Set<string>();
  for (const file of files) {
    for (let rest = relativePath(path, file); rest !== ""; rest = parentPath(rest)) folders.add(parentPath(rest));
  }
  for (const folder of [...folders].sort().reverse()) await fileSystem.removeIfEmpty?.(joinPath(path, folder));
}

export function conflict(path: string, hint = "Nothing was changed. Try again."): SubstraitError {
  return ioError(`another write to ${path} got in the way`, { hint });
}
