import type { TableSource } from "../../columns/table-source.ts";
import { dataError, ioError } from "../../errors.ts";
import type { NamedTable } from "../../plan/source.ts";
import { resolveName } from "../../plan/table-name.ts";
import type { Field } from "../../types/type.ts";
import { discover, isHidden } from "../dataset/discover.ts";
import type { DatasetOptions } from "../dataset/options.ts";
import { openFiles } from "../dataset/source.ts";
import type { FileInfo } from "../file-system.ts";
import { parseFileName } from "../formats.ts";
import { type Environment, type Guard, locate, type Place } from "../locations.ts";
import { baseName, joinPath, relativePath } from "../paths.ts";

export interface OpenedTable {
  readonly source: TableSource;
  readonly files: readonly FileInfo[];
}

/** A folder that offers each `NAME.ext` or `NAME/` in it as a table. It is listed anew whenever it is asked. */
export class DataFolder {
  readonly options: DatasetOptions;
  readonly guard: Guard | undefined;
  readonly #location: string;
  readonly #environment: Environment;
  #place: Promise<Place> | undefined;
  /** What each query, known by its signal, has read in full: a write that is based on it must find it unchanged. */
  readonly #opened = new WeakMap<AbortSignal, Map<string, OpenedTable>>();

  constructor(location: string, environment: Environment, options: DatasetOptions, guard?: Guard) {
    this.#location = location;
    this.#environment = environment;
    this.options = options;
    this.guard = guard;
  }

  place(): Promise<Place> {
    this.#place ??= locate(this.#location, this.#environment);
    return this.#place;
  }

  async names(): Promise<string[]> {
    return [...new Set((await entriesOf(await this.place())).map(tableName))];
  }

  async find(table: NamedTable): Promise<FileInfo | undefined> {
    const entries = await entriesOf(await this.place());
    const name = resolveName([...new Set(entries.map(tableName))], table);
    const matches = entries.filter((entry) => tableName(entry) === name);
    if (matches.length < 2) return matches[0];
    throw dataError(`the table ${JSON.stringify(name)} may be ${matches.map((entry) => entry.path).join(" or ")}`, {
      hint: "Remove one, or choose with --table NAME=PATH.",
    });
  }

  async open(path: string, declared: readonly Field[] | undefined, signal: AbortSignal): Promise<OpenedTable> {
    const { options, guard } = this;
    const files = await discover({ ...(await this.place()), path }, { options, guard, signal });
    const table = { source: await openFiles(files, options, declared, signal), files: files.map((file) => file.info) };
    if (!declared) this.#opened.set(signal, new Map(this.#opened.get(signal)).set(path, table));
    return table;
  }

  openedBy(signal: AbortSignal, path: string): OpenedTable | undefined {
    return this.#opened.get(signal)?.get(path);
  }
}

/** Empty for a file that is no table. */
function tableName({ path, kind }: FileInfo): string {
  return parseFileName(path)?.stem ?? (kind === "folder" ? baseName(path) : "");
}

async function entriesOf(folder: Place): Promise<FileInfo[]> {
  const { fileSystem, path } = folder;
  if ((await fileSystem.stat(path))?.kind !== "folder") {
    const hint = "Name a folder that holds the tables, or bind one file with --table NAME=PATH.";
    throw ioError(`cannot read the data folder ${path}: there is no such folder`, { hint });
  }
  const entries = await (fileSystem.children?.(path) ?? childrenFromList(folder));
  return entries.filter((entry) => tableName(entry) !== "" && !isHidden(tableName(entry)));
}

async function childrenFromList({ fileSystem, path }: Place): Promise<FileInfo[]> {
  const entries = (await fileSystem.list(path)).map((file): FileInfo => {
    const [name, ...below] = relativePath(path, file.path).split("/");
    return below.length > 0 ? { path: joinPath(path, name), kind: "folder", size: 0 } : file;
  });
  return [...new Map(entries.map((entry) => [entry.path, entry])).values()];
}
