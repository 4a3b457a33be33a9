import type { Type } from "../types/type.ts";

/** Replaces every type that is not a struct, list or map. */
export function mapLeafTypes(type: Type, map: (leaf: Type) => Type): Type {
  const inner = (part: Type): Type => mapLeafTypes(part, map);
  if (type.kind === "struct")
    return { ...type, fields: type.fields.map(({ name, type }) => ({ name, type: inner(type) })) };
  if (type.kind === "list") return { ...type, element: inner(type.element) };
  return type.kind === "map" ? { ...type, key: inner(type.key), value: inner(type.value) } : map(type);
}
