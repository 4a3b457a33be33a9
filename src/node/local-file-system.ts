import type { Stats } from "node:fs";
import { open, readdir, rm, stat } from "node:fs/promises";
import { SubstraitError } from "../errors.ts";
import { checkRange } from "../io/chunks.ts";
import type { FileInfo, FileSystem } from "../io/file-system.ts";
import { byPath, joinPath } from "../io/paths.ts";
import { fileError, ifMissing } from "./file-error.ts";
import { createLocalFile } from "./local-file-writer.ts";

/** This machine's files. Symbolic links are followed. */
export const localFileSystem: FileSystem = {
  async stat(path: string): Promise<FileInfo | undefined> {
    const stats = await statIfThere(path);
    if (!stats) return undefined;
    if (stats.isDirectory()) return { path, kind: "folder", size: 0 };
    if (stats.isFile()) return { path, kind: "file", size: stats.size };
    throw new SubstraitError("io", `cannot read ${path}: it is a pipe or a device`, {
      hint: "Save it to a file first.",
    });
  },

  list: async (folder: string, signal?: AbortSignal) => (await walk(folder, [], signal)).sort(byPath),

  open: ({ path, size }: FileInfo, signal?: AbortSignal) => ({
    path,
    size,
    async read(start: number, end: number): Promise<Uint8Array> {
      signal?.throwIfAborted();
      return readRange(path, size, start, end).catch(failure("read", path));
    },
  }),

  create: (path: string) => createLocalFile(path),

  remove: (path: string) => rm(path, { force: true }).catch(failure("remove", path)),
};

function failure(action: "read" | "list" | "remove", path: string): (error: unknown) => never {
  return (error) => {
    throw fileError(error, action, path);
  };
}

function statIfThere(path: string): Promise<Stats | undefined> {
  return stat(path).catch(ifMissing).catch(failure("read", path));
}

/** `ancestors` are the folders that led here, so that a link back to one of them is not followed for ever. */
async function walk(path: string, ancestors: readonly Stats[], signal?: AbortSignal): Promise<FileInfo[]> {
  signal?.throwIfAborted();
  const stats = await statIfThere(path);
  if (stats?.isFile()) return ancestors.length > 0 ? [{ path, kind: "file", size: stats.size }] : [];
  if (!stats?.isDirectory() || ancestors.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) return [];
  const names = (await readdir(path).catch(ifMissing).catch(failure("list", path))) ?? [];
  const trail = [...ancestors, stats];
  return (await Promise.all(names.map((name) => walk(joinPath(path, name), trail, signal)))).flat();
}

async function readRange(path: string, size: number, start: number, end: number): Promise<Uint8Array> {
  checkRange({ path, size }, start, end);
  const file = await open(path);
  try {
    // The file is opened for each read, so it may have been replaced since the last one.
    if ((await file.stat()).size !== size) throw changed(path);
    const bytes = new Uint8Array(Buffer.allocUnsafeSlow(end - start).buffer);
    for (let at = 0; at < bytes.length; ) {
      const { bytesRead } = await file.read(bytes, at, Math.min(bytes.length - at, 2 ** 30), start + at);
      if (bytesRead === 0) throw changed(path);
      at += bytesRead;
    }
    return bytes;
  } finally {
    await file.close();
  }
}

function changed(path: string): SubstraitError {
  return new SubstraitError("io", `${path} changed while it was being read`, { hint: "Run the plan again." });
}
