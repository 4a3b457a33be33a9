import { dataError, unsupported } from "../../errors.ts";
import { isInteger, isNumeric, isText, valueClassOf } from "../../types/classes.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import { formatValue } from "../../types/format-value.ts";
import { quote } from "../../types/quote.ts";
import { type Type, withNullability } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { Kernel } from "../kernel.ts";
import { type Conversion, UNCHANGED } from "./conversion.ts";
import { allDigitsOnly, isParsed, reversibleOnly } from "./lossless.ts";
import { nestedConversion } from "./nested.ts";
import { exactConversion, numberConversion } from "./numbers.ts";
import { temporalConversion } from "./temporal.ts";
import { bytesConversion, fromText, toText } from "./text.ts";

/** SQL's cast. It rounds off what the type cannot hold; a value that is out of range or unreadable fails. */
export function castKernel(from: Type, to: Type, onFailure: "throw" | "null"): Kernel {
  return kernelOf(from, to, conversionOf(from, to), (value) => {
    if (onFailure === "null") return null;
    throw dataError(`cannot cast ${describeValue(from, value)} to ${nameOf(to)}`, {
      hint: "Cast to a type that holds it, or have the cast return null on failure.",
    });
  });
}

/** A cast that fails for every value that it would change, for data whose type is not the one that a plan expects. */
export function losslessCastKernel(from: Type, to: Type): Kernel {
  return kernelOf(from, to, losslessConversionOf(from, to), (value) => {
    throw dataError(`${describeValue(from, value)} is not a value of type ${nameOf(to)}`);
  });
}

export function canCast(from: Type, to: Type): boolean {
  return conversionOf(from, to) !== undefined;
}

function kernelOf(from: Type, to: Type, conversion: Conversion | undefined, fail: (value: Value) => null): Kernel {
  if (!conversion) throw unsupported(`a cast from ${nameOf(from)} to ${nameOf(to)}`);
  const { convert, formula, keeps } = conversion;
  return {
    apply: (value) => convert(value) ?? fail(value),
    formula,
    batch: keeps && (([vector], length) => (vector.length === length && keeps(vector) ? vector : undefined)),
  };
}

function conversionOf(from: Type, to: Type): Conversion | undefined {
  if (sameType(from, to)) return UNCHANGED;
  // Only nulls are of unknown type.
  if (from.kind === "unknown") return { convert: () => undefined };
  if (isText(to)) return valueClassOf(from) === "opaque" ? undefined : toText(from, to);
  if (isText(from)) return fromText(to);
  if (isNumberLike(from) && isNumberLike(to)) return numberConversion(from, to);
  if ((from.kind === "date" && isInteger(to)) || (isInteger(from) && to.kind === "date"))
    return exactConversion(from, to);
  if (valueClassOf(from) === "bytes" && valueClassOf(to) === "bytes") return bytesConversion(to);
  return temporalConversion(from, to) ?? nestedConversion(from, to, conversionOf);
}

function losslessConversionOf(from: Type, to: Type): Conversion | undefined {
  const forward = nestedConversion(from, to, losslessConversionOf);
  if (forward) return forward;
  const conversion = conversionOf(from, to);
  if (!conversion || from.kind === "unknown" || conversion === UNCHANGED) return conversion;
  if (isText(from) && isParsed(to)) return allDigitsOnly(conversion, to);
  if (conversion.keeps && conversion.formula) return conversion;
  const backward = conversionOf(to, from);
  return backward && reversibleOnly(conversion, backward);
}

function isNumberLike(type: Type): boolean {
  return isNumeric(type) || type.kind === "boolean";
}

function nameOf(type: Type): string {
  return formatType(withNullability(type, false));
}

function describeValue(type: Type, value: Value): string {
  return `the ${nameOf(type)} ${quote(formatValue(type, value))}`;
}
