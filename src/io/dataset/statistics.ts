import type { ColumnStatistics, TableStatistics } from "../../plan/statistics.ts";
import { compareValues, valueKey } from "../../types/compare-values.ts";
import { sameType } from "../../types/format-type.ts";
import type { Value } from "../../types/value.ts";
import type { DataFile } from "./discover.ts";
import type { OpenFile } from "./open-file.ts";
import { positionsIn } from "./scan.ts";
import type { DatasetColumn } from "./schema.ts";

/** Estimates from the files that are open already. The others are taken to be like them. */
export async function datasetStatistics(
  files: readonly DataFile[],
  open: ReadonlyMap<number, OpenFile>,
  columns: readonly DatasetColumn[],
  wanted: readonly number[],
): Promise<TableStatistics> {
  const parts = await Promise.all([...open.values()].map((opened) => fileStatistics(opened, columns, wanted)));
  if (files.length === 1) return parts[0];
  const share = sum([...open.keys()].map((index) => files[index].info.size)) / sum(files.map(({ info }) => info.size));
  const rows = sum(parts.map((part) => part.rowCount ?? Number.NaN)) / share;
  return {
    rowCount: Number.isFinite(rows) ? Math.round(rows) : undefined,
    columns: wanted.map((column, i) => {
      const { pathValues } = columns[column];
      if (pathValues) return { ...extremes(pathValues), distinctCount: new Set(pathValues.map(valueKey)).size };
      const bounds = parts.flatMap((part) => [part.columns[i].min, part.columns[i].max]);
      return open.size === files.length && bounds.every((bound) => bound !== undefined) ? extremes(bounds) : {};
    }),
  };
}

async function fileStatistics(
  opened: OpenFile,
  columns: readonly DatasetColumn[],
  wanted: readonly number[],
): Promise<TableStatistics> {
  const positions = positionsIn(opened, columns);
  const held = wanted.filter(
    (i) => positions[i] >= 0 && sameType(opened.fields[positions[i]].type, columns[i].field.type),
  );
  const found = await opened.statistics(held.map((column) => positions[column]));
  return { rowCount: found.rowCount, columns: wanted.map((column) => found.columns[held.indexOf(column)] ?? {}) };
}

function extremes(values: readonly Value[]): ColumnStatistics {
  const sorted = values.filter((value) => value !== null).sort(compareValues);
  return { min: sorted[0], max: sorted.at(-1) };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
