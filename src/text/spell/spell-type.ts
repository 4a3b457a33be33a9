import { isType, type MetaValue, parametersOfType } from "../../types/build-type.ts";
import { isUnsigned } from "../../types/classes.ts";
import type { ExtensionName, Type } from "../../types/type.ts";

/** The name that a plan gives to an extension. */
export type AliasOf = (urn: string) => string;

/** All of a type, as `parseType` reads it: unlike `formatType`, with its variations and the extensions it comes from. */
export function spellType(type: Type, aliasOf: AliasOf): string {
  const qualified = ({ urn, name }: ExtensionName): string => `${label(aliasOf(urn))}.${label(name)}`;
  const isNamed = type.kind === "struct" && type.fields.some(({ name }) => name !== "");
  const head = type.kind === "user_defined" ? `u!${qualified(type)}` : isNamed ? "nstruct" : type.kind;
  const prefix = isUnsigned(type) ? "u!" : "";
  const name = `${prefix}${head}${type.nullable ? "?" : ""}${type.variation ? `[${qualified(type.variation)}]` : ""}`;
  const parts = parametersOfType(type).map((part) => spellParameter(part, aliasOf));
  if (type.kind === "func") return `${name}<(${parts.slice(0, -1)}) -> ${parts.at(-1)}>`;
  if (isNamed) return `${name}<${type.fields.map((field, i) => `${label(field.name)}:${parts[i]}`)}>`;
  return parts.length > 0 || type.kind === "struct" ? `${name}<${parts}>` : name;
}

function spellParameter(value: MetaValue, aliasOf: AliasOf): string {
  if (isType(value)) return spellType(value, aliasOf);
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? value.value : String(value);
}

function label(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name);
}

/** Whether two types agree in everything, labels too. */
export function identicalTypes(a: Type, b: Type): boolean {
  return a === b || (a.kind === b.kind && spellType(a, String) === spellType(b, String));
}
