import type { TableSource } from "../columns/table-source.ts";
import { dataError, locate } from "../errors.ts";
import type { Read } from "../plan/rel.ts";
import type { Source } from "../plan/source.ts";
import type { TableStatistics } from "../plan/statistics.ts";
import { formatType, sameType } from "../types/format-type.ts";
import { findName, suggestName } from "../types/names.ts";
import type { Field } from "../types/type.ts";
import { convertValue } from "./conform.ts";
import type { Storage } from "./storage.ts";

/** A read, matched with its data. */
export interface Binding {
  readonly table: TableSource;
  /** For each of the read's columns, its position among the table's fields. */
  readonly positions: readonly number[];
}

/** The tables of one query. Each is opened once, however often it is read. */
export class OpenTables {
  private readonly declaredTables = new Map<string, Promise<TableSource>>();
  private readonly untypedTables = new Map<string, TableSource>();

  constructor(
    readonly storage: Storage,
    private readonly signal: AbortSignal,
  ) {}

  /** Opens a source to learn its fields. Every later read of it sees these. */
  async openUntyped(source: Source): Promise<TableSource> {
    const table = this.untyped(source) ?? (await this.storage.open(source, undefined, this.signal));
    this.untypedTables.set(keyOf(source), table);
    return table;
  }

  untyped(source: Source): TableSource | undefined {
    return this.untypedTables.size > 0 ? this.untypedTables.get(keyOf(source)) : undefined;
  }

  private openDeclared(source: Source, declared: readonly Field[]): Promise<TableSource> {
    const key = keyOf([source, declared.map(({ name, type }) => [name, formatType(type)])]);
    const table = this.declaredTables.get(key) ?? this.storage.open(source, declared, this.signal);
    this.declaredTables.set(key, table);
    return table;
  }

  async bind({ source, schema, columns, path }: Read): Promise<Binding> {
    try {
      const table = this.untyped(source) ?? (await this.openDeclared(source, schema));
      const names = table.fields.map((field) => field.name);
      const identical = names.length === schema.length && names.every((name, i) => name === schema[i].name);
      const positions = columns.map(({ id, name }) => {
        // Going by position where the names all agree lets a table repeat a name.
        const position = identical ? schema.findIndex((column) => column.id === id) : findName(names, name);
        if (position >= 0) return position;
        throw dataError(`${nameOf(source)} has no column ${JSON.stringify(name)}`, { hint: suggestName(name, names) });
      });
      return { table, positions };
    } catch (error) {
      throw locate(error, { path });
    }
  }

  async statistics(read: Read): Promise<TableStatistics> {
    const { table, positions } = await this.bind(read);
    const { rowCount, columns } = await table.statistics(positions);
    const converted = read.columns.map(({ type }, i) => {
      const { min, max, ...counts } = columns[i] ?? {};
      const from = table.fields[positions[i]].type;
      return sameType(from, type)
        ? { min, max, ...counts }
        : { ...counts, min: convertValue(min, from, type), max: convertValue(max, from, type) };
    });
    return { rowCount, columns: converted };
  }
}

/** A source as messages name it. */
export function nameOf(source: Source): string {
  if (source.kind === "table") return `table ${JSON.stringify(source.names.join("."))}`;
  return source.kind === "files" ? `the data in ${source.items[0]?.uri ?? "no file"}` : `the ${source.kind} table`;
}

export function keyOf(data: unknown): string {
  return JSON.stringify(data, (_, value) => (typeof value === "bigint" ? String(value) : value));
}
