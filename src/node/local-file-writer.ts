import { appendFile, constants, mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { FileWriter } from "../io/file-system.ts";
import { fileError, ifMissing } from "./file-error.ts";

/** Leaves room in a file name for what a draft adds to it. */
const DRAFT_NAME_LENGTH = 50;

export async function createLocalFile(path: string): Promise<FileWriter> {
  const fail = (error: unknown): never => {
    throw fileError(error, "write", path);
  };
  const writer = await writerFor(path).catch(fail);
  return {
    write: (bytes) => writer.write(bytes).catch(fail),
    seal: async () => writer.seal?.().catch(fail),
    commit: () => writer.commit().catch(fail),
    // The error that led here is the one to report.
    abort: () => writer.abort().catch(() => {}),
  };
}

async function writerFor(path: string): Promise<FileWriter> {
  const existing = await stat(path).catch(ifMissing);
  if (existing) return existing.isFile() ? draftWriter(await realpath(path), existing.mode) : deviceWriter(path);
  await mkdir(dirname(path), { recursive: true });
  return draftWriter(path);
}

/** Writes a hidden file beside the target and renames it. It holds no descriptor between writes. */
async function draftWriter(path: string, mode?: number): Promise<FileWriter> {
  const draft = join(dirname(path), `.${basename(path).slice(0, DRAFT_NAME_LENGTH)}.${crypto.randomUUID()}.tmp`);
  await writeFile(draft, "", { flag: "wx", mode: mode === undefined ? undefined : 0o600 });
  let sealed: Promise<void> | undefined;
  const seal = (): Promise<void> => {
    sealed ??= flush(draft, mode);
    return sealed;
  };
  return {
    write: (bytes) => appendFile(draft, bytes, { flag: constants.O_WRONLY | constants.O_APPEND }),
    seal,
    commit: () => seal().then(() => rename(draft, path)),
    abort: () => rm(draft, { force: true }),
  };
}

async function flush(path: string, mode: number | undefined): Promise<void> {
  const file = await open(path, "r+");
  try {
    if (mode !== undefined) await file.chmod(mode);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A pipe or a device such as /dev/null must be written to, never replaced. */
async function deviceWriter(path: string): Promise<FileWriter> {
  const file = await open(path, "w");
  return { write: (bytes) => file.writeFile(bytes), commit: () => file.close(), abort: () => file.close() };
}
