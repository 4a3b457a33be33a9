// Arrow's writers put their own schema in the footer. It has what Parquet's cannot say: field metadata and durations.
import { fieldFromArrow } from "../../../columns/arrow/from-arrow-type.ts";
import { type ArrowField, type ArrowType, childFields, TypeId } from "../../../columns/arrow/layout.ts";
import type { Field, Type } from "../../../types/type.ts";
import type { TableSchema } from "../../format.ts";
import { decodeEmbeddedSchema } from "../../ipc/embedded-schema.ts";
import { ARROW_SCHEMA_KEY, type FileMetadata } from "../metadata.ts";

export function withArrowHints(fields: readonly Field[], { keyValues = [] }: FileMetadata): TableSchema {
  const metadata = new Map(keyValues.map(({ key, value = "" }) => [key, value]));
  const embedded = metadata.get(ARROW_SCHEMA_KEY);
  metadata.delete(ARROW_SCHEMA_KEY);
  const schema = embedded === undefined ? undefined : decodeEmbeddedSchema(embedded);
  for (const [key, value] of schema?.metadata ?? []) if (!metadata.has(key)) metadata.set(key, value);
  return { fields: hintedFields(fields, schema?.fields ?? []), metadata };
}

/** Tools that rewrite a file may leave a stale schema behind, so a hint counts only under the same name. */
function hintedFields(fields: readonly Field[], hints: readonly ArrowField[]): Field[] {
  return fields.map((field, i) => {
    const hint = hints[i];
    if (hint?.name !== field.name) return field;
    const type = hintedType(field.type, hint);
    return hint.metadata?.size ? { ...field, type, metadata: hint.metadata } : { ...field, type };
  });
}

function hintedType(type: Type, hint: ArrowField | undefined): Type {
  if (!hint) return type;
  const stored: ArrowType = hint.type.dictionary ?? hint.type;
  const children = childFields(stored);
  switch (type.kind) {
    case "i64":
      if (stored.typeId !== TypeId.Duration) return type;
      return { ...fieldFromArrow(hint).type, nullable: type.nullable };
    case "struct":
      return { ...type, fields: hintedFields(type.fields, children) };
    case "list":
      return { ...type, element: hintedType(type.element, children[0]) };
    case "map": {
      const [key, value] = children.length > 0 ? childFields(children[0].type) : [];
      return { ...type, key: hintedType(type.key, key), value: hintedType(type.value, value) };
    }
    default:
      return type;
  }
}
