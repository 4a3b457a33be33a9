// The parts of Substrait's simple-extension format that bear on choosing an overload and typing a call.

export type FunctionKind = "scalar" | "aggregate" | "window";
export const FUNCTION_KINDS: readonly FunctionKind[] = ["scalar", "aggregate", "window"];

/** A type in Substrait's notation, or the fields of a named struct. */
export type TypeText = string | { readonly [field: string]: TypeText };

/** Has one of `value`, `type` and `options`. */
export interface ArgumentDeclaration {
  readonly name?: string;
  readonly value?: TypeText;
  readonly constant?: boolean;
  readonly type?: string;
  readonly options?: readonly string[];
}

export interface OverloadDeclaration {
  readonly args?: readonly ArgumentDeclaration[];
  readonly variadic?: { readonly min?: number; readonly max?: number; readonly parameterConsistency?: string };
  readonly options?: Readonly<Record<string, { readonly values: readonly string[] }>>;
  readonly nullability?: "MIRROR" | "DECLARED_OUTPUT" | "DISCRETE";
  readonly return: TypeText;
  readonly deterministic?: boolean;
  readonly decomposable?: "NONE" | "ONE" | "MANY";
  readonly intermediate?: TypeText;
}

interface FunctionDeclaration {
  readonly name: string;
  readonly impls: readonly OverloadDeclaration[];
}

export type ExtensionFile = {
  readonly urn: string;
  /** URNs by alias. */
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly types?: readonly { readonly name: string }[];
  readonly type_variations?: readonly { readonly name: string }[];
} & { readonly [Kind in FunctionKind as `${Kind}_functions`]?: readonly FunctionDeclaration[] };

export function declaresType(file: ExtensionFile, name: string, kind: "type" | "variation"): boolean {
  return (kind === "type" ? file.types : file.type_variations)?.some((type) => type.name === name) ?? false;
}
