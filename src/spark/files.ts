// Files as the cluster sees them. They are listed and read there, and never opened here.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { dataError, unsupported, usageError } from "../errors.ts";
import { isHidden } from "../io/dataset/discover.ts";
import type { DatasetOptions } from "../io/dataset/options.ts";
import { parseFileName } from "../io/formats.ts";
import { baseName, joinPath, schemeOf } from "../io/paths.ts";
import type { FileItem, NamedTable } from "../plan/source.ts";
import { resolveName } from "../plan/table-name.ts";
import { checkWholeFile } from "../sql/rel/read.ts";
import { hasCondition } from "./failure.ts";
import type { Relation, Session } from "./session.ts";

const READING_OPTIONS = ["format", "delimiter", "quote", "escape", "header", "nullValues", "encoding"] as const;

/** Those of a dataset's options that Spark has too. */
export type Reading = Pick<DatasetOptions, (typeof READING_OPTIONS)[number]>;

export interface Files {
  /** Files, folders or patterns. */
  readonly paths: readonly string[];
  /** Whether the columns go by their position, whatever a header calls them. */
  readonly isPositional?: boolean;
  readonly reading: Omit<Reading, "format"> & { readonly format?: Reading["format"] | "orc" };
}

/** Spark reads a quoted cell as null too if it spells the null value, so the default is one that no cell spells. */
const NO_NULL_SPELLING = "\0";

/** A relative path starts from our working folder, as it does in a local run. */
export function clusterPath(location: string): string {
  const scheme = schemeOf(location);
  // Spark takes a percent sign as it stands.
  return scheme === "file" ? `file://${fileURLToPath(location)}` : scheme ? location : resolve(location);
}

export function checkReading(options: DatasetOptions): Reading {
  const known: readonly string[] = [...READING_OPTIONS, "batchSize", "readAhead", "sampleSize"];
  const [stray] = Object.entries(options).find(([name, value]) => value !== undefined && !known.includes(name)) ?? [];
  if (!stray && (options.nullValues?.length ?? 0) <= 1) return options;
  throw unsupported(`${stray ? `the reading option ${stray}` : "several spellings of null"} on Spark`, {
    hint: "Make the files a table of Spark's catalog, or convert them to Parquet.",
  });
}

export function filesOfItems(items: readonly FileItem[]): Files {
  const readings = items.map(readingOfItem);
  if (items.length === 0) throw unsupported("a read of no files, on Spark", { hint: "Use an empty virtual table." });
  if (new Set(readings.map((reading) => JSON.stringify(reading))).size > 1)
    throw unsupported("one read of files in several formats, on Spark", { hint: "Unite one read for each." });
  const paths = items.map(({ kind, uri }) =>
    kind === "file" || kind === "folder" ? literally(clusterPath(uri)) : clusterPath(uri),
  );
  return { paths, reading: readings[0], isPositional: readings[0].format === "csv" };
}

function readingOfItem(item: FileItem): Files["reading"] {
  const { format } = item;
  checkWholeFile(item);
  if (!format) return {};
  if (format.kind === "parquet" || format.kind === "orc") return { format: format.kind };
  if (format.kind !== "text" || format.skipLines > 1n) {
    const what = format.kind === "text" ? "skipping several lines" : `files in the format ${format.kind}`;
    throw unsupported(`${what} on Spark`, { hint: "Convert the files to Parquet." });
  }
  const [delimiter, quote, escapeMark] = [format.delimiter, format.quote, format.escape].map(
    (mark) => mark || undefined,
  );
  const nullValues = format.nullValue === undefined ? [] : [format.nullValue];
  return { format: "csv", delimiter, quote, escape: escapeMark, header: format.skipLines === 1n, nullValues };
}

