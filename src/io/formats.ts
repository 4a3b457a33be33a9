// Which file is in which format. Each format's code is loaded only when a file needs it.
import type { RandomAccess } from "./file-system.ts";
import type { Format } from "./format.ts";
import { baseName, withoutSecrets } from "./paths.ts";
import { hasPrefix } from "./text/ascii.ts";

export type BinaryFormatName = "parquet" | "arrow" | "arrows";
export type TextFormatName = "csv" | "tsv" | "json" | "jsonl";
/** `arrow` is an IPC file and `arrows` an IPC stream; `json` is an array. Either of a pair reads both. */
export type FormatName = BinaryFormatName | TextFormatName;

export const FORMAT_NAMES: readonly FormatName[] = ["parquet", "arrow", "arrows", "csv", "tsv", "json", "jsonl"];

const EXTENSIONS: ReadonlyMap<string, FormatName> = new Map([
  ...FORMAT_NAMES.map((name) => [name, name] as const),
  ["parq", "parquet"],
  ["pq", "parquet"],
  ["feather", "arrow"],
  ["ipc", "arrow"],
  ["tab", "tsv"],
  ["ndjson", "jsonl"],
]);

/** Of these we unpack only gzip. The others still name data, which must be refused and not passed over. */
const FILE_NAME = /^(.*?)\.([a-z]+)(\.(?:gz|gzip|zst|bz2|xz|zip|lz4|snappy))?$/is;

export interface FileName {
  readonly stem: string;
  readonly format: FormatName;
  /** Such as `.gz`. */
  readonly compression?: string;
}

/** Undefined unless the extension is that of a format. */
export function parseFileName(path: string): FileName | undefined {
  const name = baseName(withoutSecrets(path));
  const [, stem, extension = "", compression] = FILE_NAME.exec(name) ?? [];
  const format = EXTENSIONS.get(extension.toLowerCase());
  return format && { stem, format, compression: compression?.toLowerCase() };
}

export function isTextFormat(format: FormatName): format is TextFormatName {
  return format !== "parquet" && format !== "arrow" && format !== "arrows";
}

/** The same for formats that one reader takes. */
export function familyOf(format: FormatName): FormatName {
  return format === "arrows" ? "arrow" : format === "tsv" ? "csv" : format === "jsonl" ? "json" : format;
}

/** For a file whose name does not tell. Undefined for text. */
export async function sniffBinaryFormat(file: RandomAccess): Promise<BinaryFormatName | undefined> {
  const head = await file.read(0, Math.min(file.size, 6));
  if (/^PAR[1E]/.test(String.fromCharCode(...head))) return "parquet";
  return String.fromCharCode(...head) === "ARROW1" || hasPrefix(head, [0xff, 0xff, 0xff, 0xff]) ? "arrow" : undefined;
}

export async function loadFormat(name: BinaryFormatName): Promise<Format> {
  if (name === "parquet") return (await import("./parquet/index.ts")).parquet;
  const { arrowFile, arrowStream } = await import("./ipc/index.ts");
  return name === "arrow" ? arrowFile : arrowStream;
}
