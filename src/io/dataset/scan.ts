import type { Constraint, Morsel, PortableMorsel, ScanRequest } from "../../columns/table-source.ts";
import { convertValue } from "../../engine/conform.ts";
import { canWiden } from "../../types/coercion.ts";
import { compareValues } from "../../types/compare-values.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { FileInfo } from "../file-system.ts";
import type { BinaryFormatName } from "../formats.ts";
import type { ReadColumn } from "../text/text-table.ts";
import type { DataFile } from "./discover.ts";
import type { OpenFile } from "./open-file.ts";
import { type ColumnOrigin, reshape } from "./reshape.ts";
import type { DatasetColumn } from "./schema.ts";
import { matchFields } from "./unify.ts";

/** A morsel of a local file, as another thread reads it. */
export interface FileMorsel extends PortableMorsel {
  readonly kind: "file";
  readonly file: FileInfo;
  readonly format: BinaryFormatName;
  readonly part: PortableMorsel;
  readonly origins: readonly ColumnOrigin[];
}

/** Whether the path of a file leaves it possible that any of its rows meets the constraints. */
export function mayMatch(columns: readonly DatasetColumn[], file: number, constraints: readonly Constraint[]): boolean {
  return constraints.every((constraint) => {
    const { isStored, pathValues } = columns[constraint.column];
    return isStored || !pathValues || meets(pathValues[file], constraint);
  });
}

function meets(value: Value, constraint: Constraint): boolean {
  if (value === null) return constraint.kind === "null";
  // How a NaN compares is the engine's to say.
  if (Number.isNaN(value)) return true;
  switch (constraint.kind) {
    case "null":
      return false;
    case "not_null":
      return true;
    case "in":
      return constraint.values.some((other) => compareValues(value, other) === 0);
    case "lt":
      return compareValues(value, constraint.value) < 0;
    case "lte":
      return compareValues(value, constraint.value) <= 0;
    case "gt":
      return compareValues(value, constraint.value) > 0;
    case "gte":
      return compareValues(value, constraint.value) >= 0;
  }
}

/** For each of a dataset's columns, its position in a file, or -1. */
export function positionsIn(opened: OpenFile, columns: readonly DatasetColumn[]): number[] {
  const stored = columns.filter((column) => column.isStored).map((column) => column.field);
  const positions = matchFields(stored, opened.fields);
  return columns.map((_, i) => positions[i] ?? -1);
}

/** The morsels of the dataset's file number `index`. */
export async function* scanFile(
  file: DataFile,
  index: number,
  opened: OpenFile,
  columns: readonly DatasetColumn[],
  request: ScanRequest,
): AsyncGenerator<Morsel> {
  const positions = positionsIn(opened, columns);
  const wanted: ReadColumn[] = [];
  const origins = request.columns.map((column): ColumnOrigin => {
    const { field, pathValues } = columns[column];
    const { type } = field;
    if (positions[column] < 0) return { kind: "constant", type, value: pathValues?.[index] ?? null };
    const from = opened.isText ? field : opened.fields[positions[column]];
    return { kind: "column", type, from, position: wanted.push({ index: positions[column], type }) - 1 };
  });
  const constraints = request.constraints.flatMap((constraint) => {
    const column = positions[constraint.column];
    if (column < 0 || opened.isText) return [];
    return retyped({ ...constraint, column }, columns[constraint.column].field.type, opened.fields[column].type) ?? [];
  });
  const format = file.isLocal ? opened.binaryFormat : undefined;
  for await (const morsel of opened.scan(wanted, constraints, request.signal)) {
    const describe = morsel.portable?.bind(morsel);
    const portable =
      format && describe && ((): FileMorsel => ({ kind: "file", file: file.info, format, part: describe(), origins }));
    yield {
      rowCount: morsel.rowCount,
      read: (lifetime) => reshape(morsel.read(lifetime), origins, file.path),
      portable,
    };
  }
}

/** The same condition on a file's narrower type, if its values can be said in that. */
function retyped(constraint: Constraint, from: Type, to: Type): Constraint | undefined {
  if (!("value" in constraint || "values" in constraint)) return constraint;
  // Other conversions, such as numbers to text, need not keep the order.
  if (!canWiden(to, from)) return undefined;
  if (constraint.kind === "in") {
    const values = constraint.values.map((value) => convertValue(value, from, to));
    return values.every((value) => value !== undefined) ? { ...constraint, values } : undefined;
  }
  const value = convertValue(constraint.value, from, to);
  return value === undefined ? undefined : { ...constraint, value };
}
