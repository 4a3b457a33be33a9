import type {
  Expression_Literal,
  Expression_Literal_Decimal,
  Expression_Literal_UserDefined,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr, Literal } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { makeList, makeMap, makeStruct } from "../../plan/make-nested.ts";
import { INTEGER_RANGES, isInteger, valueClassOf } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import { type IntegerKind, simpleType, type Type, withNullability } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { readPayload } from "../annotations.ts";
import { typeOfNull } from "../dialects/unset-fields.ts";
import { unsignedValue } from "../dialects/unsigned-types.ts";
import { Fault, missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import {
  checkedDecimal,
  MICROSECONDS,
  readKind,
  sizedType,
  TICK_KINDS,
  tickType,
  UNKNOWN,
  withVariation,
} from "../types.ts";
import { aliasedType, userType } from "../user-types.ts";
import { readCompoundInterval, readDayInterval, readYearInterval } from "./interval.ts";

/** A literal before it has its nullability and variation. */
export type Constant = readonly [type: Type, value: Value];

type Kind = Expression_Literal["literalType"];

const DECIMAL_BYTES = 16;
const UUID_BYTES = 16;

export function readLiteral(message: Expression_Literal | undefined, path: string, reading: Reading): Literal {
  return reading.node(
    path,
    () => ({ ...readQualified(message, path, reading), path }),
    () => literal(UNKNOWN, null),
  );
}

export function readLiterals(messages: readonly Expression_Literal[], path: string, reading: Reading): Literal[] {
  return messages.map((message, i) => readLiteral(message, `${path}[${i}]`, reading));
}

function readQualified(message: Expression_Literal | undefined, path: string, reading: Reading): Literal {
  const kind = message?.literalType;
  if (!message || !kind?.case) throw missingField("the value of a literal", path);
  if (kind.case === "null") return literal(typeOfNull(kind.value, `${path}.null`, reading), null);
  if (kind.case === "emptyList") return literal(readKind({ case: "list", value: kind.value }, path, reading), []);
  if (kind.case === "emptyMap") return literal(readKind({ case: "map", value: kind.value }, path, reading), []);
  const [plain, value] = readConstant(kind, path, reading);
  const nullable = message.nullable || plain.kind === "unknown";
  const type = withVariation(
    withNullability(plain, nullable),
    message.typeVariationReference,
    kind.case,
    path,
    reading,
  );
  if (!isInteger(type)) return literal(type, value);
  const written = BigInt(value as number | bigint);
  // An unsigned variation of a signed literal has the same bits.
  return literal(
    type,
    checkedInteger(type.kind, type.kind === plain.kind ? written : written & INTEGER_RANGES[type.kind][1], path),
  );
}

function readConstant(
  kind: Exclude<Kind, { case: undefined | "null" | "emptyList" | "emptyMap" }>,
  path: string,
  reading: Reading,
): Constant {
  switch (kind.case) {
    case "fixedChar":
      return [sizedType("fixedchar", [...kind.value].length, path), kind.value];
    case "varChar":
      if ([...kind.value.value].length > kind.value.length)
        throw invalidLiteral(`the text is longer than varchar<${kind.value.length}>`, path);
      return [sizedType("varchar", kind.value.length, path), kind.value.value];
    case "fixedBinary":
      return [sizedType("fixedbinary", kind.value.length, path), kind.value];
    case "uuid":
      if (kind.value.length !== UUID_BYTES)
        throw invalidLiteral(`a uuid has ${kind.value.length} bytes, not ${UUID_BYTES}`, path);
      return [simpleType("uuid"), kind.value];
    case "decimal":
      return readDecimal(kind.value, path);
    case "time":
    case "timestamp":
    case "timestampTz":
      return [tickType(TICK_KINDS[kind.case], MICROSECONDS, path), kind.value];
    case "precisionTime":
    case "precisionTimestamp":
    case "precisionTimestampTz":
      return [tickType(TICK_KINDS[kind.case], kind.value.precision, path), kind.value.value];
    case "intervalYearToMonth":
      return readYearInterval(kind.value, path);
    case "intervalDayToSecond":
      return readDayInterval(kind.value, path, reading);
    case "intervalCompound":
      return readCompoundInterval(kind.value, path, reading);
    case "struct": {
      const fields = readLiterals(kind.value.fields, `${path}.struct.fields`, reading);
      return [makeStruct(fields).type, fields.map((field) => field.value)];
    }
    case "list": {
      if (kind.value.values.length === 0) throw invalidLiteral("a list of no values has no type: use empty_list", path);
      const { type, items } = makeList(readLiterals(kind.value.values, `${path}.list.values`, reading));
      return [type, valuesOf(items, path)];
    }
    case "map": {
      const entries = kind.value.keyValues;
      if (entries.length === 0) throw invalidLiteral("a map of no entries has no type: use empty_map", path);
      const read = (part: "key" | "value"): Literal[] =>
        entries.map((entry, i) => readLiteral(entry[part], `${path}.map.key_values[${i}].${part}`, reading));
      const { type, items } = makeMap(read("key"), read("value"));
      const values = valuesOf(items, path);
      return [type, entries.map((_, i) => values.slice(2 * i, 2 * i + 2))];
    }
    case "userDefined":
      return readUserDefined(kind.value, `${path}.user_defined`, reading);
    default:
      return [simpleType(kind.case), kind.value];
  }
}

function checkedInteger(kind: IntegerKind, value: bigint, path: string): Value {
  const [least, most] = INTEGER_RANGES[kind];
  if (value < least || value > most) throw invalidLiteral(`${value} is out of the range of ${kind}`, path);
  return valueClassOf(simpleType(kind)) === "number" ? Number(value) : value;
}

function readDecimal(decimal: Expression_Literal_Decimal, path: string): Constant {
  const type = checkedDecimal(decimal, path);
  const { value: bytes, precision } = decimal;
  if (bytes.length !== DECIMAL_BYTES)
    throw invalidLiteral(`a decimal has ${bytes.length} bytes, not ${DECIMAL_BYTES}`, path);
  const words = new DataView(bytes.buffer, bytes.byteOffset);
  const value = (words.getBigInt64(8, true) << 64n) | words.getBigUint64(0, true);
  const limit = 10n ** BigInt(precision);
  if (value <= -limit || value >= limit)
    throw invalidLiteral(`the digits ${value} do not fit ${formatType(type)}`, path);
  return [type, value];
}

/** Items that needed a cast to share one type are no longer literals. */
function valuesOf(items: readonly Expr[], path: string): Value[] {
  return items.map((item) => {
    if (item.kind === "literal") return item.value;
    throw invalidLiteral("the items of a literal differ in type", path);
  });
}

function readUserDefined(message: Expression_Literal_UserDefined, path: string, reading: Reading): Constant {
  const { typeAnchorType: anchor, typeParameters, val } = message;
  const type =
    anchor.case === "typeAliasReference"
      ? aliasedType(anchor.value, path, reading)
      : userType(anchor.value ?? 0, typeParameters, path, reading);
  if (val.case === undefined) throw missingField("the value of a literal", path);
  const value =
    val.case === "value"
      ? readPayload(val.value)
      : {
          fields: readLiterals(val.value.fields, `${path}.struct.fields`, reading).map(({ type, value }) => ({
            type,
            value,
          })),
        };
  if (type.kind === "user_defined" || type.kind === "unknown") return [type, value];
  const unsigned = isInteger(type) ? unsignedValue(value) : undefined;
  if (unsigned === undefined) throw invalidLiteral(`this is not a value of ${formatType(type)}`, path);
  return [type, unsigned];
}

export function invalidLiteral(reason: string, path: string): Fault {
  return new Fault("invalid_literal", reason, path, "Correct the literal, or give it a type that holds it.");
}
