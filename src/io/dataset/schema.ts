import { SubstraitError, usageError } from "../../errors.ts";
import { findName } from "../../types/names.ts";
import { parseType } from "../../types/parse-type.ts";
import { asNullable, type Field, simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { DataFile } from "./discover.ts";
import type { OpenFile } from "./open-file.ts";
import type { DatasetOptions } from "./options.ts";
import { inferPartitionType, type PathColumn, partitionValues } from "./partitions.ts";
import { unifySchemas, unifyTypes, withoutUnknown } from "./unify.ts";

export interface DatasetColumn {
  readonly field: Field;
  /** Whether files hold it. */
  readonly isStored: boolean;
  /** Its value for each file that does not hold it, if the paths tell. */
  readonly pathValues?: readonly Value[];
}

export interface Evidence {
  readonly files: readonly DataFile[];
  /** The schemas of the first files: of all, unless the plan declares one. */
  readonly inspected: readonly Pick<OpenFile, "path" | "fields" | "isText">[];
  readonly partitions: readonly PathColumn[];
  readonly stated: readonly Field[];
  readonly declared?: readonly Field[];
  readonly fileNameColumn?: string;
}

export function statedFields({ columnTypes = {} }: DatasetOptions): Field[] {
  return Object.entries(columnTypes).map(([name, notation]) => {
    try {
      return { name, type: asNullable(parseType(notation)) };
    } catch (error) {
      if (!(error instanceof SubstraitError)) throw error;
      throw usageError(`the type for ${JSON.stringify(name)}: ${error.reason}`, { hint: error.hint });
    }
  });
}

/** The files' columns, then the partition columns, then the file name. */
export function datasetColumns(evidence: Evidence): DatasetColumn[] {
  const { files, partitions, stated, declared = [], fileNameColumn } = evidence;
  const columns = storedFields(evidence).map((field): DatasetColumn => ({ field, isStored: true }));
  const names = (): string[] => columns.map(({ field }) => field.name);
  for (const partition of partitions) {
    const { name } = partition;
    const index = findName(names(), name);
    if (index >= 0 && files.length === 1) continue;
    const type =
      columns[index]?.field.type ?? typeOf(stated, name) ?? typeOf(declared, name) ?? inferPartitionType(partition);
    if (index < 0)
      columns.push({ field: { name, type }, isStored: false, pathValues: partitionValues(partition, type, files) });
    else columns[index] = { ...columns[index], pathValues: partitionValues(partition, type, files) };
  }
  if (fileNameColumn !== undefined) {
    if (names().includes(fileNameColumn)) {
      const hint = "Choose another name for the file-name column.";
      throw usageError(`the data already has a column ${JSON.stringify(fileNameColumn)}`, { hint });
    }
    const field = { name: fileNameColumn, type: simpleType("string") };
    columns.push({ field, isStored: false, pathValues: files.map((file) => file.path) });
  }
  return columns;
}

function storedFields({ files, inspected, stated, declared = [] }: Evidence): Field[] {
  const retyped = inspected.map((file) => ({
    ...file,
    fields: file.fields.map((field) =>
      file.isText ? field : { ...field, type: typeOf(stated, field.name) ?? field.type },
    ),
  }));
  return unifySchemas(retyped).map((field) => {
    const type = inspected.some((file) => file.isText) ? withoutUnknown(field.type) : field.type;
    const expected = inspected.length < files.length ? typeOf(declared, field.name) : undefined;
    // Files that were not looked at may hold any value that the plan's type allows.
    return { ...field, type: expected ? unifyTypes(field.name, type, expected, (_name, _a, b) => b) : type };
  });
}

function typeOf(fields: readonly Field[], name: string): Type | undefined {
  const field =
    fields[
      findName(
        fields.map((candidate) => candidate.name),
        name,
      )
    ];
  return field && asNullable(field.type);
}
