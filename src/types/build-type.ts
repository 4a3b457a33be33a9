import { invalidPlan } from "../errors.ts";
import { suggestName } from "./names.ts";
import { decimalType, MAX_DECIMAL_PRECISION, type SimpleKind, type Type, type TypeParameter } from "./type.ts";
import type { NameNode, QualifiedName } from "./type-syntax.ts";

/** What the parts of a type's notation evaluate to. */
export type MetaValue = Type | bigint | boolean | string | null | { readonly kind: "enum"; readonly value: string };

/** Finds the extension that declares a user-defined type or a variation. */
export type UserTypeLookup = (
  name: string,
  alias: string | undefined,
  kind: "type" | "variation",
) => string | undefined;

const MAX_LENGTH = 2 ** 31 - 1;
const MAX_TICK_PRECISION = 12;
/** The precision of `time`, `timestamp` and `timestamp_tz`, and of an interval before it had its own. */
export const MICROSECONDS = 6;
export const UUID_BYTES = 16;
const UNSIGNED = /^u(8|16|32|64)$/;
const UNSIGNED_URN = "extension:io.substrait:unsigned_integers";

const KINDS: readonly Type["kind"][] = [
  ...(["boolean", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "fp32", "fp64", "decimal"] as const),
  ...(["string", "varchar", "fixedchar", "binary", "fixedbinary", "uuid", "date", "precision_time"] as const),
  ...(["precision_timestamp", "precision_timestamp_tz", "interval_year", "interval_day", "interval_compound"] as const),
  ...(["struct", "list", "map", "func", "unknown"] as const),
];

const KIND_BY_NAME = new Map<string, Type["kind"]>([
  ...KINDS.map((kind) => [kind, kind] as const),
  ["bool", "boolean"],
  ["dec", "decimal"],
  ["nstruct", "struct"],
  ["time", "precision_time"],
  ["timestamp", "precision_timestamp"],
  ["timestamp_tz", "precision_timestamp_tz"],
]);

/** The class of type that a name stands for. Variables have none. */
export function kindOf({ name, user }: NameNode): Type["kind"] | undefined {
  if (!user) return KIND_BY_NAME.get(name);
  return UNSIGNED.test(name) && user.alias === undefined ? (name as SimpleKind) : "user_defined";
}

/** The type that `node` names, given the values of its parameters. */
export function buildType(node: NameNode, values: readonly MetaValue[], findUserType?: UserTypeLookup): Type {
  const type = buildPlainType(node, values, findUserType);
  const { variation } = node;
  return variation
    ? { ...type, variation: { urn: urnOf("variation", variation, findUserType), name: variation.name } }
    : type;
}

function buildPlainType(node: NameNode, values: readonly MetaValue[], findUserType?: UserTypeLookup): Type {
  const { nullable, written } = node;
  const kind = kindOf(node);
  const integer = (i: number, least: number, most: number): number => integerIn(written, values[i], least, most);
  const expectCount = (count: number): void => {
    if (values.length !== count)
      throw invalidPlan(`the type ${written} takes ${count} parameters, not ${values.length}`);
  };
  switch (kind) {
    case undefined:
      throw invalidPlan(`unknown type ${JSON.stringify(written)}`, { hint: suggestName(written, KINDS) });
    case "decimal": {
      expectCount(2);
      const precision = integer(0, 1, MAX_DECIMAL_PRECISION);
      return decimalType(precision, integer(1, 0, precision), nullable);
    }
    case "varchar":
    case "fixedchar":
    case "fixedbinary":
      expectCount(1);
      return { kind, length: integer(0, 0, MAX_LENGTH), nullable };
    case "precision_time":
    case "precision_timestamp":
    case "precision_timestamp_tz":
    case "interval_day":
    case "interval_compound":
      if (values.length === 0) return { kind, precision: MICROSECONDS, nullable };
      expectCount(1);
      return { kind, precision: integer(0, 0, MAX_TICK_PRECISION), nullable };
    case "struct":
      return {
        kind,
        fields: values.map((value, i) => ({ name: node.labels?.[i] ?? "", type: asType(value) })),
        nullable,
      };
    case "list":
      expectCount(1);
      return { kind, element: asType(values[0]), nullable };
    case "map":
      expectCount(2);
      return { kind, key: asType(values[0]), value: asType(values[1]), nullable };
    case "func":
      return { kind, parameters: values.slice(0, -1).map(asType), result: asType(values.at(-1) ?? null), nullable };
    case "user_defined": {
      const urn = urnOf("type", node.user ?? node, findUserType);
      if (urn === UNSIGNED_URN && UNSIGNED.test(written)) return { kind: written as SimpleKind, nullable };
      return { kind, urn, name: written, parameters: values.map(asParameter), nullable };
    }
    default:
      expectCount(0);
      return { kind, nullable };
  }
}

/** The inverse of `buildType`: the values of a type's parameters. */
export function parametersOfType(type: Type): readonly MetaValue[] {
  switch (type.kind) {
    case "decimal":
      return [BigInt(type.precision), BigInt(type.scale)];
    case "struct":
      return type.fields.map((field) => field.type);
    case "list":
      return [type.element];
    case "map":
      return [type.key, type.value];
    case "func":
      return [...type.parameters, type.result];
    case "user_defined":
      return type.parameters.map(fromParameter);
    default:
      if ("length" in type) return [BigInt(type.length)];
      return "precision" in type ? [BigInt(type.precision)] : [];
  }
}

export function isType(value: MetaValue | undefined): value is Type {
  return typeof value === "object" && value !== null && value.kind !== "enum";
}

export function asType(value: MetaValue): Type {
  if (isType(value)) return value;
  throw invalidPlan(`expected a type, but found ${typeof value === "object" ? value?.value : value}`);
}

function integerIn(typeName: string, value: MetaValue, least: number, most: number): number {
  if (typeof value === "bigint" && value >= least && value <= most) return Number(value);
  const found = typeof value === "bigint" ? `, not ${value}` : "";
  throw invalidPlan(`a parameter of ${typeName} must be an integer from ${least} to ${most}${found}`);
}

function urnOf(kind: "type" | "variation", { name, alias }: QualifiedName, findUserType?: UserTypeLookup): string {
  const urn = findUserType?.(name, alias, kind);
  if (urn !== undefined) return urn;
  throw invalidPlan(`unknown ${kind} ${kind === "type" ? "u!" : ""}${name}`, {
    hint: "Register the extension that declares it.",
  });
}

function asParameter(value: MetaValue): TypeParameter {
  if (value === null) return { kind: "null" };
  if (typeof value === "bigint") return { kind: "integer", value };
  if (typeof value === "boolean") return { kind: "boolean", value };
  if (typeof value === "string") return { kind: "string", value };
  return value.kind === "enum" ? value : { kind: "type", value };
}

function fromParameter(parameter: TypeParameter): MetaValue {
  if (parameter.kind === "enum") return { kind: "enum", value: parameter.value };
  return parameter.kind === "null" ? null : parameter.value;
}
