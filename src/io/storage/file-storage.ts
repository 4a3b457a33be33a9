import type { TableProvider, TableSource } from "../../columns/table-source.ts";
import { memoryTable } from "../../engine/memory-table.ts";
import type { Storage, TableWriter } from "../../engine/storage.ts";
import { dataError, SubstraitError, unsupported } from "../../errors.ts";
import type { LocalFiles, NamedTable, Source } from "../../plan/source.ts";
import { resolveName } from "../../plan/table-name.ts";
import { suggestName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { checkOptions, type DatasetOptions } from "../dataset/options.ts";
import { openFiles } from "../dataset/source.ts";
import { confineTo, type Environment, type Guard } from "../locations.ts";
import { DataFolder } from "./data-folder.ts";
import { filesOfItem } from "./plan-files.ts";

export interface StorageOptions {
  /** They come before the folder's. */
  readonly tables?: ReadonlyMap<string, TableProvider>;
  /** A data folder. Unless all is allowed, links that lead out of it and out of `allow` are refused. */
  readonly folder?: string;
  /** The files, folders and URLs that a plan may name, beside the data folder. */
  readonly allow?: readonly string[] | "anything";
  /** Whether plans may change the tables of the folder. */
  readonly allowWrite?: boolean;
  /** How to read the files of the folder and those that plans name. */
  readonly reading?: DatasetOptions;
}

/** The tables that the caller bound or offers in a folder, and the files that a plan names itself. */
export class FileStorage implements Storage {
  readonly writer: TableWriter | undefined;
  readonly #tables: ReadonlyMap<string, TableProvider>;
  readonly #folder: DataFolder | undefined;
  readonly #environment: Environment;
  readonly #reading: DatasetOptions;
  readonly #guard: Guard | undefined;

  constructor(environment: Environment, { tables, folder, allow = [], allowWrite, reading = {} }: StorageOptions) {
    checkOptions(reading);
    this.#tables = tables ?? new Map();
    this.#environment = environment;
    this.#reading = reading;
    this.#guard = allow === "anything" ? undefined : confineTo(folder ? [folder, ...allow] : allow, environment);
    this.#folder = folder ? new DataFolder(folder, environment, reading, this.#guard) : undefined;
    this.writer = allowWrite ? this.#lazyWriter() : undefined;
  }

  async tableNames(): Promise<string[]> {
    return [...new Set([...this.#tables.keys(), ...((await this.#folder?.names()) ?? [])])].sort();
  }

  async open(source: Source, declared: readonly Field[] | undefined, signal: AbortSignal): Promise<TableSource> {
    if (source.kind === "table") return this.#openTable(source, declared, signal);
    if (source.kind === "files") return this.#openFiles(source, declared, signal);
    const kind = source.kind === "iceberg" ? "an Iceberg table" : "an extension table";
    throw unsupported(kind, { hint: "Read its data as a named table." });
  }

  async #openTable(
    table: NamedTable,
    declared: readonly Field[] | undefined,
    signal: AbortSignal,
  ): Promise<TableSource> {
    const bound = this.#bound(table);
    if (bound) return bound.open(signal, declared);
    const entry = await this.#folder?.find(table);
    if (this.#folder && entry) return (await this.#folder.open(entry.path, declared, signal)).source;
    const [name, known] = [table.names.join("."), await this.tableNames()];
    const hint = `${known.length > 0 ? `${suggestName(name, known)} ` : ""}Offer it with --data DIR or --table NAME=PATH (tables).`;
    throw dataError(`there is no table ${JSON.stringify(name)}`, { hint });
  }

  async #openFiles(
    { items }: LocalFiles,
    declared: readonly Field[] | undefined,
    signal: AbortSignal,
  ): Promise<TableSource> {
    if (items.length === 0) return memoryTable(declared ?? [], []);
    const search = { options: this.#reading, guard: this.#guard, signal };
    const files = [];
    for (const item of items) files.push(await filesOfItem(item, this.#environment, search));
    return openFiles(files.flat(), this.#reading, declared, signal);
  }

  #bound(table: NamedTable): TableProvider | undefined {
    const name = resolveName([...this.#tables.keys()], table);
    return name === undefined ? undefined : this.#tables.get(name);
  }

  #lazyWriter(): TableWriter {
    const writerFor = async (table: NamedTable): Promise<TableWriter> => {
      if (this.#folder && !this.#bound(table))
        return new (await import("./table-writer.ts")).FolderWriter(this.#folder);
      throw new SubstraitError("denied", `the table ${JSON.stringify(table.names.join("."))} is not in a data folder`, {
        hint: "Plans change only the tables that --data DIR (data) offers.",
      });
    };
    return {
      exists: async (table) => (await writerFor(table)).exists(table),
      replace: async (table, ...rows) => (await writerFor(table)).replace(table, ...rows),
      append: async (table, ...rows) => (await writerFor(table)).append(table, ...rows),
      drop: async (table) => (await writerFor(table)).drop(table),
    };
  }
}
