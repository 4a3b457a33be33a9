import { kindOf, type UserTypeLookup } from "../types/build-type.ts";
import type { Type } from "../types/type.ts";
import { parseTypeNode, parseTypeProgram, type TypeNode, type TypeProgram } from "../types/type-syntax.ts";
import type {
  ArgumentDeclaration,
  ExtensionFile,
  FunctionKind,
  OverloadDeclaration,
  TypeText,
} from "./extension-file.ts";
import { declaresType } from "./extension-file.ts";
import type { FunctionRef } from "./function-ref.ts";

export type Parameter = { readonly name: string } & (
  | { readonly kind: "value" | "type"; readonly pattern: TypeNode }
  | { readonly kind: "enum"; readonly choices: readonly string[] }
);

/** One implementation of a declared function, with its types parsed. */
export interface Overload {
  readonly fn: Required<FunctionRef>;
  readonly kind: FunctionKind;
  readonly declaration: OverloadDeclaration;
  readonly parameters: readonly Parameter[];
  readonly result: TypeProgram;
  /** The state between the phases of an aggregate that can be split. */
  readonly intermediate: TypeProgram | undefined;
  readonly findUserType: UserTypeLookup;
}

const SHORT_NAMES: Partial<Record<Type["kind"], string>> = {
  boolean: "bool",
  string: "str",
  binary: "vbin",
  fixedchar: "fchar",
  varchar: "vchar",
  fixedbinary: "fbin",
  decimal: "dec",
  interval_year: "iyear",
  interval_day: "iday",
  interval_compound: "icompound",
  precision_time: "pt",
  precision_timestamp: "pts",
  precision_timestamp_tz: "ptstz",
};

export function compileOverload(
  file: ExtensionFile,
  kind: FunctionKind,
  name: string,
  declaration: OverloadDeclaration,
): Overload {
  const parameters = (declaration.args ?? []).map(compileParameter);
  const { decomposable = "NONE", intermediate } = declaration;
  return {
    fn: { urn: file.urn, name, signature: parameters.map(shortName).join("_") },
    kind,
    declaration,
    parameters,
    result: parseTypeProgram(notation(declaration.return)),
    intermediate: decomposable !== "NONE" && intermediate ? parseTypeProgram(notation(intermediate)) : undefined,
    findUserType: (typeName, alias, what) => {
      if (alias !== undefined) return file.dependencies?.[alias];
      return declaresType(file, typeName, what) ? file.urn : undefined;
    },
  };
}

/** Such as `round(decimal<P,S>, i32)`. */
export function describeOverload({ fn, declaration }: Overload): string {
  const args = (declaration.args ?? []).map((arg) => arg.options?.join("|") ?? notation(arg.value ?? arg.type ?? ""));
  return `${fn.name}(${args.join(", ")}${declaration.variadic ? "..." : ""})`;
}

function compileParameter({ name = "", value, type, options }: ArgumentDeclaration): Parameter {
  if (options) return { kind: "enum", name, choices: options };
  return { kind: value === undefined ? "type" : "value", name, pattern: parseTypeNode(notation(value ?? type ?? "")) };
}

function notation(type: TypeText): string {
  if (typeof type === "string") return type;
  return `nstruct<${Object.entries(type).map(([name, field]) => `${JSON.stringify(name)}:${notation(field)}`)}>`;
}

function shortName(parameter: Parameter): string {
  if (parameter.kind === "enum") return "req";
  const { pattern } = parameter;
  if (pattern.kind !== "name") return "any";
  if (pattern.user) return `u!${pattern.written}`;
  const kind = kindOf(pattern);
  return kind === undefined ? "any" : (SHORT_NAMES[kind] ?? kind);
}
