/**
 * How a write that touches several files takes effect in one step. While it lasts, its folder holds a journal,
 * `_write-ID.json`, that lists files which are no part of the dataset: first the new ones, then, once they are all in
 * place, the old ones. Replacing the journal is the commit.
 */
import { decodeText } from "../../columns/bytes.ts";
import { dataError, ioError } from "../../errors.ts";
import type { FileInfo, FileSystem } from "../file-system.ts";
import { baseName, joinPath, parentPath } from "../paths.ts";

/** The stored form. */
export interface Journal {
  readonly format: 1;
  readonly committed: boolean;
  /** When it was written, in milliseconds since 1970. */
  readonly time: number;
  /** Paths relative to the journal's folder. */
  readonly ignore: readonly string[];
}

export interface Listing {
  /** Without those that a journal disowns. */
  readonly files: readonly FileInfo[];
  readonly journals: ReadonlyMap<string, Journal>;
}

const JOURNAL_NAME = /^_write-[\da-z]+\.json$/;
const PART_NAME = /^part-\d{17}[\da-f]{8}-\d+\./;
const MOST_ATTEMPTS = 20;

/** Sorts by time, so that a table's files are read in the order in which they were added. */
export function newWriteId(): string {
  return new Date().toISOString().replace(/\D/g, "") + crypto.randomUUID().slice(0, 8);
}

export function journalName(writeId: string): string {
  return `_write-${writeId}.json`;
}

export function partName(writeId: string, index: number, extension: string): string {
  return `part-${writeId}-${String(index).padStart(6, "0")}.${extension}`;
}

export function isJournal(path: string): boolean {
  return JOURNAL_NAME.test(baseName(path));
}

/** A listing takes time, so a commit may fall into it. Where our writes are seen, two in a row must agree. */
export async function settledListing(fileSystem: FileSystem, list: () => Promise<FileInfo[]>): Promise<Listing> {
  let files = await list();
  const isOurs = ({ path }: FileInfo): boolean => isJournal(path) || PART_NAME.test(baseName(path));
  if (!files.some(isOurs)) return { files, journals: new Map() };
  for (let attempt = 1; ; attempt++) {
    const listing = withoutDisowned(fileSystem, files);
    await listing.catch(() => {});
    const again = await list();
    if (fingerprint(again) === fingerprint(files)) return listing;
    if (attempt === MOST_ATTEMPTS) {
      const hint = "Try again when the write has ended.";
      throw ioError(`the files in ${parentPath(files[0].path)} keep changing`, { hint });
    }
    files = again;
    await new Promise((resolve) => setTimeout(resolve, 2 * attempt ** 2));
  }
}

function fingerprint(files: readonly FileInfo[]): string {
  const settled = files.filter(({ path }) => !baseName(path).startsWith("."));
  return JSON.stringify(settled.map(({ path, size }) => [path, size]));
}

async function withoutDisowned(fileSystem: FileSystem, files: readonly FileInfo[]): Promise<Listing> {
  const journals = new Map<string, Journal>();
  for (const file of files) if (isJournal(file.path)) journals.set(file.path, await readJournal(fileSystem, file));
  const disowned = new Set([...journals].flatMap(([path, journal]) => ignoredPaths(path, journal)));
  return { files: files.filter((file) => !disowned.has(file.path)), journals };
}

export function ignoredPaths(journalPath: string, { ignore }: Journal): string[] {
  return ignore.map((path) => joinPath(parentPath(journalPath), path));
}

async function readJournal(fileSystem: FileSystem, file: FileInfo): Promise<Journal> {
  const bytes = await fileSystem.open(file).read(0, file.size);
  try {
    const journal: Journal = JSON.parse(decodeText(bytes, 0, bytes.length));
    if (journal.format === 1 && journal.ignore.every((path) => !path.split(/[/\\]/).includes(".."))) return journal;
  } catch {
    // Reported below.
  }
  throw dataError(`${file.path} is damaged, or was left by a later release`, {
    hint: "It says which files an unfinished write had added or replaced. Remove those files, and then it.",
  });
}
