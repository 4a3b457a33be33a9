import type { Type as TypeMessage } from "../gen/proto/substrait/type_pb.ts";
import { MICROSECONDS } from "../types/build-type.ts";
import {
  asNullable,
  decimalType,
  MAX_DECIMAL_PRECISION,
  type SimpleKind,
  type SizedKind,
  simpleType,
  type TickKind,
  type Type,
  withNullability,
} from "../types/type.ts";
import { withUndeclaredVariation } from "./dialects/datafusion-variations.ts";
import { intervalPrecision } from "./dialects/interval-precision.ts";
import { placeholderUrn } from "./dialects/producer.ts";
import { Fault, missingField, required } from "./problems.ts";
import type { Reading } from "./reading.ts";
import { aliasedType, userType } from "./user-types.ts";
import { enumName } from "./wire/enums.ts";

export const UNKNOWN: Type = simpleType("unknown", true);

const PICOSECONDS = 12;
const ALIASED_TYPE = /^type_aliases\[\d+\]\.type$/;

type Kind = TypeMessage["kind"];
/** The kinds that carry a nullability and a variation. */
type QualifiedKind = Extract<Kind, { value: { typeVariationReference: number } }>;

export function readType(message: TypeMessage | undefined, path: string, reading: Reading): Type {
  return reading.node(
    path,
    () => readKind(required(message, "the type", path).kind, path, reading),
    () => UNKNOWN,
  );
}

export function readKind(kind: Kind, path: string, reading: Reading): Type {
  switch (kind.case) {
    case undefined:
      throw missingField("the kind of type", path);
    case "unbound":
      return UNKNOWN;
    case "userDefinedTypeReference":
      return asNullable(userType(kind.value, [], path, reading));
    case "alias":
      return withNullability(
        aliasedType(kind.value.typeAliasReference, path, reading),
        isNullable(kind.value, path, reading),
      );
    case "func": {
      const { parameterTypes, returnType } = kind.value;
      const parameters = parameterTypes.map((type, i) => readType(type, `${path}.func.parameter_types[${i}]`, reading));
      const result = readType(returnType, `${path}.func.return_type`, reading);
      return { kind: "func", parameters, result, nullable: isNullable(kind.value, path, reading) };
    }
    default: {
      const type = withNullability(readClass(kind, path, reading), isNullable(kind.value, path, reading));
      return withVariation(type, kind.value.typeVariationReference, kind.case, path, reading);
    }
  }
}

function readClass(kind: QualifiedKind, path: string, reading: Reading): Type {
  switch (kind.case) {
    case "bool":
      return simpleType("boolean");
    case "intervalYear":
      return simpleType("interval_year");
    case "fixedChar":
      return sizedType("fixedchar", kind.value.length, path);
    case "varchar":
      return sizedType("varchar", kind.value.length, path);
    case "fixedBinary":
      return sizedType("fixedbinary", kind.value.length, path);
    case "decimal":
      return checkedDecimal(kind.value, path);
    case "time":
    case "timestamp":
    case "timestampTz":
      return tickType(TICK_KINDS[kind.case], MICROSECONDS, path);
    case "precisionTime":
    case "precisionTimestamp":
    case "precisionTimestampTz":
    case "intervalCompound":
      return tickType(TICK_KINDS[kind.case], kind.value.precision, path);
    case "intervalDay":
      return tickType("interval_day", kind.value.precision ?? intervalPrecision(path, reading), path);
    case "struct": {
      const types = kind.value.types.map((type, i) => readType(type, `${path}.struct.types[${i}]`, reading));
      return { kind: "struct", fields: types.map((type) => ({ name: "", type })), nullable: false };
    }
    case "list":
      return { kind: "list", element: readType(kind.value.type, `${path}.list.type`, reading), nullable: false };
    case "map": {
      const key = readType(kind.value.key, `${path}.map.key`, reading);
      return { kind: "map", key, value: readType(kind.value.value, `${path}.map.value`, reading), nullable: false };
    }
    case "userDefined":
      return userType(kind.value.typeReference, kind.value.typeParameters, `${path}.user_defined`, reading);
    default:
      return simpleType(kind.case satisfies SimpleKind);
  }
}

export const TICK_KINDS = {
  time: "precision_time",
  timestamp: "precision_timestamp",
  timestampTz: "precision_timestamp_tz",
  precisionTime: "precision_time",
  precisionTimestamp: "precision_timestamp",
  precisionTimestampTz: "precision_timestamp_tz",
  intervalCompound: "interval_compound",
} as const;

function isNullable({ nullability }: { nullability: number }, path: string, reading: Reading): boolean {
  const name = enumName("Type.Nullability", nullability, path);
  // The type that an alias stands for takes its nullability from each use.
  if (name === "unspecified" && !ALIASED_TYPE.test(path))
    reading.findings.tolerate("missing_nullability", "a type with no nullability is taken as nullable", path);
  return name !== "required";
}

/** `wireKind` is the name of the field that held the type or literal. */
export function withVariation(type: Type, anchor: number, wireKind: string, path: string, reading: Reading): Type {
  const { variations } = reading.anchors;
  const byDialect = !variations.find(anchor) && withUndeclaredVariation(type, anchor, wireKind, path, reading);
  if (byDialect || anchor === 0) return byDialect || type;
  const { name, urn = placeholderUrn(reading.producer) } = variations.get(anchor, path).value;
  return { ...type, variation: { urn, name } };
}

export function sizedType(kind: SizedKind, length: number, path: string): Type {
  if (length < 0) throw invalidType(`${kind} has the length ${length}`, path, "A length cannot be negative.");
  return { kind, length, nullable: false };
}

export function tickType(kind: TickKind, precision: number, path: string): Type {
  if (precision >= 0 && precision <= PICOSECONDS) return { kind, precision, nullable: false };
  throw invalidType(`${kind} has the precision ${precision}`, path, `Use 0 to ${PICOSECONDS} digits after the second.`);
}

export function checkedDecimal({ precision, scale }: { precision: number; scale: number }, path: string): Type {
  if (precision >= 1 && precision <= MAX_DECIMAL_PRECISION && scale >= 0 && scale <= precision)
    return decimalType(precision, scale);
  const hint = `Use a precision of 1 to ${MAX_DECIMAL_PRECISION}, and a scale of 0 to the precision.`;
  throw invalidType(`there is no decimal<${precision},${scale}>`, path, hint);
}

function invalidType(reason: string, path: string, hint: string): Fault {
  return new Fault("invalid_type", reason, path, hint);
}
