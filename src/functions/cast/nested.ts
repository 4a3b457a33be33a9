import type { Vector } from "../../columns/vector.ts";
import { itemTypeOf } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { Conversion } from "./conversion.ts";

type ConversionLookup = (from: Type, to: Type) => Conversion | undefined;

/** Converts structs field by field, and lists and maps item by item. If one part fails, the whole does. */
export function nestedConversion(from: Type, to: Type, lookup: ConversionLookup): Conversion | undefined {
  if (from.kind === "struct" && to.kind === "struct") {
    if (from.fields.length !== to.fields.length) return undefined;
    const fields = from.fields.flatMap((field, i) => lookup(field.type, to.fields[i].type) ?? []);
    if (fields.length < to.fields.length) return undefined;
    return {
      convert: (value) => convertParts(value, (i) => fields[i]),
      keeps: (vector) => vector.kind === "struct" && fields.every((field, i) => field.keeps?.(vector.fields[i])),
    };
  }
  const item =
    from.kind === to.kind && (to.kind === "list" || to.kind === "map") && lookup(itemTypeOf(from), itemTypeOf(to));
  if (!item) return undefined;
  return {
    convert: (value) => convertParts(value, () => item),
    keeps: (vector: Vector) => vector.kind === "list" && (item.keeps?.(vector.items) ?? false),
  };
}

function convertParts(value: Value, conversionAt: (position: number) => Conversion): Value | undefined {
  const parts = (value as readonly Value[]).map((part, i) => (part === null ? null : conversionAt(i).convert(part)));
  return parts.includes(undefined) ? undefined : (parts as Value[]);
}
