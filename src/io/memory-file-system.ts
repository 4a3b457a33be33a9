import { ioError } from "../errors.ts";
import { checkRange, concatChunks } from "./chunks.ts";
import type { FileInfo, FileSystem, FileWriter, RandomAccess } from "./file-system.ts";
import { byPath, joinPath } from "./paths.ts";

/** A `Blob` is read a range at a time, so a browser never loads more of a user's file than a plan needs. */
export type FileContent = Uint8Array | Blob;

/** Files held in memory, by path. A folder exists for as long as a file lies below it. */
export class MemoryFileSystem implements FileSystem {
  readonly #files: Map<string, FileContent>;

  constructor(files: Iterable<readonly [string, FileContent]> = []) {
    this.#files = new Map(files);
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    const content = this.#files.get(path);
    if (content) return describe(path, content);
    return (await this.list(path)).length > 0 ? { path, kind: "folder", size: 0 } : undefined;
  }

  async list(folder: string): Promise<FileInfo[]> {
    const prefix = joinPath(folder, "");
    const below = [...this.#files].filter(([path]) => path.startsWith(prefix));
    return below.map(([path, content]) => describe(path, content)).sort(byPath);
  }

  open(file: FileInfo, signal?: AbortSignal): RandomAccess {
    const content = this.#files.get(file.path);
    if (!content) throw ioError(`cannot read ${file.path}: there is no such file`);
    return {
      path: file.path,
      size: file.size,
      async read(start: number, end: number): Promise<Uint8Array> {
        signal?.throwIfAborted();
        checkRange(file, start, end);
        if (!(content instanceof Blob)) return content.subarray(start, end);
        return new Uint8Array(await content.slice(start, end).arrayBuffer());
      },
    };
  }

  async create(path: string): Promise<FileWriter> {
    const chunks: Uint8Array[] = [];
    return {
      write: async (bytes) => void chunks.push(bytes.slice()),
      commit: async () => void this.#files.set(path, concatChunks(chunks)),
      abort: async () => void chunks.splice(0),
    };
  }

  async remove(path: string): Promise<void> {
    this.#files.delete(path);
  }
}

function describe(path: string, content: FileContent): FileInfo {
  return { path, kind: "file", size: content instanceof Blob ? content.size : content.length };
}
