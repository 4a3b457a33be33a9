import type { TableProvider } from "../columns/table-source.ts";
import { keyOf, nameOf } from "../engine/open-tables.ts";
import { dataError, unsupported } from "../errors.ts";
import type { NamedTable, Source } from "../plan/source.ts";
import { resolveName } from "../plan/table-name.ts";
import { backticked } from "../sql/dialects/spark.ts";
import type { SqlTable } from "../sql/query.ts";
import type { Field } from "../types/type.ts";
import { hasCondition } from "./failure.ts";
import { clusterPath, type Files, filesOfItems, findInFolder, type Reading, readFiles } from "./files.ts";
import { fieldsOf } from "./results.ts";
import type { Relation, Session } from "./session.ts";
import { upload } from "./upload.ts";

export interface TableBindings {
  /** By name: where the cluster finds a table, or data to upload. They come before the folder's. */
  readonly tables?: ReadonlyMap<string, string | TableProvider>;
  /** A folder on the cluster. */
  readonly data?: string;
  /** How to read the files of both. */
  readonly reading?: Reading;
  /** Throws unless the plan may name this file. */
  readonly guard?: (location: string) => Promise<void>;
}

/** Refuses a source that Spark cannot read, without asking it. */
export function checkSource(source: Source): void {
  if (source.kind === "files") filesOfItems(source.items);
  else if (source.kind !== "table")
    throw unsupported(`reading ${nameOf(source)} on Spark`, { hint: "Read it as a named table." });
}

/** The tables of one query. Files and uploads become views of its session. */
export class ClusterTables {
  readonly #session: Session;
  readonly #bindings: TableBindings;
  readonly #signal: AbortSignal;
  readonly #opening = new Map<string, Promise<void>>();
  readonly #opened = new Map<string, SqlTable>();
  #views = 0;

  constructor(session: Session, bindings: TableBindings, signal: AbortSignal) {
    this.#session = session;
    this.#bindings = bindings;
    this.#signal = signal;
  }

  /** `declared` is the plan's schema for it, if that has types. */
  open(source: Source, declared?: readonly Field[]): Promise<void> {
    const key = keyOf(source);
    const opening =
      this.#opening.get(key) ?? this.#open(source, declared).then((table) => void this.#opened.set(key, table));
    this.#opening.set(key, opening);
    return opening;
  }

  get(source: Source): SqlTable | undefined {
    return this.#opened.get(keyOf(source));
  }

  async #open(source: Source, declared: readonly Field[] | undefined): Promise<SqlTable> {
    const { tables = new Map<string, never>(), data, reading = {}, guard } = this.#bindings;
    checkSource(source);
    if (source.kind === "files") {
      for (const { uri } of source.items) await guard?.(uri);
      return this.#openFiles(filesOfItems(source.items), declared);
    }
    const table = source as NamedTable;
    const name = resolveName([...tables.keys()], table);
    const bound = name === undefined ? undefined : tables.get(name);
    if (typeof bound === "object") {
      const { relation, fields } = await upload(await bound.open(this.#signal, declared), nameOf(table), this.#signal);
      return { from: await this.#view(relation), fields };
    }
    const path = bound === undefined ? data && (await findInFolder(this.#session, data, table)) : clusterPath(bound);
    return path ? this.#openFiles({ paths: [path], reading }, declared) : this.#openInCatalog(table);
  }

  async #openFiles(files: Files, declared: readonly Field[] | undefined): Promise<SqlTable> {
    const from = await this.#view(await readFiles(this.#session, files, declared !== undefined));
    const fields = await fieldsOf(this.#session, from);
    if (!declared || !(files.isPositional || files.reading.header === false)) return { from, fields };
    if (fields.length !== declared.length)
      throw dataError(`${files.paths[0]} has ${fields.length} columns where the plan has ${declared.length}`);
    const renames = fields.map(({ name }, i) => `${backticked(name)} AS ${backticked(declared[i].name)}`);
    return {
      from: `(SELECT ${renames.join(", ")} FROM ${from})`,
      fields: fields.map(({ type }, i) => ({ name: declared[i].name, type })),
    };
  }

  async #openInCatalog(table: NamedTable): Promise<SqlTable> {
    const from = table.names.map(backticked).join(".");
    try {
      return { from, fields: await fieldsOf(this.#session, from) };
    } catch (error) {
      if (!hasCondition(error, "TABLE_OR_VIEW_NOT_FOUND")) throw error;
      const hint = "Offer it with --data DIR or --table NAME=PATH (tables), or create it in Spark.";
      throw dataError(`there is no ${nameOf(table)}, not in Spark's catalog either`, { hint });
    }
  }

  async #view(input: Relation): Promise<string> {
    const name = `substrait_view_${++this.#views}`;
    await this.#session.run({ commandType: { case: "createDataframeView", value: { input, name } } });
    return backticked(name);
  }
}
