// DataFusion 40 named a table's columns but gave no types, and DuckDB gives a virtual table no schema at all.
import { dataError } from "../../errors.ts";
import { type Column, freshColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import type { Source } from "../../plan/source.ts";
import { unify } from "../../plan/unify.ts";
import { findName, suggestName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { Fault } from "../problems.ts";
import type { Site } from "../rel/site.ts";
import { UNKNOWN } from "../types.ts";

function isUntyped(field: Field): boolean {
  return field.type.kind === "unknown";
}

/** The columns of a read, with whatever the plan leaves open taken from the data, if that is at hand. */
export function completeSchema(declared: readonly Field[] | undefined, source: Source, site: Site): Column[] {
  if (declared && !declared.some(isUntyped)) return declared.map(freshColumn);
  const { path, reading } = site;
  const what = declared ? "the types of its columns" : "its columns";
  reading.findings.tolerate("missing_schema", `a table is read without ${what}, which are taken from the data`, path);
  reading.untypedSources.push(source);
  const actual = reading.options.schemaOf?.(source);
  if (declared)
    return (actual ? declared.map((field) => withTypeFrom(actual, field, path)) : declared).map(freshColumn);
  if (actual) return actual.map(freshColumn);
  reading.unknownColumns ??= new Fault(
    "missing_field",
    "the columns of a table are not known",
    path,
    "Give it a base_schema, or supply the data.",
  );
  return reading.widths.guess(path, 1);
}

function withTypeFrom(actual: readonly Field[], field: Field, path: string): Field {
  if (!isUntyped(field)) return field;
  const names = actual.map(({ name }) => name);
  const match = actual[findName(names, field.name)];
  if (match) return { name: field.name, type: match.type };
  throw dataError(`the table has no column ${JSON.stringify(field.name)}`, {
    path,
    hint: suggestName(field.name, names),
  });
}

/** The fields of a virtual table, with whatever the plan leaves open taken from its rows. */
export function schemaFromRows(
  declared: readonly Field[] | undefined,
  rows: readonly (readonly Expr[])[],
  { path, reading }: Site,
): readonly Field[] {
  if (declared && !declared.some(isUntyped)) return declared;
  reading.findings.tolerate("missing_schema", "a virtual table with no types takes those of its rows", path);
  const fields = declared ?? (rows[0] ?? []).map(() => ({ name: "", type: UNKNOWN }));
  return fields.map((field, i) =>
    isUntyped(field)
      ? {
          ...field,
          type: unify(
            rows.map((row) => row[i]),
            "the rows",
          ).type,
        }
      : field,
  );
}
