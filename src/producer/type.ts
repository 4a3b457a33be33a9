import { STANDARD_URN_PREFIX } from "../catalog/function-ref.ts";
import * as pb from "../gen/proto/substrait/type_pb.ts";
import { depthFirstNames } from "../types/depth-first-names.ts";
import type { Field, ListType, MapType, Type, TypeParameter, UnsignedKind } from "../types/type.ts";
import type { Context } from "./context.ts";
import { OLD_PRECISION, oldTimeFor } from "./old-times.ts";
import { has } from "./target.ts";
import type { Wire } from "./wire.ts";

const FIELD_NAMES = {
  boolean: "bool",
  interval_year: "intervalYear",
  fixedchar: "fixedChar",
  varchar: "varchar",
  fixedbinary: "fixedBinary",
  precision_time: "precisionTime",
  precision_timestamp: "precisionTimestamp",
  precision_timestamp_tz: "precisionTimestampTz",
  interval_compound: "intervalCompound",
} as const;

interface Qualifiers {
  readonly nullability: pb.Type_Nullability;
  readonly typeVariationReference: number;
}

export function writeQualifiers({ nullable, variation }: Type, { anchors }: Context): Qualifiers {
  const nullability = nullable ? pb.Type_Nullability.NULLABLE : pb.Type_Nullability.REQUIRED;
  return { nullability, typeVariationReference: anchors.variation(variation) };
}

export function writeType(type: Type, context: Context): Wire<pb.Type> {
  return { kind: writeKind(type, context) };
}

/** Leaves out a type that the data has yet to give. */
export function writeKnownType(type: Type, context: Context): Wire<pb.Type> | undefined {
  return type.kind === "unknown" ? undefined : writeType(type, context);
}

function writeKind(type: Type, context: Context): Extract<Wire<pb.Type>, { $typeName?: never }>["kind"] {
  if (type.kind === "unknown") return { case: "unbound", value: {} };
  const value = writeQualifiers(type, context);
  const oldTime = oldTimeFor(type, context.target);
  if (oldTime) return { case: oldTime.field, value };
  switch (type.kind) {
    case "boolean":
    case "interval_year":
      return { case: FIELD_NAMES[type.kind], value };
    case "u8":
    case "u16":
    case "u32":
    case "u64":
      return { case: "userDefined", value: { ...value, typeReference: unsignedAnchor(type.kind, context) } };
    case "fixedchar":
    case "varchar":
    case "fixedbinary":
      return { case: FIELD_NAMES[type.kind], value: { ...value, length: type.length } };
    case "precision_time":
    case "precision_timestamp":
    case "precision_timestamp_tz":
    case "interval_compound":
      return { case: FIELD_NAMES[type.kind], value: { ...value, precision: type.precision } };
    case "interval_day": {
      const implied = type.precision === OLD_PRECISION && !has(context.target, "Type.IntervalDay.precision");
      return { case: "intervalDay", value: { ...value, precision: implied ? undefined : type.precision } };
    }
    case "decimal":
      return { case: "decimal", value: { ...value, precision: type.precision, scale: type.scale } };
    case "struct":
      return { case: "struct", value: { ...value, types: type.fields.map((field) => writeType(field.type, context)) } };
    case "list":
      return { case: "list", value: writeListType(type, context) };
    case "map":
      return { case: "map", value: writeMapType(type, context) };
    case "func": {
      const parameterTypes = type.parameters.map((parameter) => writeType(parameter, context));
      const returnType = writeType(type.result, context);
      return { case: "func", value: { nullability: value.nullability, parameterTypes, returnType } };
    }
    case "user_defined": {
      const typeReference = context.anchors.type(type);
      const typeParameters = writeTypeParameters(type.parameters, context);
      return { case: "userDefined", value: { ...value, typeReference, typeParameters } };
    }
    default:
      return { case: type.kind, value };
  }
}

export function unsignedAnchor(name: UnsignedKind, { anchors }: Context): number {
  return anchors.type({ urn: `${STANDARD_URN_PREFIX}unsigned_integers`, name });
}

export function writeListType(type: ListType, context: Context): Wire<pb.Type_List> {
  return { ...writeQualifiers(type, context), type: writeType(type.element, context) };
}

export function writeMapType(type: MapType, context: Context): Wire<pb.Type_Map> {
  const [key, value] = [type.key, type.value].map((part) => writeType(part, context));
  return { ...writeQualifiers(type, context), key, value };
}

export function writeTypeParameters(parameters: readonly TypeParameter[], context: Context): Wire<pb.Type_Parameter>[] {
  return parameters.map((parameter): Wire<pb.Type_Parameter> => {
    switch (parameter.kind) {
      case "null":
        return { parameter: { case: "null", value: {} } };
      case "type":
        return { parameter: { case: "dataType", value: writeType(parameter.value, context) } };
      case "boolean":
        return { parameter: { case: "boolean", value: parameter.value } };
      case "integer":
        return { parameter: { case: "integer", value: parameter.value } };
      default:
        return { parameter: { case: parameter.kind, value: parameter.value } };
    }
  });
}

/** The type of a row, which is never null. */
export function writeRowType(fields: readonly Field[], context: Context): Wire<pb.Type_Struct> {
  return { types: fields.map((field) => writeType(field.type, context)), nullability: pb.Type_Nullability.REQUIRED };
}

/** A schema whose types are all left to the data has only names. */
export function writeSchema(fields: readonly Field[], context: Context): Wire<pb.NamedStruct> {
  const untyped = fields.length > 0 && fields.every((field) => field.type.kind === "unknown");
  return { names: depthFirstNames(fields), struct: untyped ? undefined : writeRowType(fields, context) };
}
