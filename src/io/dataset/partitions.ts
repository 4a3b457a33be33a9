import { dataError } from "../../errors.ts";
import { formatType } from "../../types/format-type.ts";
import { formatValue } from "../../types/format-value.ts";
import { findName } from "../../types/names.ts";
import { parseValue } from "../../types/parse-value.ts";
import { asNullable, type Field, simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { parentPath } from "../paths.ts";
import { readPlainValue } from "../text/read-value.ts";
import type { DataFile } from "./discover.ts";

export const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

/** A column whose values stand in the files' paths. */
export interface PathColumn {
  readonly name: string;
  /** One for each file. */
  readonly texts: readonly (string | null)[];
}

/** `declared` are the plan's columns: only these are also looked for in folders above the dataset's root. */
export function partitionColumns(files: readonly DataFile[], declared: readonly Field[] = []): PathColumn[] {
  const declaredNames = declared.map((field) => field.name);
  const partitions = files.map((file) => partitionOf(file, declaredNames));
  const names = new Set(partitions.flatMap((partition) => [...partition.keys()]));
  return [...names].map((name) => ({ name, texts: partitions.map((partition) => partition.get(name) ?? null) }));
}

function partitionOf({ path, folders, options }: DataFile, declared: readonly string[]): Map<string, string | null> {
  const { partitioning = "hive" } = options;
  if (partitioning === "none") return new Map();
  if (partitioning !== "hive") {
    return new Map(partitioning.map((name, level) => [name, level < folders.length ? textOf(folders[level]) : null]));
  }
  const above = hivePairs(parentPath(path).split("/")).filter(([name]) => findName(declared, name) >= 0);
  return new Map([...above, ...hivePairs(folders)]);
}

export function hivePairs(folders: readonly string[]): [name: string, text: string | null][] {
  return folders.flatMap((folder) => {
    const at = folder.indexOf("=");
    return at > 0 ? [[unescapeName(folder.slice(0, at)), textOf(folder.slice(at + 1))]] : [];
  });
}

function textOf(written: string): string | null {
  return written === NULL_PARTITION ? null : unescapeName(written);
}

function unescapeName(written: string): string {
  return written.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

const CANDIDATES: readonly Type[] = [
  simpleType("i64"),
  simpleType("fp64"),
  simpleType("boolean"),
  simpleType("date"),
  { kind: "precision_timestamp", precision: 6, nullable: false },
  { kind: "precision_timestamp_tz", precision: 6, nullable: false },
];

/** The first type that would write every value as it stands, so that `01` and `1.10` stay text. */
export function inferPartitionType({ texts }: PathColumn): Type {
  const present = [...new Set(texts)].filter((text) => text !== null);
  const keeps = (type: Type, text: string): boolean => {
    const value = parseValue(type, text);
    const plain =
      "precision" in type ? text.replace(" ", "T").replace(/\.0+(?=Z?$)|(?<=\.\d*[1-9])0+(?=Z?$)/, "") : text;
    return value !== undefined && formatValue(type, value) === plain;
  };
  const type = CANDIDATES.find((candidate) => present.length > 0 && present.every((text) => keeps(candidate, text)));
  return asNullable(type ?? simpleType("string"));
}

export function partitionValues({ name, texts }: PathColumn, type: Type, files: readonly DataFile[]): Value[] {
  return texts.map((text, i) => {
    const value = text === null ? null : readPlainValue(text, type);
    if (value !== undefined) return value;
    const reason = `the partition value ${JSON.stringify(text)} of ${JSON.stringify(name)} does not fit ${formatType(type)}`;
    throw dataError(reason, { hint: `Declare the column as a string, or move ${files[i].path}.` });
  });
}
