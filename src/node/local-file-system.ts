import { closeSync, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { readdir, rm, rmdir, stat } from "node:fs/promises";
import { Arena } from "../columns/arena.ts";
import { ioError, type SubstraitError } from "../errors.ts";
import { checkRange } from "../io/chunks.ts";
import type { FileInfo, FileSystem } from "../io/file-system.ts";
import { byPath, joinPath } from "../io/paths.ts";
import { fileError, ifMissing } from "./file-error.ts";
import { createLocalFile } from "./local-file-writer.ts";

const STEP_BYTES = 4 * 2 ** 20;
const LONGEST_TURN_MS = 20;

/** This machine's files. Symbolic links are followed. */
export const localFileSystem: FileSystem = {
  async stat(path: string): Promise<FileInfo | undefined> {
    const stats = await statIfThere(path);
    const info = describe(path, stats);
    if (info || !stats) return info;
    throw ioError(`cannot read ${path}: it is a pipe or a device`, {
      hint: "Save it to a file first.",
    });
  },

  list: async (folder: string, signal?: AbortSignal) => (await walk(folder, [], signal)).sort(byPath),

  async children(folder: string): Promise<FileInfo[]> {
    const paths = (await namesIn(folder)).map((name) => joinPath(folder, name));
    const entries = await Promise.all(paths.map(async (path) => describe(path, await statIfThere(path))));
    return entries.filter((entry) => entry !== undefined).sort(byPath);
  },

  open: (file: FileInfo, signal?: AbortSignal) => ({
    path: file.path,
    size: file.size,
    async read(start: number, end: number, arena: Arena = Arena.HEAP): Promise<Uint8Array> {
      signal?.throwIfAborted();
      return readRange(file, start, end, arena).catch(failure("read", file.path));
    },
  }),

  create: (path: string) => createLocalFile(path),

  remove: (path: string) => rm(path, { force: true }).catch(failure("remove", path)),

  removeIfEmpty: (folder: string) => rmdir(folder).catch(() => {}),
};

function failure(action: "read" | "list" | "remove", path: string): (error: unknown) => never {
  return (error) => {
    throw fileError(error, action, path);
  };
}

function statIfThere(path: string): Promise<Stats | undefined> {
  return stat(path).catch(ifMissing).catch(failure("read", path));
}

function describe(path: string, stats: Stats | undefined): FileInfo | undefined {
  if (stats?.isDirectory()) return { path, kind: "folder", size: 0 };
  return stats?.isFile() ? describeFile(path, stats) : undefined;
}

function describeFile(path: string, { size, ino, mtimeMs }: Stats): FileInfo {
  return { path, kind: "file", size, version: `${ino}-${mtimeMs}-${size}` };
}

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(ifMissing).catch(failure("list", folder))) ?? [];
}

/** `ancestors` are the folders that led here, so that a link back to one of them is not followed for ever. */
async function walk(path: string, ancestors: readonly Stats[], signal?: AbortSignal): Promise<FileInfo[]> {
  signal?.throwIfAborted();
  const stats = await statIfThere(path);
  if (stats?.isFile()) return ancestors.length > 0 ? [describeFile(path, stats)] : [];
  if (!stats?.isDirectory() || ancestors.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) return [];
  const names = await namesIn(path);
  const trail = [...ancestors, stats];
  return (await Promise.all(names.map((name) => walk(joinPath(path, name), trail, signal)))).flat();
}

/** Reads in blocking steps: a trip through the thread pool takes longer than most reads from the page cache. */
async function readRange(info: FileInfo, start: number, end: number, arena: Arena): Promise<Uint8Array> {
  const { path, version } = info;
  checkRange(info, start, end);
  await letEventsIn();
  const file = openSync(path, "r");
  try {
    // The file is opened for each read, so it may have been replaced since the last one.
    if (version !== undefined && describeFile(path, fstatSync(file)).version !== version) throw changed(path);
    const bytes = arena.bytes(end - start);
    for (let at = 0; at < bytes.length; ) {
      if (at > 0) await letEventsIn();
      const count = readSync(file, bytes, at, Math.min(bytes.length - at, STEP_BYTES), start + at);
      if (count === 0) throw changed(path);
      at += count;
    }
    return bytes;
  } finally {
    closeSync(file);
  }
}

let lastTurn = 0;

/** Reads that never wait would keep timers and signals from being seen. */
async function letEventsIn(): Promise<void> {
  if (performance.now() - lastTurn < LONGEST_TURN_MS) return;
  await new Promise((resolve) => setImmediate(resolve));
  lastTurn = performance.now();
}

function changed(path: string): SubstraitError {
  return ioError(`${path} changed while it was being read`, { hint: "Run the plan again." });
}
