import { dataError, ioError } from "../../errors.ts";
import type { FileInfo } from "../file-system.ts";
import type { ByteRange } from "../format.ts";
import { type FormatName, familyOf, parseFileName } from "../formats.ts";
import type { Guard, Place } from "../locations.ts";
import { baseName, isWebUrl, parentPath, relativePath, withoutSecrets } from "../paths.ts";
import { settledListing } from "./journal.ts";
import type { DatasetOptions } from "./options.ts";

/** One file of a dataset, and how to read it. */
export interface DataFile extends Place {
  /** What is opened. `path` is what messages show. */
  readonly info: FileInfo;
  /** The names of the folders between the dataset's root and the file. */
  readonly folders: readonly string[];
  readonly options: DatasetOptions;
  readonly range?: ByteRange;
}

export interface Search {
  readonly options: DatasetOptions;
  readonly guard?: Guard;
  readonly signal: AbortSignal;
}

const NOTES = /^(?:readme|licen[cs]e|notice)\b|\.(?:md|crc|html?)$/i;

/** The files that a path names: itself, those below a folder, or else the matches of a pattern. */
export async function discover(place: Place, { options, guard, signal }: Search): Promise<DataFile[]> {
  const { fileSystem, path } = place;
  await guard?.(path);
  const found = await fileSystem.stat(path, signal);
  if (found?.kind === "file") return [{ ...place, path: withoutSecrets(path), info: found, folders: [], options }];
  const { root, list } = found ? folderSearch(place, signal) : await patternSearch(place, signal, guard);
  const files = dataFiles(root, (await settledListing(fileSystem, list)).files, options.format);
  if (files.length === 0) {
    const hint = "Names that begin with . or _ are passed over.";
    throw dataError(found ? `there is no data file in ${path}` : `no data file matches ${path}`, { hint });
  }
  if (guard) for (const file of files) await guard(file.path);
  return files.map((info) => ({ ...place, path: info.path, info, folders: foldersBelow(root, info.path), options }));
}

interface Listable {
  readonly root: string;
  list(): Promise<FileInfo[]>;
}

function folderSearch({ fileSystem, path }: Place, signal: AbortSignal): Listable {
  return { root: path, list: () => fileSystem.list(path, signal) };
}

async function patternSearch({ fileSystem, path }: Place, signal: AbortSignal, guard?: Guard): Promise<Listable> {
  const wildcard = isWebUrl(path) ? -1 : path.search(/[*?[]/);
  if (wildcard < 0) {
    throw ioError(`cannot read ${withoutSecrets(path)}: there is no such file or folder`, {
      hint: "Check the path.",
    });
  }
  const parent = parentPath(path.slice(0, wildcard));
  const root = parent || ".";
  await guard?.(root);
  const { listMatches } = await import("./glob.ts");
  return { root, list: () => listMatches(fileSystem, root, relativePath(parent, path), signal) };
}

export function foldersBelow(root: string, path: string): string[] {
  return relativePath(root, path).split("/").slice(0, -1);
}

/** As in Arrow, Hive and Spark, these names are for a dataset's bookkeeping. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || (name.startsWith("_") && !name.includes("="));
}

/** Of the files below `root`, those that hold its rows. Others, such as a README, are passed over. */
export function dataFiles(root: string, listed: readonly FileInfo[], format?: FormatName): FileInfo[] {
  // An object store's stand-in for a folder ends in a slash.
  const visible = listed.filter(({ path }) => baseName(path) && !relativePath(root, path).split("/").some(isHidden));
  const familyOfFile = ({ path }: FileInfo): FormatName | undefined => {
    const name = parseFileName(path);
    return name && familyOf(name.format);
  };
  const named = visible.filter((file) => familyOfFile(file) && (!format || familyOfFile(file) === familyOf(format)));
  const stranger = named.find((file) => familyOfFile(file) !== familyOfFile(named[0]));
  if (stranger) {
    const hint = "Choose with a pattern such as *.parquet, or name the format.";
    throw dataError(`${root} holds files of several formats, such as ${named[0].path} and ${stranger.path}`, { hint });
  }
  return named.length > 0 ? named : visible.filter((file) => !familyOfFile(file) && !NOTES.test(baseName(file.path)));
}
