import { isFloat, isInteger, isText, valueClassOf } from "../../types/classes.ts";
import { compareValues } from "../../types/compare-values.ts";
import { parseNumeral } from "../../types/decimal-text.ts";
import { scaleOf } from "../../types/exact-units.ts";
import { parseValue } from "../../types/parse-value.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { type Primitive, type Term, term } from "../term.ts";
import type { Conversion } from "./conversion.ts";

const ifRestored: Primitive = (result, restored, original) => (restored === original ? result : Number.NaN);

/** `forward`, failing for every value that `backward` does not restore. */
export function reversibleOnly(forward: Conversion, backward: Conversion): Conversion {
  const convert = (value: Value): Value | undefined => {
    const result = forward.convert(value);
    const restored = result === undefined ? undefined : backward.convert(result);
    return restored !== undefined && compareValues(restored, value) === 0 ? result : undefined;
  };
  const [there, back] = [forward.formula, backward.formula];
  const formula = there && back && ((a: Term): Term => term(ifRestored, there(a), back(there(a)), a));
  return { convert, formula, keeps: forward.keeps };
}

/** Whether text converts to `type` by being parsed, so that many spellings give one value. */
export function isParsed(type: Type): boolean {
  return !isText(type) && (valueClassOf(type) !== "bytes" || type.kind === "uuid");
}

/** `parsing`, failing for text with digits that the type has no place for. */
export function allDigitsOnly(parsing: Conversion, type: Type): Conversion {
  return { convert: (value) => (dropsDigits(type, (value as string).trim()) ? undefined : parsing.convert(value)) };
}

function dropsDigits(type: Type, text: string): boolean {
  if (isFloat(type)) return false;
  if (isInteger(type) || type.kind === "decimal") {
    const { digits = "", exponent = 0 } = parseNumeral(text) ?? {};
    return /[1-9]/.test(digits.slice(Math.max(digits.length + exponent + scaleOf(type), 0)));
  }
  if (!("precision" in type)) return parseValue(type, text) === undefined;
  return /[1-9]/.test(/\.(\d+)/.exec(text)?.[1].slice(type.precision) ?? "");
}
