import { constantVector } from "../../columns/values.ts";
import type { Batch } from "../../columns/vector.ts";
import { dataError, locate, SubstraitError, unsupported } from "../../errors.ts";
import { freshColumn } from "../../plan/column.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Ddl, Read, Rel, Update, Write } from "../../plan/rel.ts";
import type { NamedTable } from "../../plan/source.ts";
import { findName, suggestName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { conformer } from "../conform.ts";
import { streamBatches } from "../drive.ts";
import type { Execution } from "../execution.ts";
import { nameOf } from "../open-tables.ts";
import type { TableWriter } from "../storage.ts";

/** The table that a relation changes. */
export class Target {
  readonly table: NamedTable;
  private readonly path: string | undefined;
  private readonly writer: TableWriter;

  constructor(
    { table, path }: Write | Update | Ddl,
    private readonly execution: Execution,
  ) {
    if (table.kind !== "table") throw unsupported("writing to an extension table", { path, hint: "Name a table." });
    const { writer } = execution.tables.storage;
    if (!writer) {
      const hint = "Allow that with --allow-write and --data, or with the `allowWrite` option.";
      throw new SubstraitError("denied", `the plan would change ${nameOf(table)}`, { path, hint });
    }
    [this.table, this.path, this.writer] = [table, path, writer];
  }

  exists(): Promise<boolean> {
    return this.located(this.writer.exists(this.table));
  }

  alreadyThere(): SubstraitError {
    return dataError(`${nameOf(this.table)} exists already`, {
      path: this.path,
      hint: "Drop it, or let the plan replace it.",
    });
  }

  /** All its rows and columns, as they are stored, whatever the plan declares. */
  async read(): Promise<Read> {
    const { fields } = await this.located(this.execution.tables.openUntyped(this.table));
    const repeated = fields.find(({ name }, i) => fields.findIndex((field) => field.name === name) < i);
    if (repeated) {
      throw unsupported(
        `changing ${nameOf(this.table)}, which has two columns named ${JSON.stringify(repeated.name)}`,
        {
          path: this.path,
          hint: "Create a table from it, which numbers them.",
        },
      );
    }
    const columns = fields.map(freshColumn);
    return makeRel({ kind: "read", source: this.table, schema: columns, columns, path: this.path });
  }

  /** The position among `stored` of each field. */
  positionsOf(fields: readonly Field[], stored: readonly Field[]): number[] {
    const names = stored.map((field) => field.name);
    return fields.map(({ name }) => {
      const position = findName(names, name);
      if (position >= 0) return position;
      throw dataError(`${nameOf(this.table)} has no column ${JSON.stringify(name)}`, {
        path: this.path,
        hint: suggestName(name, names),
      });
    });
  }

  /** `labels` names the columns of `rows`. */
  async append(rows: Rel, labels: readonly Field[]): Promise<void> {
    const { columns: stored } = await this.read();
    const twice = this.positionsOf(labels, stored).find((position, i, all) => all.indexOf(position) < i);
    if (twice !== undefined) {
      throw dataError(
        `the rows for ${nameOf(this.table)} give its column ${JSON.stringify(stored[twice].name)} twice`,
        {
          path: this.path,
          hint: "Drop or rename one of the two.",
        },
      );
    }
    await this.located(
      this.writer.append(this.table, stored, this.batches(rows, labels, stored), this.execution.pacer.signal),
    );
  }

  replace(rows: Rel, labels: readonly Field[], stored: readonly Field[]): Promise<void> {
    return this.located(
      this.writer.replace(this.table, stored, this.batches(rows, labels, stored), this.execution.pacer.signal),
    );
  }

  drop(): Promise<void> {
    return this.located(this.writer.drop(this.table));
  }

  /** The rows in the stored layout: by name, with no value changed, and null where they have no such column. */
  private async *batches(rows: Rel, labels: readonly Field[], stored: readonly Field[]): AsyncGenerator<Batch> {
    const [names, storedNames] = [labels, stored].map((fields) => fields.map((field) => field.name));
    const sources = stored.map((field, i) => {
      // A label fills one column, even if two differ only in case.
      const found = findName(names, field.name);
      const position = found >= 0 && findName(storedNames, names[found]) === i ? found : -1;
      const from = { name: field.name, type: rows.columns[position]?.type ?? field.type };
      return { position, type: field.type, conform: conformer(from, field, `the rows for ${nameOf(this.table)}`) };
    });
    for await (const { length, columns } of streamBatches(this.execution.open(rows), rows.columns, this.execution)) {
      yield {
        length,
        columns: sources.map(({ position, type, conform }) =>
          conform(columns[position] ?? constantVector(type, null, length)),
        ),
      };
    }
  }

  private located<T>(work: Promise<T>): Promise<T> {
    return work.catch((error: unknown) => Promise.reject(locate(error, { path: this.path })));
  }
}
