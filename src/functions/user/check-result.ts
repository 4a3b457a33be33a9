import { dataError, SubstraitError } from "../../errors.ts";
import { isFloat, itemTypeOf, partsOf, valueClassOf } from "../../types/classes.ts";
import { formatType } from "../../types/format-type.ts";
import { parseValue } from "../../types/parse-value.ts";
import { quote } from "../../types/quote.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { bytesConversion } from "../cast/text.ts";
import { fitter } from "../numeric/exact.ts";

/** Undefined for what is no value of the type. */
type Check = (value: unknown) => Value | undefined;

/** Lets through only values of `type`, so that a slip in a user's function is an error and not a wrong row. */
export function resultChecker(name: string, type: Type): (result: unknown) => Value {
  const check = checkFor(type);
  return (result) => {
    const value = check(result);
    if (value !== undefined) return value;
    throw dataError(`${name} returned the ${typeof result} ${quote(String(result))}, which is no ${formatType(type)}`, {
      hint: "docs/extending.md shows the JavaScript form of each type.",
    });
  };
}

/** Runs a user's code, and reports what it throws as a data error. */
export function guarded<Result>(name: string, run: () => Result): Result {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof SubstraitError) throw cause;
    throw dataError(`${name} failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

function checkFor(type: Type): Check {
  const check = presentCheck(type);
  return (value) => (value !== null ? check(value) : type.nullable ? null : undefined);
}

function presentCheck(type: Type): Check {
  switch (valueClassOf(type)) {
    case "boolean":
      return (value) => (typeof value === "boolean" ? value : undefined);
    case "number":
    case "bigint":
      return isFloat(type) ? floatCheck(type) : wholeCheck(type);
    case "text":
      return (value) => (typeof value === "string" ? parseValue(type, value) : undefined);
    case "bytes": {
      const { convert } = bytesConversion(type);
      return (value) => (value instanceof Uint8Array ? convert(new Uint8Array(value)) : undefined);
    }
    case "struct": {
      const parts = partsOf(type).map((part) => checkFor(part.type));
      return (value) =>
        Array.isArray(value) && value.length === parts.length ? checkAll(value, (i) => parts[i]) : undefined;
    }
    case "list": {
      const item = checkFor(itemTypeOf(type));
      return (value) => (Array.isArray(value) ? checkAll(value, () => item) : undefined);
    }
    case "opaque":
      return () => undefined;
  }
}

function floatCheck({ kind }: Type): Check {
  return (value) => (typeof value !== "number" ? undefined : kind === "fp32" ? Math.fround(value) : value);
}

/** A decimal must be a bigint: a number would leave open whether it is scaled. */
function wholeCheck(type: Type): Check {
  const fit = fitter(type, () => undefined);
  return (value) => {
    if (typeof value === "bigint") return fit(value);
    return type.kind !== "decimal" && Number.isSafeInteger(value) ? fit(BigInt(value as number)) : undefined;
  };
}

function checkAll(values: readonly unknown[], checkAt: (position: number) => Check): Value | undefined {
  const checked = Array.from(values, (value, i) => checkAt(i)(value));
  return checked.includes(undefined) ? undefined : (checked as Value[]);
}
