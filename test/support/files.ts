// Writes and reads files of any format in memory.
import type { ScanRequest, TableSource } from "../../src/columns/table-source.ts";
import type { Batch } from "../../src/columns/vector.ts";
import { checkRange, concatChunks } from "../../src/io/chunks.ts";
import type { Format, TableSchema } from "../../src/io/format.ts";
import { rowsOfBatch } from "./arbitrary-table.ts";

/** Counts the bytes that are read from it. */
export function fileOf(bytes: Uint8Array, path = "test-file") {
  const file = {
    path,
    size: bytes.length,
    bytesRead: 0,
    async read(start: number, end: number) {
      checkRange(file, start, end);
      file.bytesRead += end - start;
      return new Uint8Array(bytes.subarray(start, end));
    },
  };
  return file;
}

export function encodeFile(format: Format, schema: TableSchema, batches: Iterable<Batch>): Uint8Array {
  const encoder = format.encoder(schema);
  return concatChunks([...[...batches].flatMap((batch) => encoder.encode(batch)), ...encoder.finish()]);
}

export function scanOf(source: TableSource, request: Partial<ScanRequest> = {}) {
  const columns = source.fields.map((_, i) => i);
  return source.scan({ columns, constraints: [], signal: new AbortController().signal, ...request });
}

export async function batchesOf(source: TableSource, request: Partial<ScanRequest> = {}): Promise<Batch[]> {
  const batches: Batch[] = [];
  for await (const morsel of scanOf(source, request)) for await (const batch of morsel.read()) batches.push(batch);
  return batches;
}

export async function rowsOf(source: TableSource, request: Partial<ScanRequest> = {}) {
  const fields = request.columns?.map((i) => source.fields[i]) ?? source.fields;
  return (await batchesOf(source, request)).flatMap((batch) => rowsOfBatch(batch, fields));
}
