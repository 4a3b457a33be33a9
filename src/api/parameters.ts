import { SubstraitError, usageError } from "../errors.ts";
import { losslessCastKernel } from "../functions/cast/cast.ts";
import { itemTypeOf, partsOf, valueClassOf } from "../types/classes.ts";
import { formatType } from "../types/format-type.ts";
import { simpleType, type Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import type { Parameters } from "./runnable.ts";

/** Text can stand for any scalar, such as `"12.50"` or `"2024-02-29"`. Structs, lists and maps are arrays. */
export type ParameterValue = null | boolean | number | bigint | string | Date | Uint8Array | readonly ParameterValue[];

const SCALARS = ["boolean", "number", "bigint", "string"];

export function parametersFrom(values: Readonly<Record<number, ParameterValue>> = {}): Parameters {
  return new Map(
    Object.entries(values).map(([key, value]) => [Number(key), (type) => parameterAs(type, value, Number(key))]),
  );
}

/** A caller's value as one of the parameter's type. It is never rounded. */
function parameterAs(type: Type, given: ParameterValue, anchor: number): Value {
  const refuse = (cause?: unknown): SubstraitError =>
    usageError(`the value of parameter ${anchor} is not a ${formatType(type)}`, {
      hint: cause instanceof SubstraitError ? `${cause.reason}.` : "Pass a value of that type, or its text.",
    });
  const valueClass = valueClassOf(type);
  if (given === null) return null;
  if (Array.isArray(given)) {
    if (valueClass === "list") return given.map((item) => parameterAs(itemTypeOf(type), item, anchor));
    if (valueClass !== "struct" || partsOf(type).length !== given.length) throw refuse();
    return partsOf(type).map((part, i) => parameterAs(part.type, given[i], anchor));
  }
  if (!(given instanceof Uint8Array || given instanceof Date || SCALARS.includes(typeof given))) throw refuse();
  try {
    if (given instanceof Uint8Array) return losslessCastKernel(simpleType("binary"), type).apply(given);
    if (!(given instanceof Date)) return losslessCastKernel(simpleType("string"), type).apply(String(given));
    const instant: Type = { kind: "precision_timestamp_tz", precision: 3, nullable: false };
    return losslessCastKernel(instant, type).apply(BigInt(given.getTime()));
  } catch (cause) {
    throw refuse(cause);
  }
}
