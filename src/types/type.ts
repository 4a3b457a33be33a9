/** Something that an extension file declares: a function, a type or a type variation. */
export interface ExtensionName {
  /** Such as `extension:io.substrait:functions_arithmetic`. An old plan's unknown URI stands here as it was written. */
  readonly urn: string;
  readonly name: string;
}

export type SignedKind = "i8" | "i16" | "i32" | "i64";
/** Extension types on the wire, but first-class here. */
export type UnsignedKind = "u8" | "u16" | "u32" | "u64";
export type IntegerKind = SignedKind | UnsignedKind;

export type SimpleKind =
  | IntegerKind
  | "boolean"
  | "fp32"
  | "fp64"
  | "string"
  | "binary"
  | "date"
  | "interval_year"
  | "uuid"
  /** The plan does not say: it is known once the tables are. */
  | "unknown";

export type SizedKind = "fixedchar" | "varchar" | "fixedbinary";

export type TickKind =
  "precision_time" | "precision_timestamp" | "precision_timestamp_tz" | "interval_day" | "interval_compound";

interface Qualifiers {
  readonly nullable: boolean;
  readonly variation?: ExtensionName;
}

export interface SimpleType extends Qualifiers {
  readonly kind: SimpleKind;
}

export interface SizedType extends Qualifiers {
  readonly kind: SizedKind;
  readonly length: number;
}

/** Counts time in ticks of 10^-precision seconds. */
export interface TickType extends Qualifiers {
  readonly kind: TickKind;
  readonly precision: number;
}

export interface DecimalType extends Qualifiers {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface StructType extends Qualifiers {
  readonly kind: "struct";
  /** Names are labels only, and empty where the plan gives none: they do not tell two types apart. */
  readonly fields: readonly Field[];
}

export interface ListType extends Qualifiers {
  readonly kind: "list";
  readonly element: Type;
}

export interface MapType extends Qualifiers {
  readonly kind: "map";
  readonly key: Type;
  readonly value: Type;
}

export interface FuncType extends Qualifiers {
  readonly kind: "func";
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export type TypeParameter =
  | { readonly kind: "null" }
  | { readonly kind: "type"; readonly value: Type }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "enum" | "string"; readonly value: string };

export interface UserDefinedType extends Qualifiers, ExtensionName {
  readonly kind: "user_defined";
  readonly parameters: readonly TypeParameter[];
}

export type Type =
  SimpleType | SizedType | TickType | DecimalType | StructType | ListType | MapType | FuncType | UserDefinedType;

export interface Field {
  readonly name: string;
  readonly type: Type;
  /** Arrow's field metadata, where the field comes from data. */
  readonly metadata?: ReadonlyMap<string, string>;
}

export const MAX_DECIMAL_PRECISION = 38;

export function simpleType(kind: SimpleKind, nullable = false): SimpleType {
  return { kind, nullable };
}

export function decimalType(precision: number, scale: number, nullable = false): DecimalType {
  return { kind: "decimal", precision, scale, nullable };
}

export function withNullability<T extends Type>(type: T, nullable: boolean): T {
  return type.nullable === nullable ? type : { ...type, nullable };
}

export function asNullable<T extends Type>(type: T): T {
  return withNullability(type, true);
}
