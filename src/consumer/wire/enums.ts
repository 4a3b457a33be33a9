import { ENUMS } from "../../gen/wire-layout.ts";
import { Fault, missingField } from "../problems.ts";

export type EnumType = keyof typeof ENUMS;

/** Names that were given up. A number always reads as its present name. */
type FormerName = "semi" | "anti" | "single" | "modified_tuples";

export type EnumName<T extends EnumType> = Exclude<(typeof ENUMS)[T]["values"][number][1], FormerName>;

/** The name of an enum value, in lower case and without its prefix. */
export function enumName<T extends EnumType>(type: T, number: number, path: string): EnumName<T> {
  for (const value of ENUMS[type].values) if (value[0] === number) return value[1] as EnumName<T>;
  throw new Fault("unsupported", `unsupported: the value ${number} of ${type}`, path, NEWER_RELEASE);
}

/** Like `enumName`, for a field that must be set. */
export function specifiedName<T extends EnumType>(
  type: T,
  number: number,
  path: string,
): Exclude<EnumName<T>, "unspecified"> {
  if (number === 0) throw missingField(`the ${type.slice(type.lastIndexOf(".") + 1)}`, path);
  return enumName(type, number, path) as string as Exclude<EnumName<T>, "unspecified">;
}

/** The number of a value, by the name that JSON has for it. */
export function enumNumber(type: EnumType, name: string): number | undefined {
  const { prefix, values } = ENUMS[type];
  const suffix = name.startsWith(prefix) ? name.slice(prefix.length).toLowerCase() : undefined;
  for (const value of values) if (value[1] === suffix) return value[0];
  return undefined;
}

export const NEWER_RELEASE = "Releases of Substrait up to 0.108 are known. Have the producer write one of those.";
