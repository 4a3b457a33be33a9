import type { NamedStruct } from "../gen/proto/substrait/type_pb.ts";
import type { Rel } from "../plan/rel.ts";
import { applyNames, countNames } from "../types/nested-names.ts";
import type { Field } from "../types/type.ts";
import { namesByDialect } from "./dialects/names.ts";
import type { Reading } from "./reading.ts";
import { readType, UNKNOWN } from "./types.ts";

/** The fields of a schema. Where it lists names but no types, those are "unknown". */
export function readSchema({ names, struct }: NamedStruct, path: string, reading: Reading): Field[] {
  const types = struct?.types ?? [];
  if (types.length === 0) return names.map((name) => ({ name, type: UNKNOWN }));
  const fields = types.map((type, i) => ({ name: "", type: readType(type, `${path}.struct.types[${i}]`, reading) }));
  return nameFields(fields, names, `${path}.names`, reading);
}

/** The result of a root. */
export function nameOutput(rel: Rel, names: readonly string[], path: string, reading: Reading): Field[] {
  const fields = rel.columns.map(({ name, type }) => ({ name, type }));
  if (reading.widths.areLost(rel.columns)) return fields;
  const surplus = names.length - countNames(fields);
  if (surplus !== 0 && names.length > 0) reading.widths.suspect(rel.columns, surplus);
  // Producers disagree on what a statement outputs, and some name a row count that the specification does not have.
  const isStatement = rel.kind === "write" || rel.kind === "update" || rel.kind === "ddl";
  return nameFields(fields, isStatement && surplus !== 0 ? [] : names, path, reading);
}

/** Gives fields the names of a depth-first list. */
export function nameFields(fields: Field[], names: readonly string[], path: string, reading: Reading): Field[] {
  const needed = countNames(fields);
  if (names.length === needed) return applyNames(fields, names);
  const named = namesByDialect(fields, names, path, reading);
  if (named) return named;
  reading.fault(
    "name_count",
    `there are ${names.length} names for ${needed} fields`,
    path,
    "Name each column, and after it the fields of any struct inside it.",
  );
  return fields;
}
