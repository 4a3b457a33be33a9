import { isUnsigned } from "./classes.ts";
import type { Field, Type, TypeParameter } from "./type.ts";

/** A type in Substrait's notation, such as `decimal?<15,2>`. Variations are left out. */
export function formatType(type: Type): string {
  const parameters = parametersOf(type);
  return `${className(type)}${type.nullable ? "?" : ""}${parameters === undefined ? "" : `<${parameters}>`}`;
}

function className(type: Type): string {
  if (type.kind === "user_defined") return `u!${type.name}`;
  if (type.kind === "struct" && hasNames(type.fields)) return "nstruct";
  return isUnsigned(type) ? `u!${type.kind}` : type.kind;
}

function parametersOf(type: Type): string | undefined {
  switch (type.kind) {
    case "decimal":
      return `${type.precision},${type.scale}`;
    case "struct":
      return type.fields.map(hasNames(type.fields) ? formatField : (field) => formatType(field.type)).join(",");
    case "list":
      return formatType(type.element);
    case "map":
      return `${formatType(type.key)},${formatType(type.value)}`;
    case "func":
      return `(${type.parameters.map(formatType).join(",")}) -> ${formatType(type.result)}`;
    case "user_defined":
      return type.parameters.length > 0 ? type.parameters.map(formatParameter).join(",") : undefined;
    default:
      if ("length" in type) return String(type.length);
      return "precision" in type ? String(type.precision) : undefined;
  }
}

function hasNames(fields: readonly Field[]): boolean {
  return fields.some((field) => field.name !== "");
}

function formatField({ name, type }: Field): string {
  return `${/^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name)}:${formatType(type)}`;
}

function formatParameter(parameter: TypeParameter): string {
  if (parameter.kind === "null") return "null";
  if (parameter.kind === "type") return formatType(parameter.value);
  return parameter.kind === "string" ? JSON.stringify(parameter.value) : String(parameter.value);
}

/** The same for two types exactly when their values mean the same: blind to nullability, names and variations. */
export function typeKey(type: Type): string {
  switch (type.kind) {
    case "struct":
      return `struct<${type.fields.map((field) => typeKey(field.type))}>`;
    case "list":
      return `list<${typeKey(type.element)}>`;
    case "map":
      return `map<${typeKey(type.key)},${typeKey(type.value)}>`;
    case "func":
      return `func<${type.parameters.map(typeKey)}->${typeKey(type.result)}>`;
    case "user_defined":
      return `${type.urn}!${type.name}<${parametersOf(type) ?? ""}>`;
    default:
      return `${type.kind}<${parametersOf(type) ?? ""}>`;
  }
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.kind === b.kind && typeKey(a) === typeKey(b));
}
