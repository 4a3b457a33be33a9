// Spark and Isthmus have listed only the names of columns, without those of nested fields. Some producers list none.
import type { Field } from "../../types/type.ts";
import type { Reading } from "../reading.ts";

/** Names for fields that a list does not name depth first, if a dialect explains it. */
export function namesByDialect(
  fields: readonly Field[],
  names: readonly string[],
  path: string,
  { findings }: Reading,
): Field[] | undefined {
  if (names.length === fields.length) {
    findings.tolerate(
      "names_not_depth_first",
      "the names are taken as those of the columns, without nested fields",
      path,
    );
    return fields.map((field, i) => ({ ...field, name: names[i] }));
  }
  if (names.length > 0) return undefined;
  findings.tolerate("missing_names", "the columns have no names, and are given some", path);
  return fields.map((field, i) => ({ ...field, name: field.name || `column${i}` }));
}
