import type { Morsel, ScanRequest, TableSource } from "../../columns/table-source.ts";
import { dataError } from "../../errors.ts";
import type { TableStatistics } from "../../plan/statistics.ts";
import { findName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { readAhead } from "../promises.ts";
import type { DataFile } from "./discover.ts";
import { type Expectation, type OpenFile, openFile } from "./open-file.ts";
import { type DatasetOptions, DEFAULT_READ_AHEAD } from "./options.ts";
import { partitionColumns } from "./partitions.ts";
import { mayMatch, scanFile } from "./scan.ts";
import { type DatasetColumn, datasetColumns, statedFields } from "./schema.ts";
import { datasetStatistics } from "./statistics.ts";

/** How much text the types are inferred from, over all files, and the least from any one. */
const SAMPLE_BYTES = 32 * 2 ** 20;
const LEAST_SAMPLE_BYTES = 64 * 2 ** 10;
/** About what it takes to open a file: a footer, or the start of a text. */
const OPENING_BYTES = 2 ** 19;
/** Files past this many are opened again when they are read, so that memory does not grow with their number. */
const MOST_KEPT_OPEN = 64;

/**
 * One or more files as a table. Without a declared schema every file is looked at, to unify their schemas. With one,
 * only as many as it takes to find its columns: a file that a filter prunes is then never opened.
 */
export async function openFiles(
  files: readonly DataFile[],
  options: DatasetOptions,
  declared: readonly Field[] | undefined,
  signal: AbortSignal,
): Promise<TableSource> {
  const { fileNameColumn } = options;
  const stated = statedFields(options);
  const partitions = partitionColumns(files, declared);
  const inPaths = [...partitions.map((partition) => partition.name), ...(fileNameColumn ? [fileNameColumn] : [])];
  const isStored = ({ name }: Field): boolean => findName(inPaths, name) < 0;
  const sampleSize = declared ? LEAST_SAMPLE_BYTES : Math.max(LEAST_SAMPLE_BYTES, SAMPLE_BYTES / files.length);
  const expectation = {
    known: [...stated, ...(declared ?? [])],
    declared: declared?.filter(isStored),
    sampleSize: options.sampleSize ?? sampleSize,
  };
  const opener = new FileOpener(files, expectation, options.readAhead ?? DEFAULT_READ_AHEAD, signal);

  const inspected = [];
  let missing = expectation.declared;
  for await (const { opened } of opener.open([...files.keys()])) {
    const { path, fields, isText } = opened;
    inspected.push({ path, fields, isText });
    const names = fields.map((field) => field.name);
    missing = missing?.filter(({ name }) => findName(names, name) < 0);
    if (missing?.length === 0) break;
  }
  if (!declared && inspected.every((file) => file.isText && file.fields.length === 0)) {
    const hint = "Declare them in the plan, or export the data again.";
    throw dataError(`${files[0].path} is empty, so its columns are not known`, { hint });
  }
  const columns = datasetColumns({ files, inspected, partitions, stated, declared, fileNameColumn });
  const fields = columns.map((column) => column.field);
  return {
    fields,
    metadata: opener.kept.get(0)?.metadata,
    statistics: (wanted): Promise<TableStatistics> => datasetStatistics(files, opener.kept, columns, wanted),
    scan: (request) => scan(files, opener, columns, request),
  };
}

async function* scan(
  files: readonly DataFile[],
  opener: FileOpener,
  columns: readonly DatasetColumn[],
  request: ScanRequest,
): AsyncGenerator<Morsel> {
  const unpruned = [...files.keys()].filter((index) => mayMatch(columns, index, request.constraints));
  for await (const { index, opened } of opener.open(unpruned)) {
    request.signal.throwIfAborted();
    yield* scanFile(files[index], index, opened, columns, request);
  }
}

class FileOpener {
  readonly kept = new Map<number, OpenFile>();
  readonly #files: readonly DataFile[];
  readonly #expectation: Expectation;
  readonly #readAheadBytes: number;
  readonly #signal: AbortSignal;

  constructor(files: readonly DataFile[], expectation: Expectation, readAheadBytes: number, signal: AbortSignal) {
    this.#files = files;
    this.#expectation = expectation;
    this.#readAheadBytes = readAheadBytes;
    this.#signal = signal;
  }

  open(indices: readonly number[]): AsyncIterable<{ index: number; opened: OpenFile }> {
    const load = async (index: number): Promise<{ index: number; opened: OpenFile }> => {
      const opened = this.kept.get(index) ?? (await openFile(this.#files[index], this.#expectation, this.#signal));
      if (index < MOST_KEPT_OPEN) this.kept.set(index, opened);
      return { index, opened };
    };
    return readAhead(
      indices,
      load,
      (index) => Math.min(this.#files[index].info.size, OPENING_BYTES),
      this.#readAheadBytes,
    );
  }
}
