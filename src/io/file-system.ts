import type { Arena } from "../columns/arena.ts";

export interface FileInfo {
  /** A location that the same file system takes. Parts are separated by `/`. */
  readonly path: string;
  readonly kind: "file" | "folder";
  readonly size: number;
  /** Changes whenever the file does, where the file system can tell. */
  readonly version?: string;
}

/** The bytes of one file, in any order. It holds nothing open between reads. */
export interface RandomAccess {
  /** For messages. */
  readonly path: string;
  readonly size: number;
  /** Exactly the bytes from `start` up to `end`, or an error. They may lie in `arena`. */
  read(start: number, end: number, arena?: Arena): Promise<Uint8Array>;
}

/** A file being written. Readers see nothing of it until `commit`, and then all of it. */
export interface FileWriter {
  write(bytes: Uint8Array): Promise<void>;
  /** Says that no more bytes follow, so that a writer which waits for its commit need not hold any in memory. */
  seal?(): Promise<void>;
  commit(): Promise<void>;
  /** Leaves what was there before. */
  abort(): Promise<void>;
}

/** Where files live: a disk, memory, a web server or an object store. */
export interface FileSystem {
  /** Undefined if nothing is there. */
  stat(path: string, signal?: AbortSignal): Promise<FileInfo | undefined>;
  /** The files at any depth below a folder, sorted by path. */
  list(folder: string, signal?: AbortSignal): Promise<FileInfo[]>;
  /** The files and folders directly in a folder, where that is cheaper than `list`. */
  children?(folder: string): Promise<FileInfo[]>;
  open(file: FileInfo, signal?: AbortSignal): RandomAccess;
  create(path: string, signal?: AbortSignal): Promise<FileWriter>;
  /** Removes a file, if it is there. */
  remove(path: string): Promise<void>;
  /** For file systems in which a folder outlives its files. It never fails. */
  removeIfEmpty?(folder: string): Promise<void>;
}
