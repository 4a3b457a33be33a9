import type { Field, Type } from "./type.ts";

/** The types directly inside a struct, list or map. */
export function innerTypes(type: Type): readonly Type[] {
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  if (type.kind === "list") return [type.element];
  return type.kind === "map" ? [type.key, type.value] : [];
}

/** How many names these fields take when those of nested structs are listed too. */
export function countNames(fields: readonly Field[]): number {
  return fields.reduce((count, field) => count + 1 + countInnerNames(field.type), 0);
}

function countInnerNames(type: Type): number {
  if (type.kind === "struct") return countNames(type.fields);
  return innerTypes(type).reduce((count, inner) => count + countInnerNames(inner), 0);
}

/** Names fields and the structs inside them from one depth-first list, which has `countNames(fields)` entries. */
export function applyNames(fields: readonly Field[], names: readonly string[]): Field[] {
  let next = 0;
  const nameField = ({ type }: Field): Field => ({ name: names[next++], type: nameInside(type) });
  const nameInside = (type: Type): Type => {
    if (type.kind === "struct") return { ...type, fields: type.fields.map(nameField) };
    if (type.kind === "list") return { ...type, element: nameInside(type.element) };
    return type.kind === "map" ? { ...type, key: nameInside(type.key), value: nameInside(type.value) } : type;
  };
  return fields.map(nameField);
}
