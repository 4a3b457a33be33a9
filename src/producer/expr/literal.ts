import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { isInteger } from "../../types/classes.ts";
import { asNullable, simpleType, type TickType, type Type, type UserDefinedType } from "../../types/type.ts";
import type { Payload, Structure, Value } from "../../types/value.ts";
import type { Context } from "../context.ts";
import { oldTimeFor } from "../old-times.ts";
import { unsignedAnchor, writeListType, writeMapType, writeType, writeTypeParameters } from "../type.ts";
import type { Wire } from "../wire.ts";
import { writeCompoundInterval, writeDayInterval, writeYearInterval } from "./interval.ts";

/** A literal expression, or a part of one. */
interface Typed {
  readonly type: Type;
  readonly value: Value;
}

type Content = Wire<pb.Expression_Literal>["literalType"];

export function writeLiteral({ type, value }: Typed, context: Context): Wire<pb.Expression_Literal> {
  if (value === null) return { literalType: { case: "null", value: writeType(asNullable(type), context) } };
  if (type.kind === "list" && (value as Value[]).length === 0) {
    return { literalType: { case: "emptyList", value: writeListType(type, context) } };
  }
  if (type.kind === "map" && (value as Value[]).length === 0) {
    return { literalType: { case: "emptyMap", value: writeMapType(type, context) } };
  }
  return {
    literalType: writeContent(type, value, context),
    nullable: type.nullable,
    typeVariationReference: context.anchors.variation(type.variation),
  };
}

export function writeLiteralStruct(fields: readonly Typed[], context: Context): Wire<pb.Expression_Literal_Struct> {
  return { fields: fields.map((field) => writeLiteral(field, context)) };
}

function writeContent(type: Type, value: Value, context: Context): Content {
  const part = (type: Type, value: Value): Wire<pb.Expression_Literal> => writeLiteral({ type, value }, context);
  const items = value as readonly Value[];
  switch (type.kind) {
    case "u8":
    case "u16":
    case "u32":
    case "u64": {
      const typeAnchorType = { case: "typeReference", value: unsignedAnchor(type.kind, context) } as const;
      const digits = { fields: [part(simpleType("string"), String(value))] };
      return { case: "userDefined", value: { typeAnchorType, val: { case: "struct", value: digits } } };
    }
    case "fixedchar":
      return { case: "fixedChar", value: value as string };
    case "varchar":
      return { case: "varChar", value: { value: value as string, length: type.length } };
    case "fixedbinary":
      return { case: "fixedBinary", value: value as Uint8Array };
    case "decimal":
      return {
        case: "decimal",
        value: { value: int128(value as bigint), precision: type.precision, scale: type.scale },
      };
    case "precision_time":
      return writeTime("precisionTime", type, value as bigint, context);
    case "precision_timestamp":
      return writeTime("precisionTimestamp", type, value as bigint, context);
    case "precision_timestamp_tz":
      return writeTime("precisionTimestampTz", type, value as bigint, context);
    case "interval_year":
      return { case: "intervalYearToMonth", value: writeYearInterval(value as number) };
    case "interval_day":
      return { case: "intervalDayToSecond", value: writeDayInterval(value as bigint, type.precision, context.target) };
    case "interval_compound":
      return { case: "intervalCompound", value: writeCompoundInterval(items, type.precision, context.target) };
    case "struct":
      return { case: "struct", value: { fields: type.fields.map((field, i) => part(field.type, items[i])) } };
    case "list":
      return { case: "list", value: { values: items.map((item) => part(type.element, item)) } };
    case "map": {
      const entries = items as readonly (readonly Value[])[];
      const keyValues = entries.map(([key, value]) => ({ key: part(type.key, key), value: part(type.value, value) }));
      return { case: "map", value: { keyValues } };
    }
    case "user_defined":
      return { case: "userDefined", value: writeUserDefined(type, value as Payload | Structure, context) };
    default:
      // The other types' fields have the name of the type and hold its values as they are.
      return { case: type.kind, value } as Content;
  }
}

type TimeField = "precisionTime" | "precisionTimestamp" | "precisionTimestampTz";

function writeTime(field: TimeField, type: TickType, value: bigint, { target }: Context): Content {
  const oldTime = oldTimeFor(type, target);
  return oldTime ? { case: oldTime.field, value } : { case: field, value: { precision: type.precision, value } };
}

function writeUserDefined(
  type: UserDefinedType,
  value: Payload | Structure,
  context: Context,
): Wire<pb.Expression_Literal_UserDefined> {
  return {
    typeAnchorType: { case: "typeReference", value: context.anchors.type(type) },
    typeParameters: writeTypeParameters(type.parameters, context),
    val:
      "fields" in value
        ? { case: "struct", value: writeLiteralStruct(value.fields, context) }
        : { case: "value", value: context.writePayload(value) },
  };
}

function int128(value: bigint): Uint8Array {
  const view = new DataView(new ArrayBuffer(16));
  view.setBigInt64(0, value, true);
  view.setBigInt64(8, value >> 64n, true);
  return new Uint8Array(view.buffer);
}

/** The value of an integer literal, if `expr` is one that an int64 field can hold. */
export function integerOf(expr: Expr): bigint | undefined {
  if (expr.kind === "cast" && expr.type.kind === "i64") return integerOf(expr.input);
  if (expr.kind !== "literal" || !isInteger(expr.type) || expr.value === null) return undefined;
  const value = BigInt(expr.value as number | bigint);
  return BigInt.asIntN(64, value) === value ? value : undefined;
}
