import { fromBase64 } from "../../types/base64.ts";
import { INTEGER_RANGES } from "../../types/classes.ts";
import { type EnumType, enumNumber } from "./enums.ts";
import type { FieldLayout } from "./layout.ts";

const RANGES = {
  int32: INTEGER_RANGES.i32,
  uint32: INTEGER_RANGES.u32,
  int64: INTEGER_RANGES.i64,
  uint64: INTEGER_RANGES.u64,
} as const;

/** A field's value from protobuf's JSON form, or undefined if it is not one. */
export function jsonScalar({ kind, type }: FieldLayout, json: unknown): unknown {
  switch (kind) {
    case "bool":
      return typeof json === "boolean" ? json : undefined;
    case "string":
      return typeof json === "string" ? json : undefined;
    case "bytes":
      return typeof json === "string" ? decodeBase64(json) : undefined;
    case "enum":
      return typeof json === "string" ? enumNumber(type as EnumType, json) : smallInteger(json, "int32");
    case "int32":
    case "uint32":
      return smallInteger(json, kind);
    case "int64":
    case "uint64":
      return integer(json, kind);
    case "float":
    case "double":
      return float(json, kind === "float" ? Math.fround : Number);
    case "message":
      return undefined;
  }
}

function smallInteger(json: unknown, kind: "int32" | "uint32"): number | undefined {
  const value = integer(json, kind);
  return value === undefined ? undefined : Number(value);
}

function integer(json: unknown, kind: keyof typeof RANGES): bigint | undefined {
  const isWhole = typeof json === "string" ? /^-?\d{1,20}$/.test(json) : Number.isSafeInteger(json);
  if (!isWhole) return undefined;
  const value = BigInt(json as string | number);
  const [least, most] = RANGES[kind];
  return value >= least && value <= most ? value : undefined;
}

function float(json: unknown, round: (value: number) => number): number | undefined {
  if (json === "NaN" || json === "Infinity" || json === "-Infinity") return Number(json);
  const isNumber = typeof json === "number" || (typeof json === "string" && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(json));
  const value = isNumber ? round(Number(json)) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function decodeBase64(text: string): Uint8Array | undefined {
  try {
    return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    return undefined;
  }
}
