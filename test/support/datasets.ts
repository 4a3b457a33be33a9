// Reads datasets and runs plans on them, with every value as text.
import { runDocument } from "../../src/api/run.ts";
import { encodeText } from "../../src/columns/bytes.ts";
import type { SubstraitError } from "../../src/errors.ts";
import { openDataset } from "../../src/io/dataset/open.ts";
import type { DatasetOptions } from "../../src/io/dataset/options.ts";
import type { FileInfo, FileSystem } from "../../src/io/file-system.ts";
import type { Environment } from "../../src/io/locations.ts";
import { MemoryFileSystem } from "../../src/io/memory-file-system.ts";
import { parquet } from "../../src/io/parquet/index.ts";
import { FileStorage, type StorageOptions } from "../../src/io/storage/file-storage.ts";
import { readYaml } from "../../src/text/read.ts";
import { formatType } from "../../src/types/format-type.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseType } from "../../src/types/parse-type.ts";
import type { Field } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";
import { batchOfRows, rowsOfBatch } from "./arbitrary-table.ts";
import { encodeFile, rowsOf } from "./files.ts";

export type Files = Record<string, string | Uint8Array>;
export const NEVER = new AbortController().signal;

/** Files in memory that count what is read from each. */
export class CountedFiles extends MemoryFileSystem {
  readonly bytesRead = new Map<string, number>();

  constructor(files: Files = {}) {
    super(Object.entries(files).map(([path, data]) => [path, typeof data === "string" ? encodeText(data) : data]));
  }

  override open(info: FileInfo, signal?: AbortSignal) {
    const file = super.open(info, signal);
    const read = (start: number, end: number) => {
      this.bytesRead.set(info.path, (this.bytesRead.get(info.path) ?? 0) + end - start);
      return file.read(start, end);
    };
    return { ...file, read };
  }

  get total() {
    return [...this.bytesRead.values()].reduce((sum, bytes) => sum + bytes, 0);
  }
}

export function environmentOf(fileSystem: FileSystem): Environment {
  return { disk: { fileSystem, pathOf: (path) => path, realPath: async (path) => path } };
}

export function fieldsOf(columns: Record<string, string>): Field[] {
  return Object.entries(columns).map(([name, type]) => ({ name, type: parseType(type) }));
}

export function parquetOf(columns: Record<string, string>, rows: Value[][]): Uint8Array {
  const fields = fieldsOf(columns);
  return encodeFile(parquet, { fields }, [batchOfRows({ fields, rows })]);
}

function asText(fields: readonly Field[], rows: Value[][]) {
  return {
    types: Object.fromEntries(fields.map(({ name, type }) => [name, formatType(type)])),
    rows: rows.map((row) => row.map((value, i) => (value === null ? null : formatValue(fields[i].type, value)))),
  };
}

export function openIn(files: Files | FileSystem, path: string, options: DatasetOptions = {}, declared?: Field[]) {
  const fileSystem = typeof files.stat === "function" ? (files as FileSystem) : new CountedFiles(files as Files);
  return openDataset([path], environmentOf(fileSystem), declared, { options, signal: NEVER });
}

export async function readAll(...args: Parameters<typeof openIn>) {
  const table = await openIn(...args);
  return asText(table.fields, await rowsOf(table));
}

/** Reads one file. */
export function readFile(
  name: string,
  content: Files[string],
  options?: DatasetOptions,
  declared?: Record<string, string>,
) {
  return readAll({ [name]: content }, name, options, declared && fieldsOf(declared));
}

/** Runs a YAML plan, less its first line. */
export async function query(plan: string, environment: Environment, options: StorageOptions) {
  const storage = new FileStorage(environment, options);
  const { fields, batches } = await runDocument(readYaml(`format: 1\n${plan}`), { storage });
  const rows: Value[][] = [];
  for await (const batch of batches) for (const row of rowsOfBatch(batch, fields)) rows.push(row);
  return asText(fields, rows);
}

export function failureOf(work: Promise<unknown>): Promise<SubstraitError> {
  return work.then(
    (result) => Promise.reject(new Error(`expected a failure, but got ${JSON.stringify(result)}`)),
    (error) => error,
  );
}
