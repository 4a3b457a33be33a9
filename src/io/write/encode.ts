import type { Batch } from "../../columns/vector.ts";
import { usageError } from "../../errors.ts";
import type { BatchEncoder, TableSchema } from "../format.ts";
import { type FormatName, isTextFormat, loadFormat, parseFileName } from "../formats.ts";

export type Batches = AsyncIterable<Batch> | Iterable<Batch>;

export interface Encoding {
  readonly format: FormatName;
  readonly gzip?: boolean;
  /** In CSV and TSV, puts `'` before text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
}

/** What a file's name asks for, if it names a format. */
export function encodingOf(path: string): Encoding | undefined {
  const name = parseFileName(path);
  if (!name?.compression) return name && { format: name.format };
  if (isTextFormat(name.format) && name.compression.startsWith(".gz")) return { format: name.format, gzip: true };
  throw usageError(`cannot write ${path}: only text can be compressed as a whole, and only with gzip`, {
    hint: `Leave ${name.compression} out.`,
  });
}

export async function createEncoder(schema: TableSchema, encoding: Encoding): Promise<BatchEncoder> {
  const encoder = await plainEncoder(schema, encoding);
  return encoding.gzip ? gzipped(encoder) : encoder;
}

export async function* encodeBatches(
  schema: TableSchema,
  batches: Batches,
  encoding: Encoding,
): AsyncGenerator<Uint8Array> {
  const encoder = await createEncoder(schema, encoding);
  for await (const batch of batches) yield* encoder.encode(batch);
  yield* encoder.finish();
}

async function plainEncoder(schema: TableSchema, { format, escapeFormulas = false }: Encoding): Promise<BatchEncoder> {
  if (!isTextFormat(format)) return (await loadFormat(format)).encoder(schema);
  if (format === "json" || format === "jsonl") {
    return (await import("../json/write.ts")).jsonEncoder(schema.fields, format === "json");
  }
  return (await import("../csv/write.ts")).csvEncoder(schema.fields, format === "csv" ? "," : "\t", escapeFormulas);
}

async function gzipped(encoder: BatchEncoder): Promise<BatchEncoder> {
  const output: Uint8Array[] = [];
  const gzip = new (await import("fflate")).Gzip({ level: 3, mtime: 0 }, (chunk) => output.push(chunk));
  const compress = (chunks: readonly Uint8Array[], last: boolean): Uint8Array[] => {
    for (const chunk of chunks) gzip.push(chunk);
    if (last) gzip.push(new Uint8Array(0), true);
    return output.splice(0);
  };
  return { encode: (batch) => compress(encoder.encode(batch), false), finish: () => compress(encoder.finish(), true) };
}
