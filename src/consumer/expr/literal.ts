import type { Expression_Literal, Expression_Literal_Decimal } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Literal } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { MICROSECONDS, UUID_BYTES } from "../../types/build-type.ts";
import { INTEGER_RANGES, isInteger, valueClassOf } from "../../types/classes.ts";
import { powerOfTen } from "../../types/exact-units.ts";
import { formatType } from "../../types/format-type.ts";
import { type IntegerKind, simpleType, type Type, withNullability } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { readArrowInterval } from "../dialects/datafusion-intervals.ts";
import { typeOfNull } from "../dialects/unset-fields.ts";
import { Fault, missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import { checkedDecimal, readKind, sizedType, TICK_KINDS, tickType, UNKNOWN, withVariation } from "../types.ts";
import { readCompoundInterval, readDayInterval, readYearInterval } from "./interval.ts";
import { readListLiteral, readMapLiteral, readStructLiteral, readUserLiteral } from "./nested-literal.ts";

/** A literal before it has its nullability and variation. */
export type Constant = readonly [type: Type, value: Value];

type Kind = Expression_Literal["literalType"];

const DECIMAL_BYTES = 16;

export function readLiteral(message: Expression_Literal | undefined, path: string, reading: Reading): Literal {
  return reading.node<Literal>(
    path,
    () => {
      const { type, value } = readQualified(message, path, reading);
      return { kind: "literal", type, value, path };
    },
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
  const byDialect = readArrowInterval(message, path, reading);
  if (byDialect) return byDialect;
  const [plain, value] = readConstant(kind, path, reading);
  const qualified = withNullability(plain, message.nullable || plain.kind === "unknown");
  const type = withVariation(qualified, message.typeVariationReference, kind.case, path, reading);
  if (!isInteger(type)) return literal(type, value);
  // An unsigned variation of a signed literal has the same bits.
  const bits = type.kind === plain.kind ? -1n : INTEGER_RANGES[type.kind][1];
  return literal(type, checkedInteger(type.kind, BigInt(value as number | bigint) & bits, path));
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
    case "struct":
      return readStructLiteral(kind.value, `${path}.struct`, reading);
    case "list":
      return readListLiteral(kind.value, `${path}.list`, reading);
    case "map":
      return readMapLiteral(kind.value, `${path}.map`, reading);
    case "userDefined":
      return readUserLiteral(kind.value, `${path}.user_defined`, reading);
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
  const limit = powerOfTen(precision);
  if (value <= -limit || value >= limit)
    throw invalidLiteral(`the digits ${value} do not fit ${formatType(type)}`, path);
  return [type, value];
}

export function invalidLiteral(reason: string, path: string): Fault {
  return new Fault("invalid_literal", reason, path, "Correct the literal, or give it a type that holds it.");
}
