import type { Constraint, Morsel, PortableMorsel, TableSource } from "../columns/table-source.ts";
import type { Batch, Vector } from "../columns/vector.ts";
import type { Field } from "../types/type.ts";
import { ResidentColumn } from "./resident-column.ts";

/** Consecutive rows of a table, whose columns are converted when they are first read. */
export interface TablePart {
  readonly length: number;
  column(position: number): Vector;
}

interface BatchMorsel extends PortableMorsel {
  readonly kind: "batch";
  readonly batch: Batch;
}

export function isBatchMorsel(morsel: PortableMorsel): morsel is BatchMorsel {
  return morsel.kind === "batch";
}

export function memoryTable(fields: readonly Field[], batches: readonly Batch[]): TableSource {
  return residentTable(
    fields,
    batches.map(({ length, columns }) => ({ length, column: (position) => columns[position] })),
  );
}

/** A table in memory, with a morsel for each part. It keeps each column that was read, in the engine's layout. */
export function residentTable(fields: readonly Field[], parts: readonly TablePart[]): TableSource {
  const columns = fields.map(
    ({ type }, position) =>
      new ResidentColumn(
        type,
        parts.map((part) => () => part.column(position)),
      ),
  );
  const mayMatch = (part: number, constraint: Constraint): boolean =>
    columns[constraint.column].mayMatch(part, constraint);
  return {
    fields,
    async statistics(positions) {
      const rowCount = parts.reduce((total, part) => total + part.length, 0);
      return { rowCount, columns: positions.map((position) => columns[position].statistics(rowCount)) };
    },
    async *scan(request): AsyncGenerator<Morsel> {
      const wanted = request.columns.map((position) => columns[position]);
      for (const [part, { length }] of parts.entries()) {
        if (!request.constraints.every((constraint) => mayMatch(part, constraint))) continue;
        yield {
          rowCount: length,
          read: () => [{ length, columns: wanted.map((column) => column.vector(part)) }],
          portable: (): BatchMorsel => ({
            kind: "batch",
            batch: { length, columns: wanted.map((column) => column.shared(part)) },
          }),
        };
      }
    },
  };
}
