import type { Constraint, Morsel, TableSource } from "../../columns/table-source.ts";
import type { TableStatistics } from "../../plan/statistics.ts";
import type { Field } from "../../types/type.ts";
import type { TableSchema } from "../format.ts";
import { type BinaryFormatName, isTextFormat, loadFormat, parseFileName, sniffBinaryFormat } from "../formats.ts";
import type { ReadColumn, TextRequest, TextTable } from "../text/text-table.ts";
import type { DataFile } from "./discover.ts";

/** A file of any format, ready to be read. */
export interface OpenFile extends TableSchema {
  readonly path: string;
  /** Text is parsed to whichever types are asked for; other formats give their own. */
  readonly isText: boolean;
  readonly binaryFormat?: BinaryFormatName;
  statistics(columns: readonly number[]): Promise<TableStatistics>;
  scan(columns: readonly ReadColumn[], constraints: readonly Constraint[], signal: AbortSignal): AsyncIterable<Morsel>;
}

/** What a text file needs to know of its dataset. */
export interface Expectation extends Pick<TextRequest, "known" | "sampleSize"> {
  readonly declared?: readonly Field[];
}

export async function openFile(file: DataFile, expectation: Expectation, signal: AbortSignal): Promise<OpenFile> {
  const { fileSystem, info, path, options, range } = file;
  const bytes = fileSystem.open(info, signal);
  const format = options.format ?? parseFileName(path)?.format ?? (await sniffBinaryFormat(bytes));
  const { batchSize } = options;
  if (format && !isTextFormat(format)) {
    return binaryFile(path, format, await (await loadFormat(format)).open(bytes, { range, batchSize }));
  }
  const { openText } = await import("./open-text.ts");
  return textFile(path, await openText(bytes, format, { ...expectation, options, range, batchSize }));
}

function binaryFile(path: string, binaryFormat: BinaryFormatName, source: TableSource): OpenFile {
  return {
    path,
    isText: false,
    binaryFormat,
    fields: source.fields,
    metadata: source.metadata,
    statistics: (columns) => source.statistics(columns),
    scan: (columns, constraints, signal) =>
      source.scan({ columns: columns.map(({ index }) => index), constraints, signal }),
  };
}

function textFile(path: string, { fields, rowCount, morsels }: TextTable): OpenFile {
  return {
    path,
    isText: true,
    fields,
    statistics: async (columns) => ({ rowCount, columns: columns.map(() => ({})) }),
    scan: morsels,
  };
}
