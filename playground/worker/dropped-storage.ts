import type { TableSource } from "../../src/columns/table-source.ts";
import type { Storage } from "../../src/engine/storage.ts";
import { dataError } from "../../src/errors.ts";
import { openDataset } from "../../src/io/dataset/open.ts";
import type { Environment } from "../../src/io/locations.ts";
import { MemoryFileSystem } from "../../src/io/memory-file-system.ts";
import { FileStorage } from "../../src/io/storage/file-storage.ts";
import type { NamedTable, Source } from "../../src/plan/source.ts";
import { resolveName } from "../../src/plan/table-name.ts";
import type { Field } from "../../src/types/type.ts";
import type { Table } from "../protocol.ts";

/** The files that were given to the page. A path or URL in a plan means the one of them that it ends in. */
export class DroppedStorage implements Storage {
  private readonly environment: Environment;
  private readonly paths: ReadonlySet<string>;

  constructor(private readonly tables: readonly Table[]) {
    const files = tables.flatMap((table) => [...table.files]);
    const fileSystem = new MemoryFileSystem(files);
    this.environment = { disk: { fileSystem, pathOf: (path) => path, realPath: async (path) => path } };
    this.paths = new Set([...tables.map(({ path }) => path), ...files.map(([path]) => path)]);
  }

  /** The names of those that cannot be opened. */
  missing(sources: readonly Source[]): string[] {
    const names = sources.flatMap((source) => {
      if (source.kind === "table") return this.tableFor(source) ? [] : [source.names.join(".")];
      return source.kind === "files" ? source.items.map(({ uri }) => uri).filter((uri) => !this.pathFor(uri)) : [];
    });
    return [...new Set(names)];
  }

  async open(source: Source, declared: readonly Field[] | undefined, signal: AbortSignal): Promise<TableSource> {
    const [missing] = this.missing([source]);
    if (missing !== undefined) throw dataError(`there is no data for ${missing}`, { hint: "Add its file." });
    const table = source.kind === "table" && this.tableFor(source);
    if (table) return openDataset([table.path], this.environment, declared, { options: {}, signal });
    const local =
      source.kind === "files"
        ? { ...source, items: source.items.map((item) => ({ ...item, uri: this.pathFor(item.uri) ?? "" })) }
        : source;
    return new FileStorage(this.environment, { allow: "anything" }).open(local, declared, signal);
  }

  private tableFor(source: NamedTable): Table | undefined {
    const names = this.tables.map(({ name }) => name);
    const found = resolveName(names, source);
    return this.tables.find(({ name }) => name === found);
  }

  /** The longest end of a location that is a file or folder here, or a pattern in such a folder. */
  private pathFor(uri: string): string | undefined {
    const parts = uri.split(/[/\\]/).filter(Boolean);
    const ends = parts.map((_, first) => parts.slice(first).join("/"));
    return ends.find((end) => this.paths.has(end.replace(/\/[^/]*[*?[].*/s, "")));
  }
}
