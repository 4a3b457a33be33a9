import { innerTypes } from "./nested-names.ts";
import type { Field, Type } from "./type.ts";

/** The names of fields and of the structs inside them, as plans list them. */
export function depthFirstNames(fields: readonly Field[]): string[] {
  return fields.flatMap(({ name, type }) => [name, ...namesWithin(type)]);
}

function namesWithin(type: Type): string[] {
  return type.kind === "struct" ? depthFirstNames(type.fields) : innerTypes(type).flatMap(namesWithin);
}
