import { dataError } from "../../errors.ts";
import { commonType } from "../../types/coercion.ts";
import { formatType } from "../../types/format-type.ts";
import { findName } from "../../types/names.ts";
import { asNullable, type Field, simpleType, type Type, withNullability } from "../../types/type.ts";

/** What to do with two types that have nothing in common. */
type Clash = (name: string, a: Type, b: Type) => Type;

/** The fields of all files, by name and in order of appearance. Text files that disagree are read as text. */
export function unifySchemas(files: readonly { path: string; fields: readonly Field[]; isText: boolean }[]): Field[] {
  const allText = files.every((file) => file.isText);
  return files.slice(1).reduce(
    (fields, { path, fields: more }) =>
      unifyFields(fields, more, (name, a, b) => {
        if (allText) return simpleType("string", true);
        const reason = `column ${JSON.stringify(name)} is ${formatType(b)} in ${path}, but ${formatType(a)} in earlier files`;
        throw dataError(reason, { hint: "Choose one type with --type (columnTypes), or read the files apart." });
      }),
    [...files[0].fields],
  );
}

/** For each of `wanted`, the position of its match in `fields`, or -1. Case counts only where it must. */
export function matchFields(wanted: readonly Field[], fields: readonly Field[]): number[] {
  const names = fields.map((field) => field.name);
  const wantedNames = new Set(wanted.map((field) => field.name));
  return wanted.map(({ name }, position) => {
    if (names[position] === name || (position < names.length && !(name && names[position]))) return position;
    const index = findName(names, name);
    return index >= 0 && names[index] !== name && wantedNames.has(names[index]) ? -1 : index;
  });
}

function unifyFields(known: readonly Field[], more: readonly Field[], clash: Clash): Field[] {
  const matches = matchFields(known, more);
  const merged = known.map((field, i) => {
    const other = more[matches[i]];
    return { ...field, type: other ? unifyTypes(field.name, field.type, other.type, clash) : asNullable(field.type) };
  });
  const matched = new Set(matches);
  const added = more.filter((_, i) => !matched.has(i));
  return [...merged, ...added.map((field) => ({ ...field, type: asNullable(field.type) }))];
}

export function unifyTypes(name: string, a: Type, b: Type, clash: Clash): Type {
  if (a.kind === "unknown" || b.kind === "unknown") return asNullable(a.kind === "unknown" ? b : a);
  const nullable = a.nullable || b.nullable;
  if (a.kind === "struct" && b.kind === "struct")
    return { ...a, fields: unifyFields(a.fields, b.fields, clash), nullable };
  if (a.kind === "list" && b.kind === "list")
    return { ...a, element: unifyTypes(name, a.element, b.element, clash), nullable };
  if (a.kind === "map" && b.kind === "map") {
    return {
      ...a,
      key: unifyTypes(name, a.key, b.key, clash),
      value: unifyTypes(name, a.value, b.value, clash),
      nullable,
    };
  }
  return withNullability(commonType(a, b) ?? clash(name, a, b), nullable);
}

/** What no file has a value for is text. */
export function withoutUnknown(type: Type): Type {
  if (type.kind === "unknown") return simpleType("string", true);
  if (type.kind === "list") return { ...type, element: withoutUnknown(type.element) };
  if (type.kind !== "struct") return type;
  return { ...type, fields: type.fields.map((field) => ({ ...field, type: withoutUnknown(field.type) })) };
}
