// Which types turn into which without being asked. No implicit conversion drops a digit of an exact number, except
// to meet a float; where a common type cannot hold every value, the cast fails on those that do not fit.
import { INTEGER_RANGES, isBinary, isFloat, isInteger, isNumeric, isText, isTimestamp } from "./classes.ts";
import { sameType } from "./format-type.ts";
import {
  type DecimalType,
  decimalType,
  type IntegerKind,
  MAX_DECIMAL_PRECISION,
  simpleType,
  type Type,
  withNullability,
} from "./type.ts";

const NARROWEST_FIRST: readonly IntegerKind[] = ["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64"];
const DIGITS: Readonly<Record<IntegerKind, number>> = {
  i8: 3,
  i16: 5,
  i32: 10,
  i64: 19,
  u8: 3,
  u16: 5,
  u32: 10,
  u64: 20,
};

/** The decimal type that holds every value of an integer or decimal type. */
export function asDecimal(type: Type): DecimalType | undefined {
  if (type.kind === "decimal") return type;
  return isInteger(type) ? decimalType(DIGITS[type.kind], 0, type.nullable) : undefined;
}

/** Whether `from` converts to `to` implicitly. Nullability is not considered. */
export function canWiden(from: Type, to: Type): boolean {
  const common = commonType(from, to);
  return common !== undefined && sameType(common, to);
}

/** The narrowest type that both convert to implicitly: nullable if either is, and unknown if either is. */
export function commonType(a: Type, b: Type): Type | undefined {
  const common = commonValues(a, b);
  return common && withNullability(common, a.nullable || b.nullable);
}

function commonValues(a: Type, b: Type): Type | undefined {
  if (a.kind === "unknown" || b.kind === "unknown") return simpleType("unknown");
  if (a.kind === "list" || a.kind === "map" || a.kind === "struct") return commonNested(a, b);
  if (sameType(a, b)) return a;
  if (isNumeric(a) && isNumeric(b)) return commonNumber(a, b);
  if (isText(a) && isText(b))
    return "length" in a && "length" in b
      ? { kind: "varchar", length: Math.max(a.length, b.length), nullable: false }
      : simpleType("string");
  if (isBinary(a) && isBinary(b)) return simpleType("binary");
  return commonTemporal(a, b) ?? commonTemporal(b, a);
}

function commonNumber(a: Type, b: Type): Type {
  const [x, y] = [asDecimal(a), asDecimal(b)];
  if (!x || !y) return simpleType(fitsFp32(a) && fitsFp32(b) ? "fp32" : "fp64");
  const integer =
    isInteger(a) && isInteger(b) && NARROWEST_FIRST.find((kind) => holds(kind, a.kind) && holds(kind, b.kind));
  if (integer) return simpleType(integer);
  const scale = Math.max(x.scale, y.scale);
  const wholeDigits = Math.max(x.precision - x.scale, y.precision - y.scale);
  return decimalType(Math.min(wholeDigits + scale, MAX_DECIMAL_PRECISION), scale);
}

function fitsFp32(type: Type): boolean {
  return isFloat(type) ? type.kind === "fp32" : isInteger(type) && holds("i32", type.kind) && type.kind !== "i32";
}

function holds(wide: IntegerKind, narrow: IntegerKind): boolean {
  return INTEGER_RANGES[wide][0] <= INTEGER_RANGES[narrow][0] && INTEGER_RANGES[wide][1] >= INTEGER_RANGES[narrow][1];
}

/** The common type, if it is of the class of `wide` or they are the two halves of a compound interval. */
function commonTemporal(narrow: Type, wide: Type): Type | undefined {
  if (!("precision" in wide) || wide.kind === "decimal") return undefined;
  const precision = Math.max(wide.precision, "precision" in narrow ? narrow.precision : 0);
  if (narrow.kind === wide.kind || (narrow.kind === "date" && isTimestamp(wide)))
    return { kind: wide.kind, precision, nullable: false };
  const areIntervals = narrow.kind.startsWith("interval_") && wide.kind.startsWith("interval_");
  return areIntervals ? { kind: "interval_compound", precision, nullable: false } : undefined;
}

function commonNested(a: Type, b: Type): Type | undefined {
  if (a.kind === "list" && b.kind === "list") {
    const element = commonType(a.element, b.element);
    return element && { ...a, element };
  }
  if (a.kind === "map" && b.kind === "map") {
    const [key, value] = [commonType(a.key, b.key), commonType(a.value, b.value)];
    return key && value && { ...a, key, value };
  }
  if (a.kind !== "struct" || b.kind !== "struct" || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap((field, i) => {
    const type = commonType(field.type, b.fields[i].type);
    return type ? [{ name: field.name || b.fields[i].name, type }] : [];
  });
  return fields.length === a.fields.length ? { ...a, fields } : undefined;
}