/** Text is read as text where the plan has types for it, so that no guess loses a digit. */
export async function readFiles(session: Session, { paths, reading }: Files, isTyped: boolean): Promise<Relation> {
  const format = reading.format ?? parseFileName(paths[0])?.format ?? formatOfFiles(await listFiles(session, paths));
  if (format === "parquet" || format === "orc") return dataSource(format, paths, { mergeSchema: "true" });
  if (format === "json" || format === "jsonl") {
    const options = { mode: "FAILFAST", multiLine: String(format === "json"), primitivesAsString: String(isTyped) };
    return dataSource("json", paths, options);
  }
  if (format !== "csv" && format !== "tsv")
    throw unsupported(`reading the Arrow files of ${paths[0]} on Spark`, { hint: "Convert them to Parquet." });
  const { delimiter = format === "tsv" ? "\t" : ",", quote = '"', header = true, encoding = "UTF-8" } = reading;
  return dataSource("csv", paths, {
    mode: "FAILFAST",
    multiLine: "true",
    enforceSchema: "false",
    inferSchema: String(!isTyped),
    header: String(header),
    nullValue: reading.nullValues?.[0] ?? NO_NULL_SPELLING,
    escape: reading.escape || quote,
    delimiter,
    quote,
    encoding,
  });
}

function formatOfFiles(files: readonly string[]): Files["reading"]["format"] {
  return (
    files.map((file) => parseFileName(file)?.format).find(Boolean) ??
    (files.some((file) => file.endsWith(".orc")) ? "orc" : "parquet")
  );
}

/** The `NAME.ext` or `NAME/` that a data folder offers for a table, if any. */
export async function findInFolder(session: Session, location: string, table: NamedTable): Promise<string | undefined> {
  const folder = clusterPath(location);
  const spellings = table.names
    .map((_, first) => inAnyCase(table.names.slice(first).join(".")))
    .filter((name) => !name.includes("/"));
  const files = await listFilesIfAny(session, joinPath(literally(folder), `{${spellings.join(",")}}{,.*}`));
  const depth = partsOf(folder).length;
  const entries = new Map<string, string>();
  for (const file of files) {
    const [entry, ...below] = partsOf(file).slice(depth).map(decodeURIComponent);
    const name = parseFileName(entry)?.stem ?? (below.length > 0 ? entry : undefined);
    if (name !== undefined && !isHidden(name)) entries.set(entry, name);
  }
  const name = resolveName([...new Set(entries.values())], table);
  const matches = [...entries.keys()].filter((entry) => entries.get(entry) === name);
  if (matches.length > 1)
    throw dataError(`the table ${JSON.stringify(name)} may be ${matches.join(" or ")}`, {
      hint: "Remove one, or choose with --table NAME=PATH.",
    });
  // A folder that the cluster cannot see must not pass for one without this table.
  if (matches.length === 0) await listFiles(session, [literally(folder)]);
  return matches[0] && literally(joinPath(folder, matches[0]));
}

/** Spark replaces a folder by deleting all that is in it. */
export async function checkReplaceable(session: Session, folder: string): Promise<void> {
  const other = (await listFilesIfAny(session, literally(folder))).find((file) => !parseFileName(file));
  if (!other) return;
  throw usageError(`replacing ${folder} would delete ${baseName(other)}, which is no data file`, {
    hint: "Write to a folder of its own.",
  });
}

function listFiles(session: Session, paths: readonly string[]): Promise<string[]> {
  return session.inputFiles(dataSource("binaryFile", paths, { recursiveFileLookup: "true" }));
}

async function listFilesIfAny(session: Session, pattern: string): Promise<string[]> {
  try {
    return await listFiles(session, [pattern]);
  } catch (error) {
    if (hasCondition(error, "PATH_NOT_FOUND")) return [];
    throw error;
  }
}

function dataSource(format: string, paths: readonly string[], options: Record<string, string>): Relation {
  return { relType: { case: "read", value: { dataSource: { format, paths: [...paths], options } } } };
}

/** The folders and the name, without a scheme or a host. */
function partsOf(location: string): string[] {
  return location
    .replace(/^[a-z][a-z\d+.-]+:(?:\/\/[^/]*)?/i, "")
    .split("/")
    .filter(Boolean);
}

/** Spark takes every path for a pattern. */
function literally(path: string): string {
  return path.replace(/[\\*?[\]{}]/g, "\\$&");
}

function inAnyCase(name: string): string {
  return literally(name)
    .replace(/,/g, "\\,")
    .replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}
